import { comparePipelines, runOtherPipelines } from "./_pipelines.ts";

runOtherPipelines();
await comparePipelines(", after other pipelines");
