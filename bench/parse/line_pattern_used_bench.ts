import { compareLinePatterns } from "./_line_patterns.ts";
import { SUFFIX } from "../_other_names.ts";

await compareLinePatterns(SUFFIX);
