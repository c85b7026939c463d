// The Chinese, Japanese and Korean encodings. In each, the bytes of CR, LF and NUL mean nothing else.

import { type Decoder, decodeWith, type Encoding } from "./_encoding.ts";
import { legacyDecoder } from "./_legacy_decoder.ts";
import { multiByteEncoder } from "./_multi_byte_encoder.ts";

/** The index of the byte at which a decoder fails, or of the last if the data is cut short. */
function stepToBadByte(name: string, bytes: Uint8Array): number {
  const decoder = legacyDecoder(name, true);
  let at = 0;
  try {
    for (; at < bytes.length; at++) decoder.decode(bytes.subarray(at, at + 1), { stream: true });
    decoder.decode();
    return at;
  } catch {
    return Math.min(at, bytes.length - 1);
  }
}

/** The four Big5 characters that are two code points each, by the byte that follows 0x88. */
const BIG5_PAIRS: Record<number, string | undefined> = {
  0x62: "\xca\u0304",
  0x64: "\xca\u030c",
  0xa3: "\xea\u0304",
  0xa5: "\xea\u030c",
};

/** Keeps those four from `decode`, since Chromium reads them as a control and half a pair. */
function withBig5Pairs(decode: Encoding["decode"]): Encoding["decode"] {
  return (bytes, fatal) => {
    let text = "";
    let from = 0;
    const end = bytes.lastIndexOf(0x88) + 1;
    for (let at = 0; at < end; at += bytes[at] > 0x80 && bytes[at] < 0xff ? 2 : 1) {
      const pair = bytes[at] === 0x88 ? BIG5_PAIRS[bytes[at + 1]] : undefined;
      if (pair === undefined) continue;
      text += decode(bytes.subarray(from, at), fatal) + pair;
      from = at + 2;
    }
    return text + decode(bytes.subarray(from), fatal);
  };
}

/** In Chromium a bad sequence that starts with 0x8F changes the next character, even in one call. */
function withEucJpIsolated(decode: Encoding["decode"]): Encoding["decode"] {
  const charLength = stepper("euc-jp");
  return (bytes, fatal) => {
    let text = decode(bytes, fatal);
    if (!text.includes("\ufffd") || !bytes.includes(0x8f)) return text;
    text = "";
    for (let at = 0; at < bytes.length;) {
      const end = at + (charLength(bytes, at, bytes.length) || bytes.length);
      text += decode(bytes.subarray(at, at = end), false);
    }
    return text;
  };
}

/** Measures a character by feeding a decoder one byte at a time. */
function stepper(name: string): NonNullable<Encoding["charLength"]> {
  let decoder: Decoder | undefined;
  return (bytes, at, end) => {
    if (bytes[at] < 0x80) return 1;
    decoder ??= legacyDecoder(name, false);
    let length = 0;
    let text = "";
    while (text === "" && at + length < end) {
      text = decoder.decode(bytes.subarray(at + length, at + length + 1), { stream: true });
      length++;
    }
    const rest = decoder.decode();
    if (text !== "" && text[0] !== "\ufffd") return length;
    decoder = undefined; // As in `decodeWith`.
    if (text === "") return 0;
    // After a bad sequence, the decoder reads again from the first byte that can stand alone.
    return (text + rest).length === 1 ? length : bytes[at + 1] < 0x80 ? 1 : length - 1;
  };
}

/** The encoding with the standard name `name`. */
export function multiByte(name: string): Encoding {
  const make = (fatal: boolean): Decoder => legacyDecoder(name, fatal);
  if (name === "iso-2022-jp") {
    return {
      name,
      unit: 1,
      extendsAscii: false,
      // A decoder for each call, so that no escape outlives its line.
      decode: (bytes, fatal) => make(fatal).decode(bytes),
      findBadByte: (bytes) => stepToBadByte(name, bytes),
    };
  }
  let decode = decodeWith(make);
  if (name === "big5") decode = withBig5Pairs(decode);
  if (name === "euc-jp") decode = withEucJpIsolated(decode);
  return {
    name,
    unit: 1,
    extendsAscii: true,
    decode,
    charLength: stepper(name),
    encoder: multiByteEncoder(name, decode),
  };
}
