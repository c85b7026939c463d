// The encodings from before Unicode. In each of them, the bytes of CR and LF mean nothing else.

import { createSinglebyteDecoder, createSinglebyteEncoder } from "@exodus/bytes/single-byte.js";
import { type Encoding, hostDecode } from "./_encoding.ts";

/** A single-byte code page, or `undefined` if `name` is not the standard name of one. */
export function codePage(name: string): Encoding | undefined {
  const table = name === "ascii" ? "iso-8859-1" : name;
  let encode: (text: string) => Uint8Array;
  try {
    encode = createSinglebyteEncoder(table);
  } catch {
    return undefined;
  }
  const decodeTable = createSinglebyteDecoder(table, true);
  const decodeLoosely = name === "ascii"
    ? (bytes: Uint8Array) => decodeTable(bytes).replace(/[\x80-\xff]/g, "\ufffd")
    : decodeTable;
  const upperHalf = decodeLoosely(Uint8Array.from({ length: 128 }, (_, i) => 128 + i));
  return {
    name,
    unit: 1,
    decode(bytes, fatal) {
      const text = decodeLoosely(bytes);
      if (fatal && text.includes("\ufffd")) throw new TypeError(`The data is not valid ${name}`);
      return text;
    },
    charLength: () => 1,
    encoder: {
      lacks: new RegExp(`[^\\0-\\x7f${upperHalf.replaceAll("\ufffd", "")}]`, "gu"),
      replacement: "?",
      maxBytes: 1,
      encodeInto(text, target) {
        target.set(encode(text));
        return text.length;
      },
    },
  };
}

/** A Chinese, Japanese or Korean encoding, which the host decodes and nothing encodes. */
export function multiByte(name: string): Encoding {
  const decode = hostDecode(name);
  if (name === "iso-2022-jp") return { name, unit: 1, decode };

  const stepper = new TextDecoder(name);
  function charLength(bytes: Uint8Array, at: number, end: number): number {
    if (bytes[at] < 0x80) return 1;
    let length = 0;
    let text = "";
    while (text === "" && at + length < end) {
      text = stepper.decode(bytes.subarray(at + length, at + length + 1), { stream: true });
      length++;
    }
    const rest = stepper.decode();
    if (text === "") return 0;
    // After a bad sequence, the decoder reads again from the first byte that can stand alone.
    if (text[0] !== "\ufffd" || (text + rest).length === 1) return length;
    return bytes[at + 1] < 0x80 ? 1 : length - 1;
  }
  return { name, unit: 1, decode, charLength };
}
