// Runs the tests, then the examples in doc comments and in the manual, with or without JSR.
// Arguments name the files or folders to test, and skip the examples: `deno task test tests/format`.
// With `--no-codegen`, the runtime refuses to generate code, as some hosts do.

import config from "../deno.json" with { type: "json" };
import { canLoad, deno, offlineImportMap } from "./_deno.ts";

const NEEDS_JSR = "std_streams_test.js";

/** The files are listed here, since Deno's `--ignore` is lost when it is given several folders. */
function testsIn(path: string): string[] {
  if (Deno.statSync(path).isFile) return [path];
  return [...Deno.readDirSync(path)]
    .filter(({ name, isDirectory }) => isDirectory || name.endsWith("_test.js"))
    .flatMap(({ name }) => testsIn(`${path}/${name}`));
}

const paths = Deno.args.filter((arg) => arg !== "--no-codegen");
let files = (paths.length > 0 ? paths : ["tests"]).flatMap(testsIn).sort();
const flags = ["-A"];
if (paths.length < Deno.args.length) {
  flags.push("--v8-flags=--disallow-code-generation-from-strings");
}
if (!await canLoad(config.imports["@std/assert"])) {
  console.log(`Without JSR: adapters stand in for @std, and ${NEEDS_JSR} is left out.`);
  flags.push(`--import-map=${offlineImportMap()}`);
  files = files.filter((file) => !file.endsWith(NEEDS_JSR));
}
if (files.length === 0) throw new Error(`No test can be run in ${Deno.args.join(" ")}`);

const modules = Object.values(config.exports).map((path) => path.replace(/(?<=\w)\/mod\.ts$/, ""));
try {
  await deno("test", ...flags, "--no-check", "--parallel", ...files);
  if (Deno.args.length === 0) {
    await deno("test", ...flags, "--doc", ...modules, "README.md", "docs");
  }
} catch {
  Deno.exit(1); // `deno test` has said why.
}
