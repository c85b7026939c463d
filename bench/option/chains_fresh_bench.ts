import { compareChains } from "./_chains.ts";

await compareChains("");
