import { runMain } from "@platen/kit/streams";
import { assertRejects } from "@std/assert";
import { fileURLToPath } from "node:url";
import { posixTest, ROOT, tempFolder } from "../_support/mod.js";
import { RUN_MAIN_TESTS } from "../_support/run_main.mjs";

const CONFIG = `--config=${fileURLToPath(new URL("deno.json", ROOT))}`;

for (const [name, test] of Object.entries(RUN_MAIN_TESTS)) {
  posixTest(`runMain() ${name}`, async () => {
    using folder = tempFolder();
    await test((code) => {
      const permissions = /openFile\(|child_process/.test(code) ? ["-A"] : ["--no-prompt"];
      return [Deno.execPath(), "run", "-q", CONFIG, ...permissions, folder.file(code, "tool.mjs")];
    });
  });
}

Deno.test("runMain() refuses a main that is not a function", async () => {
  await assertRejects(() => runMain(Promise.resolve()), TypeError, "main must be a function");
});
