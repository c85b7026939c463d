import { compareStructs } from "./_structs.ts";

await compareStructs("");
