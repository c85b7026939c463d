// The encodings from before Unicode. In each of them, the bytes of CR and LF mean nothing else.

// In a browser this is the native decoder. Elsewhere it replaces one that has wrong tables on Node.
import { TextDecoder } from "@exodus/bytes/encoding-browser.js";
import { createSinglebyteDecoder, createSinglebyteEncoder } from "@exodus/bytes/single-byte.js";
import { decodeWith, type Encoding } from "./encoding.ts";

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

/** The index of the byte at which a decoder fails, or of the last if the data is cut short. */
function stepToBadByte(name: string, bytes: Uint8Array): number {
  const decoder = new TextDecoder(name, { fatal: true });
  let at = 0;
  try {
    for (; at < bytes.length; at++) decoder.decode(bytes.subarray(at, at + 1), { stream: true });
    decoder.decode();
    return at;
  } catch {
    return Math.min(at, bytes.length - 1);
  }
}

/** A Chinese, Japanese or Korean encoding, which can only be read. */
export function multiByte(name: string): Encoding {
  const decode = decodeWith(TextDecoder, name);
  if (name === "iso-2022-jp") {
    return {
      name,
      unit: 1,
      decode,
      findBadByte: (bytes) => stepToBadByte(name, bytes),
    };
  }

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
