import { compareRecords } from "./_records.ts";

await compareRecords("");
