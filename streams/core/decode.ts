// Turning buffered bytes into text. Nothing here consumes: the caller does, once all has gone well.

import type { Encoding } from "../encoding/encoding.ts";
import { UNICODE_ENCODINGS } from "../encoding/unicode.ts";
import { StreamError } from "../error.ts";
import { checkText, type Settings } from "../options.ts";
import { MORE, type More, type ReadBuffer } from "./read_buffer.ts";

/** The index at which text starts. At offset 0 that is after any mark, which sets the encoding. */
export function textStart(buffer: ReadBuffer, settings: Settings): number | More {
  checkText("read text", settings);
  const { bytes, start, available } = buffer;
  if (buffer.base + start !== 0) return start;
  // The encoding's own mark comes first: UTF-16LE that starts with a NUL looks like UTF-32LE.
  for (const encoding of [settings.encoding, ...UNICODE_ENCODINGS]) {
    const { mark } = encoding;
    if (!mark?.every((byte, i) => i >= available || bytes[start + i] === byte)) continue;
    if (available >= mark.length) {
      settings.encoding = encoding;
      settings.bom = true;
      return start + mark.length;
    }
    if (!buffer.ended) return MORE;
  }
  return start;
}

/** The text of `buffer.bytes[from..to]`, or `undefined` if it has none. */
export function tryDecode(
  buffer: ReadBuffer,
  { encoding, fatal }: Settings,
  from: number,
  to: number,
): string | undefined {
  try {
    return encoding.decode(buffer.bytes.subarray(from, to), fatal);
  } catch {
    return undefined;
  }
}

/** The text of `buffer.bytes[from..to]`. An error names the first bad byte. */
export function decode(buffer: ReadBuffer, settings: Settings, from: number, to: number): string {
  const text = tryDecode(buffer, settings, from, to);
  if (text !== undefined) return text;

  const { findBadByte: ownSearch } = settings.encoding;
  const at = ownSearch
    ? from + ownSearch(buffer.bytes.subarray(from, to))
    : findBadByte(buffer, settings, from, to);
  if (at === to) {
    const position = buffer.base + from;
    const message = `Cannot read ${to - from} bytes at position ${position}: too long for a string`;
    throw new StreamError("too-long", message, { position });
  }
  const position = buffer.base + at;
  const byte = buffer.bytes[at];
  const encoding = settings.encoding.name;
  const hex = byte.toString(16).toUpperCase().padStart(2, "0");
  throw new StreamError(
    "decode",
    `Cannot decode byte 0x${hex} at position ${position} as ${encoding}: ` +
      "set `encoding` if the file uses another",
    { position, encoding, byte },
  );
}

function skipChars(
  encoding: Encoding,
  bytes: Uint8Array,
  at: number,
  end: number,
  count: number,
): number {
  for (; count > 0 && at < end; count--) at += encoding.charLength!(bytes, at, end) || end - at;
  return at;
}

/** The index of the first character that does not decode, or `to`: by blocks, then one by one. */
function findBadByte(buffer: ReadBuffer, settings: Settings, from: number, to: number): number {
  let at = from;
  for (const count of [1024, 1]) {
    while (at < to) {
      const next = skipChars(settings.encoding, buffer.bytes, at, to, count);
      if (tryDecode(buffer, settings, at, next) === undefined) break;
      at = next;
    }
  }
  return at;
}
