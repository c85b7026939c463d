// UTF-8, UTF-16 and UTF-32.

import { textCodecs, utf8Encoder } from "../../_internal/host.ts";
import { decodeWith, type Encoder, type Encoding, unitAt } from "./_encoding.ts";

const LONE_SURROGATE = /\p{Cs}/u;

/** `write` encodes text that has no lone surrogate, and returns the bytes written. */
function unicodeEncoder(
  maxBytes: number,
  write: (text: string, target: Uint8Array) => number,
): Encoder {
  return {
    replacement: "\ufffd",
    maxBytes,
    encodeInto(text, target) {
      const lone = text.search(LONE_SURROGATE);
      const good = lone < 0 ? text : text.slice(0, lone);
      return { read: good.length, written: write(good, target) };
    },
  };
}

function nativeDecode(name: string): Encoding["decode"] {
  return decodeWith((fatal) => new (textCodecs().TextDecoder)(name, { fatal, ignoreBOM: true }));
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The character in the two to four bytes at `at`, which {@linkcode utf8Length} has measured. */
function utf8Char(bytes: Uint8Array, at: number, length: number): string | undefined {
  // A bad sequence is shorter than its first byte promises.
  if (length < 2 || Math.clz32(~bytes[at] << 24) !== length) return undefined;
  let code = bytes[at] & 0x7f >> length;
  for (let i = 1; i < length; i++) code = code << 6 | bytes[at + i] & 0x3f;
  return length < 4 ? String.fromCharCode(code) : String.fromCodePoint(code);
}

function utf8Length(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  const length = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates, and values past U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let i = 1; i < length; i++, low = 0x80, high = 0xbf) {
    if (at + i >= end) return 0;
    if (bytes[at + i] < low || bytes[at + i] > high) return i;
  }
  return length;
}

function utf8(): Encoding {
  return {
    name: "utf-8",
    unit: 1,
    extendsAscii: true,
    nextLine: [0xc2, 0x85],
    mark: [0xef, 0xbb, 0xbf],
    decode: nativeDecode("utf-8"),
    charLength: utf8Length,
    quickChar: utf8Char,
    encoder: unicodeEncoder(3, (text, target) => utf8Encoder().encodeInto(text, target).written),
  };
}

function utf16(bigEndian: boolean): Encoding {
  const name = bigEndian ? "utf-16be" : "utf-16le";
  return {
    name,
    unit: 2,
    extendsAscii: false,
    bigEndian,
    nextLine: [0x85],
    mark: bigEndian ? [0xfe, 0xff] : [0xff, 0xfe],
    decode: nativeDecode(name),
    charLength(bytes, at, end) {
      if (at + 2 > end) return 0;
      if ((unitAt(this, bytes, at) & 0xfc00) !== 0xd800) return 2;
      if (at + 4 > end) return 0;
      return (unitAt(this, bytes, at + 2) & 0xfc00) === 0xdc00 ? 4 : 2;
    },
    quickChar(bytes, at, length) {
      const code = length === 2 ? unitAt(this, bytes, at) : 0xd800;
      return (code & 0xf800) === 0xd800 ? undefined : String.fromCharCode(code);
    },
    encoder: unicodeEncoder(2, (text, target) => {
      const view = viewOf(target);
      for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), !bigEndian);
      return 2 * text.length;
    }),
  };
}

function decodeUtf32(bytes: Uint8Array, fatal: boolean, bigEndian: boolean): string {
  const view = viewOf(bytes);
  const block: number[] = [];
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const code = at + 4 <= bytes.length ? view.getUint32(at, !bigEndian) : Infinity;
    const isValid = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
    if (!isValid && fatal) throw new TypeError("The data is not valid UTF-32");
    if (block.push(isValid ? code : 0xfffd) === 4096) {
      text += String.fromCodePoint(...block.splice(0));
    }
  }
  return text + String.fromCodePoint(...block);
}

function utf32(bigEndian: boolean): Encoding {
  return {
    name: bigEndian ? "utf-32be" : "utf-32le",
    unit: 4,
    extendsAscii: false,
    bigEndian,
    nextLine: [0x85],
    mark: bigEndian ? [0, 0, 0xfe, 0xff] : [0xff, 0xfe, 0, 0],
    decode: (bytes, fatal) => decodeUtf32(bytes, fatal, bigEndian),
    charLength: (_, at, end) => at + 4 <= end ? 4 : 0,
    encoder: unicodeEncoder(4, (text, target) => {
      const view = viewOf(target);
      let at = 0;
      for (const char of text) {
        view.setUint32(at, char.codePointAt(0)!, !bigEndian);
        at += 4;
      }
      return at;
    }),
  };
}

/** In the order in which their marks are tried: that of UTF-32LE begins with that of UTF-16LE. */
export const UNICODE_ENCODINGS: readonly Encoding[] = [
  /* @__PURE__ */ utf8(),
  /* @__PURE__ */ utf32(false),
  /* @__PURE__ */ utf32(true),
  /* @__PURE__ */ utf16(false),
  /* @__PURE__ */ utf16(true),
];
