// Tests of `runMain` on real pipes, for any runtime. Each takes `program`, which saves some code as
// the script "tool" and returns the command line that runs it.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

const IMPORTS = `import { println } from "@platen/kit/format";
  import { openFile, runMain, stdout, StreamWriter } from "@platen/kit/streams";
  import process from "node:process";
  import { parseArgs } from "node:util";\n`;

/** Runs `main`. `handle` gets the child before its output is read. */
async function outcome(program, main, { args = [], handle } = {}) {
  const [command, ...rest] = program(`${IMPORTS}await runMain(${main});`);
  const child = spawn(command, [...rest, ...args], {
    stdio: ["ignore", "pipe", "pipe"],
    timeout: 30_000,
  });
  const result = { stdout: "", stderr: "" };
  const closed = once(child, "close");
  child.stderr.on("data", (data) => result.stderr += data);
  child.stdout.on("data", (data) => result.stdout += data);
  await handle?.(child);
  const [code] = await closed;
  return { code, ...result };
}

export const RUN_MAIN_TESTS = {
  async "gives main the arguments, and keeps the exit code that main sets"(program) {
    const main = "(args) => { println(JSON.stringify(args)); process.exitCode = 3; }";
    assert.deepEqual(await outcome(program, main, { args: ["a b", "-e", "é"] }), {
      code: 3,
      stdout: '["a b","-e","é"]\n',
      stderr: "",
    });
  },

  async "prints one line for an error, with the script's name"(program) {
    const failures = [
      ['throw new RangeError("too big")', 1, /^tool: too big\n$/],
      ['throw "a string"', 1, /^tool: a string\n$/],
      ['throw Object.assign(new Error("own"), { suppressed: true })', 1, /^tool: own\n$/],
      ["throw undefined", 1, /^tool: undefined\n$/],
      ["throw new Error()", 1, /^tool: Error\n$/],
      ['throw Object.assign(new TypeError("coded"), { code: "E" })', 1, /^tool: coded\n$/],
      ['openFile("no such file")', 1, /^tool: Cannot open "no such file".*\n$/],
      ['parseArgs({ args: ["--nope"] })', 2, /^tool: Unknown option '--nope'.*\n$/],
      [
        'throw { name: "SuppressedError", suppressed: new Error("a"), error: new Error("b") }',
        1,
        /^tool: a\ntool: b\n$/,
      ],
    ];
    for (const [statement, code, stderr] of failures) {
      const result = await outcome(program, `async () => { ${statement}; }`);
      assert.deepEqual([result.code, result.stdout], [code, ""], statement);
      assert.match(result.stderr, stderr);
    }
  },

  async "prints the stack for a bug"(program) {
    for (const [statement, name] of [["null.x", "TypeError"], ["missing()", "ReferenceError"]]) {
      const { code, stderr } = await outcome(program, `() => { ${statement}; }`);
      assert.equal(code, 1);
      assert.match(stderr, new RegExp(`^${name}: .*\\n +at .*tool\\.mjs`));
    }
  },

  async "ends quietly when standard output is closed, though the program would never end"(program) {
    const writes = [
      "println(i)",
      "stdout().writeLine(i)",
      "await writer.writeLine(i), await writer.flush()",
      'await new Promise((resolve) => process.stdout.write(i + "\\n", () => setTimeout(resolve)))',
    ];
    for (const write of writes) {
      const main = `async () => {
        const writer = new StreamWriter(process.stdout);
        setInterval(() => {}, 1000);
        for (let i = 0; ; i++) ${write};
      }`;
      const handle = (child) => once(child.stdout, "data").then(() => child.stdout.destroy());
      const { code, stderr } = await outcome(program, main, { handle });
      assert.deepEqual([code, stderr], [0, ""], write);
    }
  },

  async "reports a broken pipe that is not standard output"(program) {
    const main = `async () => {
      const { spawn } = await import("node:child_process");
      const { stdin } = spawn("sh", ["-c", "exec <&-; sleep 1"], { stdio: ["pipe", "ignore", "ignore"] });
      const writer = new StreamWriter(stdin);
      for (;;) await writer.writeLine("x".repeat(1000));
    }`;
    const { code, stderr } = await outcome(program, main);
    assert.equal(code, 1);
    assert.match(stderr, /^tool: Cannot write.*\n$/);
  },

  async "loses no output to a slow reader, and ends though a timer is running"(program) {
    const main = `() => {
      setInterval(() => {}, 1000);
      println("y");
      process.stdout.write("x".repeat(1_000_000));
      for (let i = 0; i < 300; i++) process.stdout.write("x".repeat(1000));
      throw new Error("late");
    }`;
    async function handle(child) {
      child.stdout.pause();
      await sleep(1500);
      child.stdout.resume();
    }
    const { code, stdout, stderr } = await outcome(program, main, { handle });
    assert.deepEqual([code, stdout.length, stderr], [1, 1_300_002, "tool: late\n"]);
  },
};
