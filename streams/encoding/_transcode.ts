// Between bytes and text, with errors that say where in the stream the fault is.

import { badData, StreamError, unsupported } from "../error.ts";
import type { Encoder, Encoding } from "./_encoding.ts";

/**
 * An encoding, and what to do about bad data in it.
 *
 * @internal
 */
export interface Conversion {
  readonly encoding: Encoding;
  /** Whether bad data throws, and is not replaced. */
  readonly fatal: boolean;
  /** What an error suggests, in place of the options of a stream. */
  readonly advice?: string;
  /** What an error suggests if the stream is not text at all. */
  adviceOnFormat?: () => string | undefined;
}

export function hex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** The text of `bytes`, or `undefined` if they have none. */
export function tryDecode({ encoding, fatal }: Conversion, bytes: Uint8Array): string | undefined {
  try {
    return encoding.decode(bytes, fatal);
  } catch {
    return undefined;
  }
}

/** The text of `bytes`, which start at the offset `start`. An error names the first bad byte. */
export function decode(conversion: Conversion, bytes: Uint8Array, start: number): string {
  const text = tryDecode(conversion, bytes);
  if (text !== undefined) return text;

  const { encoding } = conversion;
  const advice = conversion.advice ?? conversion.adviceOnFormat?.() ??
    "set `encoding` if the file uses another";
  const at = encoding.findBadByte?.(bytes) ?? findBadByte(conversion, bytes);
  if (at === bytes.length) throw badData("too-long", `${at} bytes`, start, "too long for a string");
  const position = start + at;
  throw new StreamError(
    "decode",
    `Cannot decode byte 0x${hex(bytes[at])} at position ${position} as ${encoding.name}: ${advice}`,
    { position, encoding: encoding.name, byte: bytes[at] },
  );
}

/** As {@linkcode decode}, but leaves out a last character that is cut short. */
export function decodeWhole(conversion: Conversion, bytes: Uint8Array, start: number): string {
  const { encoding } = conversion;
  if (!encoding.charLength) return encoding.decode(bytes, false).replace(/\ufffd$/, "");
  // Fast path: a byte below 0x30 is never part of a longer character, so the walk can start at one.
  const tail = Math.max(bytes.length - 256, 0);
  const lone = encoding.unit === 1 ? bytes.subarray(tail).findLastIndex((byte) => byte < 0x30) : -1;
  let end = lone < 0 ? 0 : tail + lone;
  for (let length = 1; length > 0 && end < bytes.length; end += length) {
    length = encoding.charLength(bytes, end, bytes.length);
  }
  return decode(conversion, bytes.subarray(0, end), start);
}

function skipChars(encoding: Encoding, bytes: Uint8Array, at: number, count: number): number {
  const end = bytes.length;
  for (; count > 0 && at < end; count--) at += encoding.charLength!(bytes, at, end) || end - at;
  return at;
}

/** The index of the first character that does not decode, or the length: by blocks, then singly. */
function findBadByte(conversion: Conversion, bytes: Uint8Array): number {
  let at = 0;
  for (const count of [1024, 1]) {
    while (at < bytes.length) {
      const next = skipChars(conversion.encoding, bytes, at, count);
      if (tryDecode(conversion, bytes.subarray(at, next)) === undefined) break;
      at = next;
    }
  }
  return at;
}

/** Throws if `encoding` can only be read. */
export function encoderOf(encoding: Encoding): Encoder {
  if (encoding.encoder) return encoding.encoder;
  throw unsupported("write text", `${encoding.name} can be read, but not written`);
}

/** The most bytes that `text` can take. */
export function maxBytes({ encoding }: Conversion, text: string): number {
  return text.length * encoderOf(encoding).maxBytes;
}

/** Encodes `text` into `target`, which is at the offset `start`, and returns the bytes written. */
export function encode(
  conversion: Conversion,
  text: string,
  target: Uint8Array,
  start: number,
): number {
  const { encoding, fatal, advice = 'set another `encoding`, or `errors: "replace"`' } = conversion;
  const encoder = encoderOf(encoding);
  for (let count = 0;;) {
    const { read, written } = encoder.encodeInto(text, count > 0 ? target.subarray(count) : target);
    count += written;
    if (read === text.length) return count;
    const codePoint = text.codePointAt(read)!;
    if (fatal) {
      const position = start + count;
      throw new StreamError(
        "encode",
        `Cannot encode U+${
          hex(codePoint, 4)
        } at position ${position} as ${encoding.name}: ${advice}`,
        { position, encoding: encoding.name, codePoint },
      );
    }
    count += encoder.encodeInto(encoder.replacement, target.subarray(count)).written;
    text = text.slice(read + (codePoint > 0xffff ? 2 : 1));
  }
}
