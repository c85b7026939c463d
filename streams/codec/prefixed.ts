import { checkBytes, checkChoice, checkType, outOfRange } from "../../_internal/check.ts";
import { within } from "../../_internal/fields.ts";
import { MORE, type More } from "../_more.ts";
import { type Conversion, decode } from "../encoding/convert.ts";
import { findEncoding } from "../encoding/labels.ts";
import { badData } from "../error.ts";
import { checkItems, readItems, writeItems } from "./array.ts";
import {
  type AnyCodec,
  checkCodec,
  isFixed,
  minSize,
  type ValueSink,
  type ValueSource,
  variable,
  type VariableCodec,
} from "./codec.ts";

/** What follows a count. */
interface Body {
  /** The fewest bytes for each thing counted. */
  unit: number;
  /** Reads `count` things, for which at least `count * unit` bytes were at hand at the first try. */
  read(source: ValueSource, count: number): unknown;
  /** How many things `value` is. Throws if it is of the wrong type. */
  count(value: never): number;
  write(sink: ValueSink, value: never): unknown;
}

function takeBytes(source: ValueSource, count: number): Uint8Array {
  const bytes = source.ahead().subarray(0, count);
  source.advance(count);
  return bytes;
}

/** The bytes that `text` takes in UTF-8. Each half of a surrogate pair stands for two. */
function utf8Size(text: string): number {
  checkType("write a string", "the value", text, "string");
  let size = text.length;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 0x80) size += code < 0x800 || (code & 0xf800) === 0xd800 ? 1 : 2;
  }
  return size;
}

function bodyFor(action: string, item: AnyCodec<unknown, never> | "bytes" | "string"): Body {
  if (typeof item !== "string") {
    checkCodec(action, "item", item);
    // Otherwise a count alone could fill the memory.
    if (minSize(item) === 0) throw outOfRange(action, "the size of item", "at least 1", 0);
    return {
      unit: minSize(item),
      read: (source, count) => readItems(source, item, count),
      count: (items: ArrayLike<unknown>) => (checkItems(items), items.length),
      write: (sink, items) => writeItems(sink, item, items),
    };
  }
  checkChoice(action, "item", item, ["bytes", "string"]);
  if (item === "bytes") {
    return {
      unit: 1,
      read: (source, count) => takeBytes(source, count).slice(),
      count: (bytes: Uint8Array) => (checkBytes("write bytes", "the value", bytes), bytes.length),
      write: (sink, bytes) => sink.addBytes(bytes),
    };
  }
  const utf8: Conversion = {
    encoding: findEncoding(action, "utf-8"),
    fatal: true,
    advice: 'for another encoding, use "bytes"',
  };
  return {
    unit: 1,
    read(source, count) {
      const { position } = source;
      return decode(utf8, takeBytes(source, count), position);
    },
    count: utf8Size,
    write: (sink, text) => sink.addEncoded(utf8, text, ""),
  };
}

/** A codec writes the type that it reads, so one read of zeros tells. */
function takesBigInt(length: AnyCodec<number | bigint>): boolean {
  if (!isFixed(length)) return false;
  try {
    return typeof length.read(new DataView(new ArrayBuffer(length.size)), 0, true) === "bigint";
  } catch {
    return false; // A user's codec may refuse zeros, as one for decimal digits does.
  }
}

function readCount(source: ValueSource, length: AnyCodec<number | bigint>): number | More {
  const { position } = source;
  const count = source.read(length);
  if (count === MORE) return MORE;
  if (Number.isInteger(Number(count)) && count >= 0) return Number(count);
  throw badData("mismatch", "the length", position, `${count} is no count`);
}

/**
 * A codec for a count, read by `length`, and then that many bytes of UTF-8. However large a count
 * is, no memory is taken ahead of the bytes.
 *
 * @example
 * ```ts
 * import { memoryStream, prefixed, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream("\x03été").readValue(prefixed(uint8, "string")), "ét");
 * ```
 */
export function prefixed(length: AnyCodec<number | bigint>, item: "string"): VariableCodec<string>;
/** A codec for a count, and then that many bytes. What it reads is a copy. */
export function prefixed(
  length: AnyCodec<number | bigint>,
  item: "bytes",
): VariableCodec<Uint8Array<ArrayBuffer>, Uint8Array>;
/** A codec for a count, and then that many values. */
export function prefixed<T, In = T>(
  length: AnyCodec<number | bigint>,
  item: AnyCodec<T, In>,
): VariableCodec<T[], ArrayLike<In>>;
export function prefixed(
  length: AnyCodec<number | bigint>,
  item: AnyCodec<unknown, never> | "bytes" | "string",
): VariableCodec<unknown, never> {
  const action = "make a prefixed codec";
  checkCodec(action, "length", length);
  const body = bodyFor(action, item);
  const toLength = takesBigInt(length) ? BigInt : Number;
  return variable({
    minSize: minSize(length),
    read(source) {
      const progress = source.resume<{ count?: number; isStarted?: boolean }>() ?? {};
      const count = progress.count ?? readCount(source, length);
      if (count === MORE) return source.suspend(progress);
      progress.count = count;
      progress.isStarted ||= source.has(count * body.unit);
      const value = progress.isStarted ? body.read(source, count) : MORE;
      return value === MORE ? source.suspend(progress) : value;
    },
    write(sink, value) {
      const count = toLength(body.count(value));
      within("the length", () => sink.addPart(length, count));
      body.write(sink, value);
    },
  });
}
