import { SUFFIX } from "../_other_names.ts";
import { compareStructs } from "./_structs.ts";

await compareStructs(SUFFIX);
