import { actAsPage } from "../_harness.ts";
import { compareLinePatterns } from "./_line_patterns.ts";

actAsPage();
await compareLinePatterns(", no generated code");
