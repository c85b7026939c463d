import { none, some } from "@platen/kit/option";
import { memoryStream, openFile, StreamReader } from "@platen/kit/streams";
import { assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { appendFileSync } from "node:fs";
import { check, fc, fromHex, tempFolder, utf8 } from "../_support/mod.js";
import { everyCut, fails, pipeOf, webSource, WRITERS } from "./_kinds.js";
import cases from "./fixtures/line_endings.json" with { type: "json" };

const endingOf = (newline) => new RegExp(`(?:${newline ?? "\r\n|\r|\n"})$`);

Deno.test("each newline splits as Python's io does, wherever the bytes are cut", async () => {
  for (const [index, [encoding, newline, hex, lines]] of cases.entries()) {
    const keepEnds = index % 2 === 0;
    const expected = lines.map((
      [line, end],
    ) => [keepEnds ? line : line.replace(endingOf(newline), ""), end]);
    for (const stream of everyCut(fromHex(hex), { encoding, newline: newline ?? undefined })) {
      const seen = [];
      for await (const line of stream.lines({ keepEnds })) seen.push([line, stream.position]);
      assertEquals(seen, expected, JSON.stringify([encoding, newline]));
    }
  }
});

Deno.test("partial: false gives only finished lines of any start of the bytes, and leaves the rest", async () => {
  for (const [encoding, newline, hex, lines] of cases) {
    const bytes = fromHex(hex);
    const unit = Number(/16|32/.exec(encoding.replace("cp932", ""))?.[0] ?? 8) / 8;
    for (let size = 0; size <= bytes.length; size++) {
      // Only the next unit tells that a CR is not the start of a CRLF.
      const finished = lines.filter(([line, end]) =>
        endingOf(newline).test(line) &&
        end + (newline === null && line.endsWith("\r") ? unit : 0) <= size
      );
      const options = { encoding, newline: newline ?? undefined };
      const reader = new StreamReader(
        async function* () {
          yield bytes.slice(0, size);
        }(),
        options,
      );
      const batches = await Array.fromAsync(reader.lineBatches({ partial: false, keepEnds: true }));
      assertEquals(batches.flat(), finished.map(([line]) => line));
      assertEquals(await reader.readAllBytes(), bytes.slice(finished.at(-1)?.[1] ?? 0, size));
    }
  }
});

Deno.test("a file that grows a byte at a time gives each line once, whatever its mark", () => {
  const text = "\ufeffone\r\né😀\rtwo\n";
  const utf32 = new Uint8Array(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
  using folder = tempFolder();
  for (const bytes of [utf8(text), Buffer.from(text, "utf16le"), utf32]) {
    const path = folder.file();
    using file = openFile(path);
    const seen = [];
    for (const byte of bytes) {
      appendFileSync(path, Uint8Array.of(byte));
      seen.push(...file.lines({ partial: false }));
    }
    assertEquals([seen, file.position], [["one", "é😀", "two"], bytes.length]);
  }
});

Deno.test("a peek at an unfinished line does not keep it from growing", () => {
  using folder = tempFolder();
  const path = folder.file("one\ntw");
  using file = openFile(path);
  assertEquals([[...file.lines({ partial: false })], file.peekLine()], [["one"], some("tw")]);
  appendFileSync(path, "o\n");
  assertEquals([[...file.lines({ partial: false })], file.peekLine()], [["two"], none()]);
});

Deno.test("long runs of lines and peeks equal a plain split, with each newline", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."aaaaé\n\r\0"), maxLength: 900, size: "max" });
  const newlines = fc.constantFrom("\n", "\r\n", "\r", "\0");
  await check(
    fc.property(text, fc.boolean(), newlines, fc.nat(9), (given, isAscii, newline, every) => {
      const text = isAscii ? given.replaceAll("é", "e") : given;
      const lines = text.split(newline);
      const stream = memoryStream(text, { newline });
      let position = 0;
      for (const [i, line] of (lines.at(-1) === "" ? lines.slice(0, -1) : lines).entries()) {
        if (i % 3 === 0) assertEquals(stream.peekLine(), some(line));
        assertEquals(stream.readLine(), some(line));
        position = Math.min(position + utf8(line + newline).length, utf8(text).length);
        if (i % every === 0) assertEquals(stream.position, position);
      }
      assertEquals(stream.readLine(), none());
    }),
  );
});

Deno.test("a progress bar's CR stays inside its line", () => {
  assertEquals([...memoryStream("10%\r99% done\n", { newline: "\n" }).lines()], ["10%\r99% done"]);
});

Deno.test("with newline CR, a line comes at once and waits for no next byte", async () => {
  const source = new ReadableStream({ start: (controller) => controller.enqueue(utf8("ok\r")) });
  await using reader = new StreamReader(source, { newline: "\r" });
  assertEquals(await reader.readLine(), some("ok"));
});

Deno.test("maxLineLength counts all but the ending", async () => {
  const open = (text) => pipeOf([utf8(text)], { newline: "\r\n", maxLineLength: 3 });
  assertEquals([...open("a\rb\r\nab\r").lines()], ["a\rb", "ab\r"]);
  for (const text of ["a\n\rb\r\n", "abc\r"]) await fails("too-long", () => open(text).readLine());
});

Deno.test("writeLine() writes the stream's newline", async () => {
  for (const written of Object.values(WRITERS)) {
    for (const newline of ["\n", "\r\n", "\r", "\0"]) {
      const bytes = await written(async (stream) => {
        for (const line of ["a\n", "b", "é"]) await stream.writeLine(line);
      }, { newline });
      assertEquals(bytes, utf8(`a\n${newline}b${newline}é${newline}`));
    }
  }
});

Deno.test("a bad line option is refused at once", () => {
  assertThrows(() => memoryStream("", { newline: ";" }), RangeError, "newline");
  assertThrows(() => memoryStream().lines({ keepEnds: 1 }), TypeError, "keepEnds");
  assertThrows(
    () => new StreamReader(webSource([])).lineBatches({ partial: 0 }),
    TypeError,
    "partial",
  );
});
