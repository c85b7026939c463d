import {
  checkChoice,
  checkInteger,
  checkObject,
  checkType,
  outOfRange,
} from "../_internal/check.ts";
import type { Encoding } from "./encoding/_encoding.ts";
import { findEncoding } from "./encoding/_labels.ts";
import { unsupported } from "./error.ts";

/** The order of the bytes in a binary value. */
export type Endian = "little" | "big";

/** What ends a line. "\x85" is the next line character, which EBCDIC has at 0x15. */
export type Newline = "\n" | "\r\n" | "\r" | "\0" | "\x85";

/** Options for every kind of stream. Each kind ignores those that it has no use for. */
export interface StreamOptions {
  /** The encoding of text, unless a byte-order mark names another. Defaults to "utf-8". */
  encoding?: string;
  /**
   * What to do with bytes that cannot be decoded, and characters that cannot be encoded: throw, or
   * replace them with U+FFFD ("?" when writing a code page). Defaults to "throw".
   */
  errors?: "throw" | "replace";
  /**
   * Whether text written at offset 0 starts with a byte-order mark. Defaults to true for "utf-16"
   * and "utf-32", whose names give no byte order, and otherwise to false.
   */
  bom?: boolean;
  /** Whether to detect a byte-order mark. If false, a mark is read as text. Defaults to true. */
  detectBom?: boolean;
  /**
   * The only line ending, which `writeLine` also writes. By default LF, CRLF and CR all end a line,
   * and LF is written.
   */
  newline?: Newline;
  /** Whether to refuse reads and writes of text. Defaults to false. */
  binary?: boolean;
  /** The byte order of binary values. Defaults to "little". */
  endian?: Endian;
  /** The most bytes in a line or a `cString`, without its ending. Defaults to 64 MiB. */
  maxLineLength?: number;
  /**
   * What to do with a line longer than `maxLineLength`: throw, or cut it after its last whole
   * character and skip the rest. Defaults to "throw".
   */
  longLines?: "throw" | "cut";
  /** The most bytes in a value that a codec reads. Defaults to 2 GiB, which is also the maximum. */
  maxValueLength?: number;
  /** The bytes to read at a time, and to gather before writing. 0 is unbuffered. Defaults to 64 KiB. */
  bufferSize?: number;
}

/** Options for `StreamReader` and `StreamWriter`. */
export interface AsyncStreamOptions extends StreamOptions {
  /** An abort cancels the source or the sink. Calls then reject with the signal's `reason`. */
  signal?: AbortSignal;
}

/** Options for `StreamReader` and `inputLines`. */
export interface ReaderOptions extends AsyncStreamOptions {
  /**
   * Whether to decompress the source if it is gzip. Defaults to false for a `StreamReader`,
   * and to true for `inputLines`.
   */
  decompress?: boolean;
}

/** Options for `lines` and `lineBatches`. */
export interface LineOptions {
  /** Whether each line keeps its ending, so that the lines joined are the text. Defaults to false. */
  keepEnds?: boolean;
  /**
   * Whether to give a last line that has no ending. If false, that line is left unread, so it can
   * be read whole when the file has grown. Defaults to true.
   */
  partial?: boolean;
}

/**
 * {@linkcode StreamOptions}, checked.
 *
 * @internal
 */
export interface Settings {
  /** This and `bom` change when a byte-order mark is read, so that rewriting a file keeps both. */
  encoding: Encoding;
  readonly fatal: boolean;
  bom: boolean;
  readonly detectBom: boolean;
  readonly newline: Newline | undefined;
  readonly binary: boolean;
  readonly littleEndian: boolean;
  readonly maxLineLength: number;
  readonly cutsLines: boolean;
  readonly maxValueLength: number;
  readonly bufferSize: number;
  /** Whether gzip is decompressed before the bytes reach the buffer. */
  readonly decompresses?: boolean;
  /** Set by the reading side. If the stream starts as a compressed file does, it says what to do. */
  adviceOnFormat?: () => string | undefined;
}

const ACTION = "open a stream";
const NEWLINES = ["\n", "\r\n", "\r", "\0", "\x85"];

export function checkOptions(options: StreamOptions): Settings {
  checkObject(ACTION, "options", options);
  const { encoding: label = "utf-8", errors = "throw", binary = false } = options;
  const { maxLineLength = 64 * 2 ** 20, bufferSize = 64 * 2 ** 10 } = options;
  const { detectBom = true, newline, longLines = "throw", maxValueLength = Infinity } = options;
  const encoding = findEncoding(ACTION, label);
  const { bom = /^\s*utf[-_]?(?:16|32)\s*$/i.test(label) } = options;
  checkType(ACTION, "bom", bom, "boolean");
  if (bom && !encoding.mark) throw outOfRange(ACTION, "bom", `false for ${encoding.name}`, bom);
  checkChoice(ACTION, "errors", errors, ["throw", "replace"]);
  checkType(ACTION, "detectBom", detectBom, "boolean");
  if (newline !== undefined) checkChoice(ACTION, "newline", newline, NEWLINES);
  if (newline === "\x85" && !encoding.nextLine) {
    throw new RangeError(
      `Cannot ${ACTION}: newline is U+0085, which ${encoding.name} does not have`,
    );
  }
  checkType(ACTION, "binary", binary, "boolean");
  if (maxLineLength !== Infinity) checkInteger(ACTION, "maxLineLength", maxLineLength, 0);
  checkChoice(ACTION, "longLines", longLines, ["throw", "cut"]);
  if (maxValueLength !== Infinity) checkInteger(ACTION, "maxValueLength", maxValueLength, 0);
  checkInteger(ACTION, "bufferSize", bufferSize, 0, 2 ** 30);
  const littleEndian = isLittle(options.endian, true);
  return {
    encoding,
    fatal: errors === "throw",
    bom,
    detectBom,
    newline,
    binary,
    littleEndian,
    maxLineLength,
    cutsLines: longLines === "cut",
    maxValueLength: Math.min(maxValueLength, 2 ** 31),
    bufferSize,
  };
}

/** Whether `endian` is "little", or `fallback` if it is absent. */
export function isLittle(endian: Endian | undefined, fallback: boolean): boolean {
  if (endian === undefined) return fallback;
  if (endian !== "little" && endian !== "big") {
    checkChoice("set the byte order", "endian", endian, ["little", "big"]);
  }
  return endian === "little";
}

/** Throws if the stream forbids text. */
export function checkText(action: string, settings: Settings): void {
  if (settings.binary) throw unsupported(action, "the stream was opened with `binary: true`");
}

export function checkLineOptions(options: LineOptions): Required<LineOptions> {
  checkObject("read lines", "options", options);
  const { keepEnds = false, partial = true } = options;
  checkType("read lines", "keepEnds", keepEnds, "boolean");
  checkType("read lines", "partial", partial, "boolean");
  return { keepEnds, partial };
}

/** An offset or a count as a number. Formats often store one in 64 bits, which read as a bigint. */
export function exactNumber(action: string, name: string, value: number | bigint): number {
  if (typeof value !== "bigint") return value;
  if (Number.isSafeInteger(Number(value))) return Number(value);
  throw outOfRange(action, name, `within ±${Number.MAX_SAFE_INTEGER}`, value);
}
