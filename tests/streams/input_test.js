import { asyncIter } from "@platen/kit/iter";
import * as streams from "@platen/kit/streams";
import { inputLines, memoryStream, StreamReader } from "@platen/kit/streams";
import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { setImmediate } from "node:timers";
import { pathToFileURL } from "node:url";
import { createGzip, gzipSync } from "node:zlib";
import * as gzipChecks from "../_support/gzip.mjs";
import { fromHex, linuxTest, posixTest, runDeno, tempFolder, utf8 } from "../_support/mod.js";
import { everyCut, fails } from "./_kinds.js";

for (const [name, test] of Object.entries(gzipChecks)) {
  Deno.test(`gzip: ${name}`, () => test(streams));
}

Deno.test("each line knows its file and its number, however it is taken", async () => {
  using folder = tempFolder();
  const many = Array.from({ length: 20_000 }, (_, i) => `line ${i + 1}`);
  const paths = [
    folder.file("line 1\r\nline 2"),
    folder.file(""),
    pathToFileURL(folder.file(gzipSync(many.join("\n")))),
    folder.file(Buffer.from("\ufeffline 1\n", "utf16le")),
    folder.file(gzipSync("")),
  ];
  const expected = [[0, 2], [2, 20_000], [3, 1]].flatMap(([file, count]) =>
    many.slice(0, count).map((text, i) => [text, paths[file], i + 1])
  );
  const ways = [
    (input, note) => Array.fromAsync(input, note),
    (input, note) => asyncIter(input).map(note).toArray(),
  ];
  for (const collect of ways) {
    const input = inputLines(paths.values());
    assertEquals(await collect(input, (text) => [text, input.path, input.line]), expected);
    assertEquals([input.path, input.line], [paths[3], 1]);
  }
  assertEquals(await Array.fromAsync(inputLines([])), []);
  assertEquals(await Array.fromAsync(inputLines(paths[0])), ["line 1", "line 2"]);
});

Deno.test("a dash is standard input, zipped or not, and is read once", async () => {
  const code = `import { inputLines } from "@platen/kit/streams";
    const input = inputLines(["-", "-"]);
    try {
      for await (const line of input) console.log(input.path, input.line, line);
    } catch (error) { console.log(error.message.slice(-26)); }`;
  for (const input of ["a\nb", gzipSync("a\nb")]) {
    assertEquals((await runDeno(["eval", code], input)).stdout, "- 1 a\n- 2 b\n");
  }
  const { stdout } = await runDeno(["eval", code], fromHex("610aff"));
  assertEquals(stdout, "- 1 a\n(line 2 of standard input)\n");
});

posixTest("a fault comes in its turn, after the lines before it, and names its file", async () => {
  using folder = tempFolder();
  const faults = [
    [`${folder.path}/missing`, [], "io", undefined, "ENOENT"],
    [folder.path, [], "io", undefined, "it is a directory"],
    [folder.file(fromHex("620aff0a")), ["b"], "decode", 2, "0xFF"],
    [folder.file("longer than that"), [], "too-long", 1, "longLines"],
    [folder.file(Buffer.concat([gzipSync("b\nc"), utf8("junk")])), ["b", "c"], "io", 3, "follow"],
    [folder.file(gzipSync("b\nc\nd").subarray(0, -8)), ["b", "c"], "io", 3, "cut short"],
  ];
  for (const [path, before, code, line, part] of faults) {
    const lines = [];
    const input = inputLines([folder.file("a"), path, folder.file("z")], { maxLineLength: 9 });
    const error = await fails(
      code,
      () => asyncIter(input).forEach((line) => lines.push(line)),
      part,
    );
    assertEquals([lines, error.path, error.line], [["a", ...before], path, line]);
    assert(error.message.includes(JSON.stringify(path)), error.message);
    assertEquals((await input.next()).done, true);
  }
  assertEquals((await fails("io", () => inputLines(faults[0][0]).next())).cause.code, "ENOENT");
});

linuxTest("one file is open at a time, and none after any way out", async () => {
  using folder = tempFolder();
  const text = "line\n".repeat(100_000);
  const paths = [folder.file(text), folder.file(gzipSync(text)), folder.file(fromHex("0aff"))];
  const open = () =>
    fs.readdirSync("/proc/self/fd").map((fd) => `/proc/self/fd/${fd}`)
      .filter((link) => fs.existsSync(link) && fs.readlinkSync(link).startsWith(folder.path))
      .length;
  for (const stop of paths.slice(0, 2)) {
    const input = inputLines(paths);
    assertEquals(open(), 0);
    await asyncIter(input).find(() => input.path === stop && (assertEquals(open(), 1), true));
    assertEquals(open(), 0);
  }
  await fails("decode", () => asyncIter(inputLines(paths)).count());
  const controller = new AbortController();
  const input = inputLines(paths, { signal: controller.signal });
  const error = await assertRejects(() => asyncIter(input).forEach(() => controller.abort()));
  assertStrictEquals(error, controller.signal.reason);
  assertEquals(open(), 0);
});

posixTest(
  "a named pipe gives each line as it comes, and does not hold up the process",
  async () => {
    using folder = tempFolder();
    const path = `${folder.path}/pipe`;
    execFileSync("mkfifo", [path]);
    const fd = fs.openSync(path, "r+");
    const input = inputLines(path);
    const first = input.next();
    setTimeout(() => fs.writeSync(fd, "a\n"), 20);
    assertEquals((await first).value, "a");
    fs.closeSync(fd);
    assertEquals((await input.next()).done, true);
  },
);

Deno.test("timers get a turn among many small files, and no line follows an abort", async () => {
  using folder = tempFolder();
  const path = folder.file("line\n".repeat(100));
  function* endless() {
    while (true) yield path;
  }
  const signal = AbortSignal.timeout(10);
  assertStrictEquals(
    await assertRejects(() => asyncIter(inputLines(endless(), { signal })).count()),
    signal.reason,
  );

  const controller = new AbortController();
  const input = inputLines(path, { signal: controller.signal });
  await assertRejects(() =>
    asyncIter(input).forEach(() => input.line === 50 && controller.abort())
  );
  assertEquals(input.line, 50);
});

Deno.test("what is no path or option is refused", async () => {
  assertThrows(() => inputLines(3), TypeError, "paths");
  assertThrows(() => inputLines([], { longLines: "skip" }), RangeError, "longLines");
  for (const name of ["decompress", "keepEnds", "progress", "onError", "shard"]) {
    assertThrows(() => inputLines([], { [name]: 1 }), TypeError, name);
  }
  for (const [index, count] of [[2, 2], [-1, 2], [0, 0], [0.5, 2]]) {
    assertThrows(() => inputLines([], { shard: { index, count } }), RangeError, "shard.");
  }
  assertThrows(() => inputLines([], { shard: { count: 2 } }), TypeError, "shard.index");
  await assertRejects(() => inputLines([3]).next(), TypeError, "path");
});

Deno.test("live gzip gives each line as it is flushed, and closing ends its source", async () => {
  const gzip = createGzip();
  const reader = new StreamReader(gzip, { decompress: true });
  for (const [line, position] of [["é", 3], ["b", 5]]) {
    gzip.write(line + "\n");
    gzip.flush();
    assertEquals([(await reader.readLine()).get(), reader.position], [line, position]);
  }
  await Promise.all([fails("closed", () => reader.readLine()), reader.close()]);
  assert(gzip.destroyed);
});

Deno.test("damaged gzip ends its source, and a source's own failure is passed on", async () => {
  let isCancelled = false;
  const source = new ReadableStream({
    start: (controller) => controller.enqueue(fromHex("1f8b0900000000000003")),
    cancel: () => void (isCancelled = true),
  });
  await fails("io", () => new StreamReader(source, { decompress: true }).readLine(), "damaged");
  assert(isCancelled);
  const cause = new Error("reset");
  async function* failing() {
    yield gzipSync("a").subarray(0, 11);
    throw cause;
  }
  const error = await fails(
    "io",
    () => new StreamReader(failing(), { decompress: true }).readAll(),
  );
  assertStrictEquals(error.cause, cause);
});

Deno.test("compressed data that is read as text is named as such", async () => {
  // "a\n", through gzip, zstd, xz and bzip2, the start of what Python's zipfile writes, and
  // the magic numbers of the other formats.
  const samples = {
    gzip: "1f8b08000000000000034be4020007a1eadd02000000",
    "compress (.Z)": "1f9d90611400",
    lz4: "04224d186440a702000080610a00000000",
    "7z": "377abcaf271c0004",
    zstd: "28b52ffd0458110000610a55c8cc1e",
    xz: "fd377a585a000004e6d6b4460200210116000000742fe5a3010001610a000000",
    bzip2: "425a683931415926535963 3ed6e2000000c10000102000200021 00",
    zip: "504b03040a0000000000000021 0007a1eadd02000000",
  };
  using folder = tempFolder();
  for (const [format, hex] of Object.entries(samples)) {
    const input = inputLines(folder.file(fromHex(hex)), { errors: "replace", decompress: false });
    await fails("decode", () => input.next(), `the data is ${format},`);
    for (const stream of everyCut(fromHex(hex), { bufferSize: 2 })) {
      const read = () => Array.fromAsync(stream.lines());
      const { message } = await fails("decode", read, `the data is ${format},`);
      assert(!message.includes("`encoding`"));
    }
  }
  await fails(
    "decode",
    () => memoryStream(Uint8Array.of(...utf8("BZh is text"), 255)).readAll(),
    "`encoding`",
  );
});

Deno.test("gzip inside gzip is named as such", async () => {
  using folder = tempFolder();
  const twice = gzipSync(gzipSync("a\n"));
  for (const errors of ["throw", "replace"]) {
    await fails("decode", () => inputLines(folder.file(twice), { errors }).next(), "inside gzip");
  }
  const reader = new StreamReader(ReadableStream.from([twice]), { decompress: true });
  await fails("decode", () => reader.readAll(), "gzip inside gzip");
});

Deno.test("the last line of whole gzip data is read in each way, before the error", async () => {
  const bytes = Buffer.concat([gzipSync("a\nlast"), utf8("junk")]);
  const open = (options) =>
    new StreamReader(ReadableStream.from([bytes]), { decompress: true, ...options });
  for (const [options, last] of [[{}, "last"], [{ maxLineLength: 2, longLines: "cut" }, "la"]]) {
    const reader = open(options);
    await reader.readLine();
    assertEquals([(await reader.peekLine()).get(), (await reader.readLine()).get()], [last, last]);
    for (const read of ["peekLine", "readLine", "atEnd"]) await fails("io", () => reader[read]());
  }
  await fails("io", () => open().readAll(), "other bytes follow");
  const whole = open().lines({ partial: false });
  assertEquals((await whole.next()).value, "a");
  await fails("io", () => whole.next(), "other bytes follow");
});

Deno.test("an abort is seen inside a line that is being cut", async () => {
  using folder = tempFolder();
  const path = folder.file();
  fs.truncateSync(path, 2 ** 26);
  for (const shard of [undefined, { index: 0, count: 2 }, { index: 1, count: 2 }]) {
    const controller = new AbortController();
    const options = { longLines: "cut", maxLineLength: 100, signal: controller.signal, shard };
    let done;
    const first = inputLines(path, { ...options, progress: (now) => done = now.done }).next();
    setImmediate(() => controller.abort());
    assertStrictEquals(await assertRejects(() => first), controller.signal.reason);
    assert(done < 2 ** 24, `${done} bytes were read`);
  }
});

Deno.test("keepEnds keeps each ending, in every kind of file", async () => {
  using folder = tempFolder();
  const lines = ["a\r\n", "\n", "é\r", ...Array(20_000).fill("line\n"), "last"];
  const text = lines.join("");
  for (const data of [text, gzipSync(text), Buffer.from("\ufeff" + text, "utf16le")]) {
    const input = inputLines(folder.file(data), { keepEnds: true });
    assertEquals(await asyncIter(input).toArray(), lines);
  }
});

Deno.test("onError gets each file's error after its good lines, and reading continues", async () => {
  using folder = tempFolder();
  const paths = [
    `${folder.path}/missing`,
    folder.file(gzipSync("a\nb\nc").subarray(0, -8)),
    folder.file(fromHex("640aff0a650a")),
    folder.path,
    folder.file("f\nlonger than that\ng"),
    folder.file("z"),
  ];
  const events = [];
  async function onError({ code, path, line }) {
    await new Promise((resolve) => setTimeout(resolve));
    events.push(`${code} ${paths.indexOf(path)}:${line}`);
  }
  for await (const line of inputLines(paths, { onError, maxLineLength: 9 })) events.push(line);
  assertEquals(
    events.join(),
    "io 0:undefined,a,b,io 1:3,d,decode 2:2,io 3:undefined,f,too-long 4:2,z",
  );
});

Deno.test("onError gets no abort and no misuse, and its own error ends the loop", async () => {
  using folder = tempFolder();
  const [missing, good] = [`${folder.path}/missing`, folder.file("a\nb")];
  const errors = [];
  const onError = (error) => errors.push(error);
  const reason = new streams.StreamError("io", "an abort that looks like a fault");
  for (const path of [missing, good, folder.file(gzipSync("a"))]) {
    const input = inputLines(path, { onError, signal: AbortSignal.abort(reason) });
    assertStrictEquals(await assertRejects(() => input.next()), reason);
  }
  await assertRejects(() => inputLines([3], { onError }).next(), TypeError, "path");
  assertEquals(errors, []);
  const input = inputLines([missing, good], { onError: () => Promise.reject(reason) });
  assertStrictEquals(await assertRejects(() => input.next()), reason);
  assertEquals((await input.next()).done, true);
});

linuxTest("await using closes an inputLines and a follow", async () => {
  using folder = tempFolder();
  const path = folder.file("a\nb\n");
  const isOpen = () =>
    fs.readdirSync("/proc/self/fd").map((fd) => `/proc/self/fd/${fd}`)
      .some((link) => fs.existsSync(link) && fs.readlinkSync(link) === path);
  for (const open of [() => inputLines(path), () => streams.follow(path, { from: "start" })]) {
    const lines = open();
    {
      await using _ = lines;
      assertEquals([(await lines.next()).value, isOpen()], ["a", true]);
    }
    assertEquals([(await lines.next()).done, isOpen()], [true, false]);
  }
});
