import { none, some } from "@platen/kit/option";
import { fileStream, memoryStream, openFile, tryOpenFile, uint32 } from "@platen/kit/streams";
import { assertEquals, assertThrows } from "@std/assert";
import { fstatSync, openSync, readFileSync, readSync, writeSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { linuxTest, runDeno, tempFolder, utf8 } from "../_support/mod.js";
import { fails, SEEKABLE } from "./_kinds.js";

Deno.test("a file has what was written after flush() or close(), as in Nim's manual", () => {
  using folder = tempFolder();
  const path = `${folder.path}/名前.txt`;
  const stream = openFile(path, { mode: "write" });
  const after = (step) => (step(), Deno.readTextFileSync(path));
  assertEquals(after(() => stream.write("hello")), "");
  assertEquals(after(() => stream.flush()), "hello");
  assertEquals(after(() => stream.writeLine("HELLO") && stream.close()), "helloHELLO\n");
  using again = tryOpenFile(pathToFileURL(path)).get();
  assertEquals([...again.lines()], ["helloHELLO"]);
});

for (const [kind, open] of Object.entries(SEEKABLE)) {
  Deno.test(`each mode allows what it says, on ${kind}`, async () => {
    const modes = {
      read: [true, false, true, 0, "old"],
      write: [false, true, true, 0],
      append: [false, true, false, 3],
      readWrite: [true, true, true, 0, ""],
      readWriteExisting: [true, true, true, 0, "old"],
    };
    for (const [mode, [canRead, canWrite, canSeek, position, content]] of Object.entries(modes)) {
      using stream = open("old", { mode });
      assertEquals([
        stream.canRead,
        stream.canWrite,
        stream.canSeek,
        stream.position,
        stream.isTerminal,
      ], [canRead, canWrite, canSeek, position, false]);
      if (canRead) assertEquals(stream.readAll(), content);
      else await fails("unsupported", () => stream.readAll());
      if (!canWrite) await fails("unsupported", () => stream.write("a"));
      if (!canWrite) await fails("unsupported", () => stream.flush());
      if (!canSeek) await fails("unsupported", () => stream.seek(0));
    }
  });

  Deno.test(`seek() moves as in Nim's manual, and drops a mark again at 0, on ${kind}`, async () => {
    const stream = open("The first line\nthe second line");
    assertEquals([stream.seek(4), stream.readLine(), stream.seek(0), stream.readLine()], [
      4,
      some("first line"),
      0,
      some("The first line"),
    ]);
    assertThrows(() => stream.seek(0, "middle"), RangeError, "whence");
    stream.close();
    for (
      const use of [
        () => stream.seek(0),
        () => stream.write(1),
        () => stream.flush(),
        () => stream.readable,
      ]
    ) await fails("closed", use);
    using marked = open("\ufeffa");
    assertEquals([marked.readAll(), marked.seek(0), marked.readAll()], ["a", 0, "a"]);
    assertEquals([marked.seek(0), marked.write("B"), marked.seek(0), marked.readAllBytes()], [
      0,
      4,
      0,
      utf8("\ufeffB"),
    ]);
  });
}

Deno.test("appending adds at the end, with no second byte-order mark", () => {
  using folder = tempFolder();
  const path = `${folder.path}/log`;
  for (const line of ["a", "b"]) {
    using stream = openFile(path, { mode: "append", encoding: "utf-16" });
    stream.writeLine(line);
  }
  assertEquals([...Deno.readFileSync(path)], [0xff, 0xfe, 97, 0, 10, 0, 98, 0, 10, 0]);
});

Deno.test("a file that has grown or changed is read as it is now", () => {
  using folder = tempFolder();
  const path = folder.file("a\n");
  using stream = openFile(path);
  assertEquals([...stream.lines()], ["a"]);
  Deno.writeTextFileSync(path, "b\n", { append: true });
  assertEquals([...stream.lines()], ["b"]);
  Deno.writeTextFileSync(path, "new text");
  assertEquals([stream.seek(0), stream.readAll()], [0, "new text"]);
});

Deno.test("a bad option is refused before the file is emptied", async () => {
  using folder = tempFolder();
  const path = folder.file("precious");
  for (
    const options of [
      { encoding: "klingon" },
      { errors: "ignore" },
      { bom: true, encoding: "latin1" },
      { bufferSize: -1 },
      { endian: "x" },
      { mode: "w" },
    ]
  ) {
    assertThrows(
      () => tryOpenFile(path, { mode: "write", ...options }),
      RangeError,
      Object.keys(options)[0],
    );
  }
  await fails("unsupported", () => openFile(path, { mode: "write", encoding: "iso-2022-jp" }));
  assertEquals(Deno.readTextFileSync(path), "precious");
});

Deno.test("memoryStream() never changes, or follows, the caller's bytes", () => {
  const bytes = utf8("ab");
  const stream = memoryStream(bytes);
  stream.write("X");
  stream.flush();
  bytes[1] = 0;
  assertEquals([bytes[0], stream.readAll(), stream.fd], [97, "b", none()]);
  assertEquals(memoryStream("é", { encoding: "utf-16be" }).readAllBytes(), Uint8Array.of(0, 0xe9));
});

Deno.test("fileStream() goes on from where the descriptor stands, and closes it", () => {
  using folder = tempFolder();
  const path = folder.file("skip:one\ntwo\n");
  const fd = openSync(path, "r+");
  readSync(fd, new Uint8Array(5));
  {
    using stream = fileStream(fd);
    assertEquals([
      stream.fd,
      stream.readLine(),
      stream.write("TWO"),
      stream.seek(0),
      stream.readAll(),
    ], [some(fd), some("one"), 3, 0, "one\nTWO\n"]);
  }
  assertEquals(Deno.readTextFileSync(path), "skip:one\nTWO\n");

  const output = openSync(path, "w");
  {
    using stream = fileStream(output);
    stream.write("abc");
    stream.seek(1);
    stream.write("B");
  }
  assertEquals(Deno.readTextFileSync(path), "aBc");
  assertThrows(() => fstatSync(output), Error, "EBADF");
});

Deno.test("a descriptor whose offset cannot be found out refuses to seek", async () => {
  using folder = tempFolder();
  const path = folder.file();
  const fd = openSync(path, "w");
  writeSync(fd, "kept ");
  {
    using stream = fileStream(fd, { mode: "write" });
    stream.write("a");
    await fails("unsupported", () => stream.seek(0), "offset");
    stream.write("b");
  }
  assertEquals(Deno.readTextFileSync(path), "kept ab");
});

linuxTest("a seek does not trust the size that a file reports", () => {
  // The first says that it is empty, and the second that it has 4096 bytes.
  for (const path of ["/proc/version", "/sys/devices/system/cpu/online"]) {
    const text = readFileSync(path, "latin1");
    using stream = fileStream(openSync(path, "r"), { mode: "read" });
    assertEquals([stream.readAll(), stream.seek(0), stream.readAll()], [text, 0, text]);
    using file = openFile(path);
    assertEquals([file.seek(-2, "end"), file.readAll()], [text.length - 2, text.slice(-2)]);
  }
});

Deno.test("the descriptor stands where the stream has written or read to", () => {
  using folder = tempFolder();
  const path = folder.file();
  {
    using stream = openFile(path, { mode: "write" });
    stream.writeLine("header");
    stream.flush();
    writeSync(stream.fd.get(), "xy");
    stream.write("z");
  }
  assertEquals(Deno.readTextFileSync(path), "header\nxyz");
  using stream = openFile(path, { bufferSize: 0 });
  const next = new Uint8Array(2);
  stream.readExact(7);
  readSync(stream.fd.get(), next);
  assertEquals(next, utf8("xy"));
});

Deno.test("the standard streams work on pipes, with no permission, and are out by exit", async () => {
  using folder = tempFolder();
  const script = folder.file(
    `import { stderr, stdin, stdout } from "@platen/kit/streams";
    const seen = [stdin({ encoding: "latin1" }).peekChar().get(), stdin().readChar().get(), stdin().canSeek, stdin().isTerminal];
    try { stdin().seek(0); } catch (error) { seen.push(error.code); }
    try { stdin({}); } catch (error) { seen.push(error.name); }
    stdout().close();
    stdout().write(seen, stdin().readAll());
    stderr().write("done");
    Deno.exit(3);`,
    "main.ts",
  );
  assertEquals(await runDeno(["run", "-q", "--config=deno.json", script], "zé"), {
    code: 3,
    stdout: "z,z,false,false,unsupported,TypeErrorÃ©",
    stderr: "done",
  });
});

Deno.test("an error in a file's data names the file, once", () => {
  using folder = tempFolder();
  const path = folder.file(Uint8Array.of(0x61, 0xff));
  using file = openFile(path);
  const reads = [
    () => file.readLine(),
    () => file.readValue(uint32),
    () => file.readValueAt(1, uint32),
    () => [...file.values(uint32)],
  ];
  for (const read of reads) {
    const error = assertThrows(read);
    assertEquals([error.path, error.message.split(JSON.stringify(path)).length], [path, 2]);
  }
  assertEquals(assertThrows(() => memoryStream("a").readValue(uint32)).path, undefined);
});

linuxTest("a failed write names the file", () => {
  const file = openFile("/dev/full", { mode: "write" });
  file.write("a");
  assertEquals(assertThrows(() => file.close()).path, "/dev/full");
});
