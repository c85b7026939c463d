// Runs the tests, then the examples in doc comments and in the manual, with or without JSR.
// Arguments go to `deno test` and skip the examples: `deno task test tests/format`.

import config from "../deno.json" with { type: "json" };
import { canLoad, deno, offlineImportMap } from "./_deno.ts";

const NEEDS_JSR = "tests/streams/std_streams_test.ts";

const imports: string[] = [];
const ignored: string[] = [];
if (!await canLoad(config.imports["@std/assert"])) {
  console.log(`Without JSR: adapters stand in for @std, and ${NEEDS_JSR} is left out.`);
  imports.push(`--import-map=${offlineImportMap()}`);
  ignored.push(`--ignore=${NEEDS_JSR}`);
}

try {
  const chosen = Deno.args.length > 0 ? Deno.args : ["tests"];
  await deno("test", "-A", "--no-check", "--parallel", ...imports, ...ignored, ...chosen);
  if (Deno.args.length === 0) {
    const modules = Object.values(config.exports).map((path) =>
      path.replace(/(?<=\w)\/mod.ts/, "")
    );
    await deno(
      "test",
      "-A",
      "--doc",
      ...imports,
      ...modules,
      "README.md",
      "docs",
    );
  }
} catch {
  Deno.exit(1); // `deno test` has said why.
}
