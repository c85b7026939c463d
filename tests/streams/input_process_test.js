import { fileURLToPath } from "node:url";
import { PIPE_TESTS, TERMINAL_TESTS } from "../_support/input_lines.mjs";
import { posixTest, pythonTest, ROOT, tempFolder } from "../_support/mod.js";

const CONFIG = `--config=${fileURLToPath(new URL("deno.json", ROOT))}`;

for (const [register, tests] of [[posixTest, PIPE_TESTS], [pythonTest, TERMINAL_TESTS]]) {
  for (const [name, test] of Object.entries(tests)) {
    register(`inputLines(): ${name}`, async () => {
      using folder = tempFolder();
      const run = [Deno.execPath(), "run", "-q", CONFIG, "--no-prompt", "--allow-read"];
      await test((code) => [...run, folder.file(code, "program.mjs")]);
    });
  }
}
