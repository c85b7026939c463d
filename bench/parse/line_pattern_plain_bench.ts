import { compareLinePatterns } from "./_line_patterns.ts";

await compareLinePatterns(", no generated code", "off");
