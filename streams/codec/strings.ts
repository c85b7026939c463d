// Codecs for text. Each has an encoding of its own, so its bytes mean the same on any stream.

import { checkChoice, checkObject, checkType, outOfRange, show } from "../../_internal/check.ts";
import { type Conversion, decode, encode, maxBytes } from "../encoding/_transcode.ts";
import { type Encoding, unitAt } from "../encoding/_encoding.ts";
import { findEncoding } from "../encoding/_labels.ts";
import { badData } from "../error.ts";
import {
  type AnyCodec,
  checkCodecLength,
  type Codec,
  type ValueSource,
  type VariableCodec,
  variableCodec,
} from "./codec.ts";
import { restCodec } from "./_rest.ts";
import { bytesIn, positionIn } from "./_view.ts";

/** Options for {@linkcode cString}, and for the text of `prefixed`. */
export interface CStringOptions {
  /** The encoding. Defaults to "utf-8", whatever the stream's is. */
  encoding?: string;
  /** Whether bad bytes and unencodable characters throw or are replaced. Defaults to "throw". */
  errors?: "throw" | "replace";
}

/** Options for {@linkcode string}. */
export interface StringOptions extends CStringOptions {
  /**
   * What fills the bytes after the text. With NUL, the default, the text ends at the first NUL.
   * With a space, trailing spaces are removed. With "", nothing is removed, and the text must fit
   * exactly.
   */
  pad?: "\0" | " " | "";
}

export function conversionFor(action: string, options: CStringOptions): Conversion {
  checkObject(action, "options", options);
  const encoding = findEncoding(action, options.encoding ?? "utf-8");
  const { errors = "throw" } = options;
  checkChoice(action, "errors", errors, ["throw", "replace"]);
  const advice = 'set `encoding` on the codec if it is another, or `errors: "replace"`';
  return { encoding, fatal: errors === "throw", advice };
}

/** Room for most texts, since making an array costs more than encoding into it. */
const scratch = /* @__PURE__ */ new Uint8Array(1024);

/** The bytes of `text`, which will be written at `position`. The next call may overwrite them. */
function bytesOf(conversion: Conversion, text: string, position: number): Uint8Array {
  checkType("write a string", "the value", text, "string");
  const size = maxBytes(conversion, text);
  const bytes = size <= scratch.length ? scratch : new Uint8Array(size);
  return bytes.subarray(0, encode(conversion, text, bytes, position));
}

/** The index of the first NUL from `from` on, or else the index after the last whole unit. */
function findNul(encoding: Encoding, bytes: Uint8Array, from: number): number {
  const { unit } = encoding;
  let at = from;
  while (at + unit <= bytes.length && unitAt(encoding, bytes, at) !== 0) at += unit;
  return at;
}

function unwritableText(text: string, reason: string): RangeError {
  return new RangeError(`Cannot write ${show(text)} as a string: ${reason}`);
}

function checkNoNul(text: string): void {
  if (text.includes("\0")) throw unwritableText(text, "it would end at its NUL");
}

/** Up to this many bytes, a loop is quicker than a call of the decoder. */
const SHORT = 16;

/** The text in `size` bytes up to any NUL, or `undefined` if a byte is not ASCII. */
function asciiIn(view: DataView, at: number, size: number, endsAtNul: boolean): string | undefined {
  const codes: number[] = [];
  for (let i = 0; i < size; i++) {
    const code = view.getUint8(at + i);
    if (code >= 0x80) return undefined;
    if (code === 0 && endsAtNul) break;
    codes.push(code);
  }
  return String.fromCharCode.apply(null, codes);
}

/** The text in the next `size` bytes of `source`, which must be buffered. */
export function textAhead(source: ValueSource, conversion: Conversion, size: number): string {
  const { view, index } = source;
  // Fast path: a few bytes of ASCII.
  const isShort = size <= SHORT && conversion.encoding.extendsAscii;
  return (isShort ? asciiIn(view, index, size, false) : undefined) ??
    decode(conversion, bytesIn(view, index, size), source.position);
}

function trimSpaces(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 0x20) end--;
  return text.slice(0, end);
}

/** Throws unless `text` reads back whole from a string that is padded with `pad`. */
function checkEnd(text: string, pad: string): void {
  if (pad === "\0") checkNoNul(text);
  else if (pad === " " && text.endsWith(" ")) {
    throw unwritableText(text, "its last space would read as padding");
  }
}

function fixedStringCodec(size: number, conversion: Conversion, pad: string): Codec<string> {
  const { encoding } = conversion;
  const endsAtNul = pad === "\0";
  const padByte = endsAtNul || encoding.extendsAscii ? pad.charCodeAt(0) : -1;
  const isShort = size <= SHORT && encoding.extendsAscii;

  function decodeAt(view: DataView, at: number): string {
    const bytes = bytesIn(view, at, size);
    const used = endsAtNul ? bytes.subarray(0, findNul(encoding, bytes, 0)) : bytes;
    return decode(conversion, used, positionIn(view, at));
  }

  return {
    size,
    read(view, at) {
      // Fast path: a few bytes of ASCII.
      const text = (isShort ? asciiIn(view, at, size, endsAtNul) : undefined) ?? decodeAt(view, at);
      return pad === " " ? trimSpaces(text) : text;
    },
    write(view, at, text) {
      const bytes = bytesOf(conversion, text, positionIn(view, at));
      if (bytes.length > size || (bytes.length < size && pad === "")) {
        throw unwritableText(text, `it takes ${bytes.length} bytes, and the codec has ${size}`);
      }
      checkEnd(text, pad);
      const target = bytesIn(view, at, size);
      target.set(bytes);
      if (bytes.length === size) return;
      if (padByte >= 0) return target.fill(padByte, bytes.length);
      encode(
        conversion,
        pad.repeat((size - bytes.length) / encoding.unit),
        target.subarray(bytes.length),
        0,
      );
    },
  };
}

/**
 * A codec for text. With "rest", it takes all the bytes left in the `within` or the stream.
 *
 * @throws {RangeError} From a write of text that is too long, or that would read back shorter.
 *
 * @example
 * ```ts
 * import { memoryStream, string } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const name = string(6, { encoding: "latin1", pad: " " });
 * const stream = memoryStream();
 * stream.writeValue(name, "Zoë");
 * assertEquals(stream.toBytes(), Uint8Array.of(0x5a, 0x6f, 0xeb, 32, 32, 32));
 * ```
 */
export function string(length: "rest", options?: StringOptions): VariableCodec<string>;
/** A codec for text in `length` bytes. */
export function string(length: number | bigint, options?: StringOptions): Codec<string>;
export function string(
  length: number | bigint | "rest",
  options: StringOptions = {},
): AnyCodec<string> {
  const action = "make a string codec";
  const conversion = conversionFor(action, options);
  const { unit, name } = conversion.encoding;
  const { pad = "\0" } = options;
  checkChoice(action, "pad", pad, ["\0", " ", ""]);
  if (length === "rest") {
    return restCodec(
      unit,
      (count) => fixedStringCodec(count * unit, conversion, pad),
      (sink, text) => {
        checkType("write a string", "the value", text, "string");
        checkEnd(text, pad);
        sink.addEncoded(conversion, text, "");
      },
      pad === "\0",
    );
  }
  const size = checkCodecLength(action, "size", length);
  if (size % unit !== 0) throw outOfRange(action, "size", `a multiple of ${unit} in ${name}`, size);
  return fixedStringCodec(size, conversion, pad);
}

/**
 * A codec for text that ends with a NUL.
 *
 * @throws {StreamError} "too-long", from a read that passes the stream's `maxLineLength`.
 *
 * @example
 * ```ts
 * import { cString, memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const stream = memoryStream("café\0tea\0");
 * assertEquals([stream.readValue(cString()), stream.position], ["café", 6]);
 * ```
 */
export function cString(options: CStringOptions = {}): VariableCodec<string> {
  const conversion = conversionFor("make a C string codec", options);
  const { encoding } = conversion;
  return variableCodec({
    minSize: encoding.unit,
    read(source) {
      const { position, maxTextLength } = source;
      const length = findNul(encoding, source.ahead(), source.resume() ?? 0);
      if (length > maxTextLength) {
        const reason = `it has no NUL within maxLineLength, ${maxTextLength} bytes`;
        throw badData("too-long", "the C string", position, reason);
      }
      if (!source.has(length + encoding.unit, "the C string")) return source.suspend(length);
      const text = textAhead(source, conversion, length);
      source.advance(length + encoding.unit);
      return text;
    },
    write(sink, text) {
      checkType("write a string", "the value", text, "string");
      checkNoNul(text);
      sink.addEncoded(conversion, text, "\0");
    },
  });
}
