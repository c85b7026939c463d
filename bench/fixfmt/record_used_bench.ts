import { SUFFIX } from "../_other_names.ts";
import { compareRecords } from "./_records.ts";

await compareRecords(SUFFIX);
