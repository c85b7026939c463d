import { actAsPage } from "../_harness.ts";
import { compareStructs } from "./_structs.ts";

actAsPage();
await compareStructs(", no generated code");
