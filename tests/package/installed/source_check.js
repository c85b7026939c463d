// The source itself, as JSR would serve it, in the oldest and the newest Deno that the README names.

import { assertEquals } from "@std/assert";
import { readFileSync } from "node:fs";
import { tempFolder } from "../../_support/mod.js";
import { copyCheckout, readmeProgram, root, run, runtime } from "./_setup.js";

for (const release of ["deno@2.1.0", "deno@2.9.6"]) {
  Deno.test(`${release}: the README's install from a clone loads the source, and runs its program`, () => {
    using project = tempFolder();
    copyCheckout(`${project.path}/platen`);
    const [, settings] = /`("workspace": [^`]*)`/.exec(readFileSync(`${root}README.md`, "utf8"));
    project.file(`{ ${settings} }`, "deno.json");
    const [deno, ...flags] = runtime(release);
    const output = (code) =>
      run(project.path, deno, [...flags, project.file(code, "main.ts")]).replace(/ +$/gm, "");

    const { code, expected } = readmeProgram();
    assertEquals(output(code), expected);
    const hot = readFileSync(`${import.meta.dirname}/consumer/hot.mjs`, "utf8");
    assertEquals(output(`${hot}\nconsole.log(runHot());`), "7 7 7 7 7\n");
    const report = run(project.path, deno, [...flags, "platen/examples/log_report.ts"]);
    assertEquals(report, run(root, Deno.execPath(), ["task", "-q", "report"]));
  });
}
