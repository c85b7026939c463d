import { comparePipelines } from "./_pipelines.ts";

await comparePipelines("");
