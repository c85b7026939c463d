import { compareChains, runOtherChains } from "./_chains.ts";

runOtherChains();
await compareChains(", after other chains");
