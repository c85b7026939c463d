// Node, Bun and Deno, in the oldest and the newest releases that the README names.

import { assertEquals } from "@std/assert";
import { spawn } from "node:child_process";
import {
  eachByteOnce,
  IMPORTS,
  leavesSilentInput,
  SETTINGS,
  waitsForInput,
} from "../../_support/descriptors.mjs";
import { PIPE_TESTS, TERMINAL_TESTS } from "../../_support/input_lines.mjs";
import * as pipes from "../../_support/pipes.mjs";
import { RUN_MAIN_TESTS } from "../../_support/run_main.mjs";
import { project, readmeProgram, run, runtime, smoke } from "./_setup.js";

const app = project();

for (
  const release of [
    "node@20.19.0",
    "node@22.12.0",
    "node@26.10.0",
    "bun@1.5.0",
    "deno@2.1.0",
    "deno@2.9.6",
  ]
) {
  const [command, ...flags] = runtime(release);
  const isDeno = release.startsWith("deno");
  const output = (file, input) => run(app.path, command, [...flags, file], input);

  for (const how of isDeno ? ["import"] : ["import", "require"]) {
    Deno.test(`${release}: all seven modules work by ${how}`, () =>
      smoke(app, [command, ...flags], how));
  }

  Deno.test(`${release}: Node's streams go in and out, and a file is followed`, () => {
    assertEquals(output("node_api.mjs", "é\r\nb"), "É\nB\nstill open\n");
  });

  Deno.test(`${release}: the README's first program runs as it stands`, () => {
    const { code, expected } = readmeProgram();
    assertEquals(output(app.file(code, "readme.mjs")).replace(/ +$/gm, ""), expected);
  });

  Deno.test(`${release}: code is generated once for each hot pattern, struct, layout and loop`, () => {
    const script = app.file(
      `import { runHot } from "./hot.mjs";
      let calls = 0;
      const construct = (F, args) => (calls++, new F(...args));
      // Bun drops the \`new\` before \`Function\`.
      globalThis.Function = new Proxy(Function, { construct, apply: (F, _, args) => construct(F, args) });
      console.log(runHot(), calls >= 5 && calls < 20);`,
      "counted.mjs",
    );
    assertEquals(output(script), "7 7 7 7 7 true\n");
  });

  Deno.test(`${release}: a worker's output is in one place and one order`, () => {
    const lines = Array.from({ length: 100 }, (_, i) => `print é${i}\nlog ${i}\nstream ${i}\n`);
    assertEquals(output("worker.mjs"), "main\n" + lines.join(""));
  });

  Deno.test(`${release}: descriptors that do not block lose and repeat nothing`, async () => {
    const program = (code) => [command, ...flags, app.file(IMPORTS + code, "descriptors.mjs")];
    for (const [kind, mode] of SETTINGS) await eachByteOnce(program, kind, mode);
    await waitsForInput(program);
    await leavesSilentInput(program);
  });

  for (const [name, test] of Object.entries(RUN_MAIN_TESTS)) {
    Deno.test(`${release}: runMain() ${name}`, () =>
      test((code) => [command, ...flags, app.file(code, "tool.mjs")]));
  }

  for (const [name, test] of Object.entries({ ...PIPE_TESTS, ...TERMINAL_TESTS })) {
    // With a directory as standard input, this Deno crashes before it runs any program.
    if (release === "deno@2.1.0" && name.startsWith("a directory")) continue;
    Deno.test(`${release}: inputLines(): ${name}`, () =>
      test((code) => [command, ...flags, app.file(code, "program.mjs")]));
  }

  if (isDeno) continue; // The tests of format/ do this for Deno.
  const imports =
    'import { printf } from "@platen/kit/format"; import { stdout } from "@platen/kit/streams";';
  for (const [kind, test] of Object.entries(pipes)) {
    Deno.test(`${release}: standard output, ${kind}`, () =>
      test((code) => spawn(command, [app.file(imports + code, `${kind}.mjs`)])));
  }

  Deno.test(`${release}: a terminal gets its text through the host's stream`, () => {
    assertEquals(JSON.parse(output("terminal.mjs")), ["é\n", "東京", "😀\n", "!"]);
  });
}

Deno.test("tryOpenFile() throws where the runtime's own permissions refuse", () => {
  const script = app.file(
    `import { tryOpenFile } from "@platen/kit/streams";
    try { tryOpenFile("/etc/passwd"); } catch (error) { console.log(error.code); }`,
    "denied.mjs",
  );
  const denials = {
    "node@20.19.0": ["--experimental-permission", `--allow-fs-read=${app.path}/*`],
    "node@26.10.0": ["--permission", `--allow-fs-read=${app.path}/*`],
    "deno@2.1.0": ["run", "--no-prompt", `--allow-read=${app.path}`],
    "deno@2.9.6": ["run", "--no-prompt", `--allow-read=${app.path}`],
  };
  for (const [release, flags] of Object.entries(denials)) {
    assertEquals(run(app.path, runtime(release)[0], [...flags, script]), "io\n", release);
  }
});

Deno.test("on Node, whose Map keeps a substring as it is, keys do not hold their chunks", () => {
  const script = app.file(
    `import { range } from "@platen/kit/iter";
    const keys = range(0, 400).map((n) => String(n).padEnd(1e6, "x").toUpperCase().slice(0, 40));
    console.log(keys.tally().length, keys.summarize((of) => ({ n: of.distinct((key) => [key]) })).n);`,
    "keys.mjs",
  );
  const [node] = runtime("node@22.12.0");
  assertEquals(run(app.path, node, ["--max-old-space-size=100", script]), "400 400\n");
});
