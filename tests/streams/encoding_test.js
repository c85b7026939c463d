import { createMultibyteEncoder } from "@exodus/bytes/multi-byte.js";
import { memoryStream } from "@platen/kit/streams";
import { assert, assertEquals } from "@std/assert";
import { fromHex } from "../_support/mod.js";
import { everyCut, fails } from "./_kinds.js";
import encodings from "./fixtures/encodings.json" with { type: "json" };

Deno.test("each character of Python's samples is read, wherever the bytes are cut", async () => {
  for (const [encoding, text, hex] of encodings) {
    // In a code page no cut can fall inside a character.
    if (encoding === "iso-2022-jp" || text.length > 50) continue;
    for (const stream of everyCut(fromHex(hex), { encoding })) {
      const chars = [];
      while (!await stream.atEnd()) chars.push((await stream.readChar()).get());
      assertEquals(chars, [...text], encoding);
    }
  }
});

Deno.test("every byte of a code page reads by the character as it does whole", () => {
  for (const [encoding, text, hex] of encodings.filter(([, text]) => text.length > 50)) {
    const stream = memoryStream(fromHex(hex), { encoding });
    for (const char of text) assertEquals(stream.readChar().get(), char, encoding);
  }
});

Deno.test("EBCDIC is written under each of its names", () => {
  for (const encoding of ["cp037", "IBM037", "ibm-37"]) {
    assertEquals(memoryStream("Hi 9", { encoding }).toBytes(), fromHex("c88940f9"));
  }
});

for (const encoding of ["shift_jis", "euc-jp", "gbk", "gb18030", "big5", "euc-kr"]) {
  Deno.test(`each character is written in ${encoding} as the WHATWG encoder writes it`, () => {
    const encode = createMultibyteEncoder(encoding);
    const stream = memoryStream("", { encoding, errors: "replace" });
    const codePoints = [];
    for (let code = 0x80; code <= 0x10ffff; code += code < 0x2b000 ? 1 : 997) {
      if (code < 0xd800 || code > 0xdfff) codePoints.push(code);
    }
    stream.write(codePoints.map((code) => String.fromCodePoint(code) + "\n").join(""));
    const all = stream.toBytes();
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0; // Most characters are refused, and each trace takes time.
    let [at, compared] = [0, 0];
    for (const code of codePoints) {
      const char = String.fromCodePoint(code);
      const ours = all.subarray(at, at = all.indexOf(0x0a, at));
      at++;
      const isRefused = ours.length === 1 && ours[0] === 0x3f;
      let theirs;
      try {
        theirs = encode(char);
      } catch {
        // JIS X 0212 and the user's own rows can be read, so they are written too.
        if (!isRefused) assertEquals(new TextDecoder(encoding).decode(ours), char);
        continue;
      }
      // GB18030 of 2022 gives 18 private codes away: their bytes would read back as other characters.
      if (isRefused) {
        assert(code >= 0xe78d && code <= 0xe864 && encoding.startsWith("gb"), `${code}`);
      } else if (ours.join() !== theirs.join()) {
        assertEquals(ours, theirs, `U+${code.toString(16)}`);
      }
      compared++;
    }
    Error.stackTraceLimit = limit;
    assert(compared > 7000);
  });
}

Deno.test("a character that a multi-byte encoding lacks is named, with its position", async () => {
  const stream = memoryStream("", { encoding: "shift_jis" });
  const error = await fails("encode", () => stream.write("表a한"), "U+D55C");
  assertEquals([error.position, stream.toBytes().length], [3, 0]);
});

Deno.test("cp273 writes the macron as glibc does, and the overline as Python does", () => {
  assertEquals([...memoryStream("¯‾", { encoding: "cp273" }).toBytes()], [0xbc, 0xbc]);
});
