import { memoryStream, openFile, Stream, StreamReader } from "@platen/kit/streams";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { appendFileSync } from "node:fs";
import { check, fc, fromHex, tempFolder, utf8 } from "../_support/mod.js";
import { everyCut, fails, pipeOf, webSource } from "./_kinds.js";

const CUT = { maxLineLength: 16, longLines: "cut" };

Deno.test("a line that is too long is cut, and the next is whole", async () => {
  for (const stream of everyCut(utf8(`ok\n${"y".repeat(40)}\nnext`), CUT)) {
    assertEquals(await Array.fromAsync(stream.lines()), ["ok", "y".repeat(16), "next"]);
  }
});

Deno.test("cut lines, their endings and positions equal a plain model, wherever the chunks break", async () => {
  const text = fc.string({
    unit: fc.constantFrom(..."aaaaé€😀\x85\r\n"),
    maxLength: 60,
    size: "max",
  });
  const options = fc.record({
    encoding: fc.constantFrom("utf-8", "utf-16le"),
    newline: fc.constantFrom(undefined, "\n", "\r\n", "\x85"),
    maxLineLength: fc.nat(12),
  });
  await check(
    fc.asyncProperty(
      text,
      options,
      fc.boolean(),
      fc.integer({ min: 1, max: 70 }),
      async (text, options, keepEnds, size) => {
        const sizeOf = (text) => Buffer.byteLength(text, options.encoding);
        const parts = text.split(new RegExp(`(${options.newline ?? "\r\n|\r|\n"})`));
        const expected = [];
        for (let i = 0, position = 0; i < parts.length && parts[i] + (parts[i + 1] ?? ""); i += 2) {
          const [chars, ending] = [[...parts[i]], parts[i + 1] ?? ""];
          while (sizeOf(chars.join("")) > options.maxLineLength) chars.pop();
          position += sizeOf(parts[i] + ending);
          expected.push([chars.join("") + (keepEnds ? ending : ""), position]);
        }
        const bytes = Buffer.from(text, options.encoding);
        const chunks = Array.from(
          { length: Math.ceil(bytes.length / size) },
          (_, i) => bytes.subarray(i * size, i * size + size),
        );
        options = { ...options, longLines: "cut" };
        for (
          const stream of [pipeOf(chunks, options), new StreamReader(webSource(chunks), options)]
        ) {
          const lines = [];
          for await (const line of stream.lines({ keepEnds })) lines.push([line, stream.position]);
          assertEquals(lines, expected);
        }
      },
    ),
    1000,
  );
});

Deno.test("a peek at a line that is too long consumes nothing", async () => {
  const data = utf8("y".repeat(40) + "\nz");
  for (const stream of everyCut(data, CUT)) {
    assertEquals([(await stream.peekLine()).get(), stream.position], ["y".repeat(16), 0]);
    assertEquals(await stream.readAllBytes(), data);
  }
});

Deno.test("the rest of a line that is cut is neither kept nor decoded", () => {
  let [left, largest] = [2 ** 26, 0];
  const stream = new Stream({
    read(buffer) {
      largest = Math.max(largest, buffer.buffer.byteLength);
      buffer.fill(0xff).fill(0x61, 0, left === 2 ** 26 ? 16 : 0);
      return (left -= buffer.length) < 0 ? 0 : buffer.length;
    },
  }, CUT);
  assertEquals([[...stream.lines()], stream.position], [["a".repeat(16)], 2 ** 26]);
  assert(largest < 2 ** 20, `The buffer grew to ${largest} bytes`);
});

Deno.test("an unfinished line that is too long is left for when the file has grown", () => {
  using folder = tempFolder();
  const path = folder.file("a\n" + "y".repeat(99));
  using file = openFile(path, { ...CUT, bufferSize: 8 });
  assertEquals([[...file.lines({ partial: false })], file.position], [["a"], 2]);
  assertEquals(file.peekString(3), "yyy");
  appendFileSync(path, "\nb\n");
  assertEquals([...file.lines({ partial: false })], ["y".repeat(16), "b"]);
});

Deno.test("U+0085 ends a line, and is written, in each encoding that has it", async () => {
  const samples = [
    ...["cp037", "cp273", "cp500", "cp1047", "IBM01140"].map((name) => [name, "c115c215"]),
    ["latin1", "41854285"],
    ["utf-8", "41c28542c285"],
    ["utf-16be", "0041008500420085"],
  ];
  for (const [encoding, hex] of samples) {
    for (const stream of everyCut(fromHex(hex), { encoding, newline: "\x85" })) {
      assertEquals(await Array.fromAsync(stream.lines()), ["A", "B"]);
    }
    const output = memoryStream("", { encoding, newline: "\x85" });
    for (const line of "AB") output.writeLine(line);
    assertEquals(output.toBytes(), fromHex(hex));
  }
  assertEquals([...memoryStream("Å\n\x85", { newline: "\x85" }).lines()], ["Å\n"]); // Å is C3 85.
  assertThrows(
    () => memoryStream("", { encoding: "cp1252", newline: "\x85" }),
    RangeError,
    "U+0085",
  );
});

Deno.test("a cut line that is waiting for its end is refused to any read but a line's", async () => {
  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  await using reader = new StreamReader(readable, { maxLineLength: 4, longLines: "cut" });
  const lines = reader.lines();
  lines.next();
  await writer.write(utf8("0123456789"));
  await new Promise((resolve) => setTimeout(resolve));
  await lines.return();
  await fails("too-long", () => reader.peekBytes(1), "read it as a line");
  writer.write(utf8("abc\nnext\n"));
  assertEquals([reader.position, (await reader.readLine()).get(), await reader.readString(4)], [
    0,
    "0123",
    "next",
  ]);
});

Deno.test("a cut keeps the same characters whether or not a blank comes shortly before it", () => {
  for (const encoding of ["utf-8", "shift_jis", "gb18030", "euc-jp", "utf-16be"]) {
    const sizeOf = (text) => memoryStream(text, { encoding }).size.get();
    const wide = encoding === "gb18030" ? "表😀" : "表ソ";
    for (const separator of [" ", "x"]) {
      const chars = [...wide.repeat(200), separator, ...wide.repeat(3)];
      for (let count = 399; count < chars.length; count++) {
        const kept = chars.slice(0, count).join("");
        const maxLineLength = sizeOf(kept + chars[count]) - 1;
        const stream = memoryStream(chars.join(""), { encoding, maxLineLength, longLines: "cut" });
        assertEquals(stream.readLine().get(), kept);
      }
    }
  }
});
