// Tests of `inputLines` on real pipes, terminals and threads, for any runtime on POSIX. Each takes
// `program`, which saves some code as a module and returns the command line that runs it.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";

const IMPORTS = `import { print } from "@platen/kit/format";
  import { inputLines } from "@platen/kit/streams";
  import process from "node:process";
  import { setTimeout as sleep } from "node:timers/promises";
  import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";\n`;

async function withFolder(use) {
  const folder = fs.mkdtempSync(`${tmpdir()}/platen-`);
  try {
    await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** The output of `code`, which must end by itself. `feed` gets the child, to write its input. */
async function outputOf(program, code, stdin, feed) {
  const [command, ...args] = program(IMPORTS + code);
  const child = spawn(command, args, { stdio: [stdin, "pipe", "inherit"], timeout: 30_000 });
  feed?.(child);
  const [output, status] = await Promise.all([text(child.stdout), once(child, "exit")]);
  child.stdin?.destroy();
  assert.deepEqual(status, [0, null]);
  return output;
}

const NUMBERS = Array.from({ length: 200_000 }, (_, i) => `${i + 1}\n`).join("");

export const PIPE_TESTS = {
  "a second read of standard input gives the rest": (program) =>
    withFolder(async (folder) => {
      const code = `let count = 0;
        for (const last of [1, 2, 30_000, Infinity, Infinity]) {
          for await (const line of inputLines("-")) {
            if (line !== String(++count)) throw new Error(line + " came for " + count);
            if (count === last) break;
          }
          await sleep(20);
        }
        print(count);`;
      const forms = [NUMBERS, gzipSync(NUMBERS), Buffer.from("\ufeff" + NUMBERS, "utf16le")];
      for (const data of forms) {
        const output = await outputOf(program, code, "pipe", ({ stdin }) => stdin.end(data));
        assert.equal(output, "200000");
      }
      fs.writeFileSync(`${folder}/numbers`, NUMBERS);
      const fd = fs.openSync(`${folder}/numbers`, "r");
      assert.equal(await outputOf(program, code, fd).finally(() => fs.closeSync(fd)), "200000");
    }),

  async "standard input that was left while a read waited gives a clear error"(program) {
    const code = `const first = inputLines("-");
      await first.next();
      first.next();
      await sleep(20);
      await first.return();
      await inputLines("-").next().catch((error) => print(error.code + " " + error.message));`;
    assert.match(
      await outputOf(program, code, "pipe", ({ stdin }) => stdin.write("a\n")),
      /^closed Cannot read: standard input was closed when an earlier inputLines/,
    );
  },

  "a directory as standard input is an error": (program) =>
    withFolder(async (folder) => {
      const code = `await inputLines("-").next()
        .catch(({ code, cause, path }) => print([code, cause.code, path]));`;
      const command = program(IMPORTS + code);
      const shell = ["-c", '"$@" < "$0"', folder, ...command];
      assert.equal((await promisify(execFile)("sh", shell)).stdout, "io,EISDIR,-");
    }),

  "leaving a quiet named pipe lets the process end": (program) =>
    withFolder(async (folder) => {
      execFileSync("mkfifo", [`${folder}/pipe`]);
      const fd = fs.openSync(`${folder}/pipe`, "r+");
      const code = `for await (const line of inputLines(${JSON.stringify(`${folder}/pipe`)})) {
        print(line);
        await sleep(50);
        break;
      }`;
      for (const data of [Buffer.from("a\n"), gzipSync("a\n")]) {
        fs.writeSync(fd, data);
        assert.equal(await outputOf(program, code, "ignore"), "a");
      }
      fs.closeSync(fd);
    }),

  "worker threads read their shards of a file, of gzip and of standard input": (program) =>
    withFolder(async (folder) => {
      fs.writeFileSync(`${folder}/plain`, NUMBERS);
      fs.writeFileSync(`${folder}/zipped`, gzipSync(NUMBERS));
      const paths = JSON.stringify([`${folder}/plain`, `${folder}/zipped`, "-"]);
      const code = `if (isMainThread) {
          const sums = await Promise.all([0, 1, 2].map((index) => new Promise((resolve, reject) =>
            new Worker(new URL(import.meta.url), { workerData: { index, count: 3 } })
              .on("message", resolve).on("error", reject))));
          print([Math.min(...sums) > 0, sums.reduce((a, b) => a + b)]);
        } else {
          let sum = 0;
          for await (const line of inputLines(${paths}, { shard: workerData })) sum += Number(line);
          parentPort.postMessage(sum);
        }`;
      const output = await outputOf(program, code, "pipe", ({ stdin }) => stdin.end(NUMBERS));
      assert.equal(output, `true,${3 * 200_000 * 200_001 / 2}`);
    }),
};

/** What a terminal shows at the end, where CR goes to the start of the line and text overwrites. */
function screenAfter(output) {
  const overwrite = (shown, part) => part + shown.slice(part.length);
  return output.split("\n").map((row) => row.split("\r").reduce(overwrite).trimEnd()).join("\n");
}

/** Runs `code` on a terminal. Its `open()` reads the lines 1 to 200,000 with a bar. */
async function onTerminal(program, code, columns = 80) {
  let output;
  await withFolder(async (folder) => {
    fs.writeFileSync(`${folder}/numbers`, NUMBERS);
    const setUp = `const path = ${JSON.stringify(`${folder}/numbers`)};
      const open = (paths = path) => inputLines(paths, { progress: true });\n`;
    const args = [`${import.meta.dirname}/terminal.py`, `${columns}`];
    const running = promisify(execFile)("python3", [...args, ...program(IMPORTS + setUp + code)]);
    // deno-lint-ignore no-control-regex
    output = (await running).stdout.replace(/\x1b\[\d*m/g, "");
  });
  const bars = output.split("\r").filter((part) => part.includes("B/s") || /^ *\d+%/.test(part));
  return { bars, screen: screenAfter(output) };
}

/** These need Python. */
export const TERMINAL_TESTS = {
  async "the bar shows the figures, fits the terminal, and is erased at the end"(program) {
    const code = (paths) => `
      for await (const line of open(${paths})) if (line === "100000") await sleep(900);
      console.log("end");`;
    const cases = [
      [
        80,
        "path",
        /^ 45% \[#{10}-{13}\] {2}589 kB of 1\.3 MB {2}[\d.]+ [kM]B\/s {2}0:\d\d left *$/,
      ],
      [80, "[path].values()", /^589 kB {2}[\d.]+ [kM]B\/s *$/],
      [24, "path", /^ 45% {2}589 kB of 1\.3 MB$/],
    ];
    for (const [columns, paths, bar] of cases) {
      const { bars, screen } = await onTerminal(program, code(paths), columns);
      assert.ok(bars.some((text) => bar.test(text)), bars.join("\n"));
      assert.ok(bars.every((text) => text.length < columns));
      assert.equal(screen, "end\n");
    }
  },

  async "the bar is erased on a break, on an error and at exit"(program) {
    for (const leave of ["break", "throw 1", "process.exit()"]) {
      const code = `const before = console.log;
        try { for await (const line of open()) { await sleep(900); ${leave}; } } catch {}
        if (console.log !== before) print("console.log is still wrapped");`;
      const { bars, screen } = await onTerminal(program, code);
      assert.deepEqual([bars.length > 0, screen], [true, ""], leave);
    }
  },

  async "the bar gives way to what the program prints"(program) {
    const code = `const lines = open();
      const log = console.log;
      const ways = [
        () => log("a"),
        () => console.error("b"),
        () => print("c\\n"),
        () => process.stdout.write("d"),
        () => process.stderr.write("e\\n"),
      ];
      for (const way of ways) {
        await lines.next();
        await sleep(800);
        way();
      }
      await lines.return();`;
    const { bars, screen } = await onTerminal(program, code);
    assert.deepEqual([bars.length >= 4, screen], [true, "a\nb\nc\nde\n"]);
  },

  async "a worker thread shows the bar too"(program) {
    const code = `if (isMainThread) new Worker(new URL(import.meta.url));
      else for await (const line of open()) if (line === "100000") await sleep(900);`;
    const { bars, screen } = await onTerminal(program, code, 24);
    assert.deepEqual([bars.length > 0, screen], [true, ""]);
    assert.ok(bars.every((text) => text.length < 24), bars.join("\n"));
  },

  async "there is no bar at the first line, or where standard error is not a terminal"(program) {
    const { bars } = await onTerminal(program, "for await (const line of open()) break;");
    assert.deepEqual(bars, []);
    const code = `for await (const _ of inputLines(new URL(import.meta.url), { progress: true })) {
      await sleep(900);
      break;
    }`;
    const [command, ...args] = program(IMPORTS + code);
    assert.equal((await promisify(execFile)(command, args)).stderr, "");
  },
};
