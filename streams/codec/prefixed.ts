import { checkChoice, checkType, outOfRange } from "../../_internal/check.ts";
import { MORE, type More } from "../_more.ts";
import type { Conversion } from "../encoding/_transcode.ts";
import { checkArrayToWrite, readItems, writeItems } from "./array.ts";
import { bytes } from "./bytes.ts";
import {
  type AnyCodec,
  checkCodec,
  type ValueSource,
  type VariableCodec,
  variableCodec,
} from "./codec.ts";
import { LengthPrefix } from "./_length_prefix.ts";
import { conversionFor, type CStringOptions, textAhead } from "./strings.ts";

const ACTION = "make a prefixed codec";

function prefixedItems<T, In>(
  length: LengthPrefix,
  item: AnyCodec<T, In>,
): VariableCodec<T[], ArrayLike<In>> {
  checkCodec(ACTION, "item", item);
  if (item.size === 0) throw outOfRange(ACTION, "the size of item", "at least 1", 0);
  const readBody = (source: ValueSource, count: number) => readItems(source, item, count);
  return variableCodec({
    minSize: length.minSize,
    read: (source) => length.read(source, readBody),
    write(sink, items) {
      checkArrayToWrite(items);
      length.write(sink, items.length);
      writeItems(sink, item, items);
    },
  });
}

function prefixedBytes(length: LengthPrefix): VariableCodec<Uint8Array> {
  const readBody = (source: ValueSource, count: number) => source.read(bytes(count));
  return variableCodec({
    minSize: length.minSize,
    read: (source) => length.read(source, readBody),
    write: (sink, value) => length.writeMeasured(sink, () => sink.addBytes(value)),
  });
}

function prefixedText(length: LengthPrefix, conversion: Conversion): VariableCodec<string> {
  function readBody(source: ValueSource, count: number): string | More {
    if (!source.has(count)) return MORE;
    const text = textAhead(source, conversion, count);
    source.advance(count);
    return text;
  }
  return variableCodec({
    minSize: length.minSize,
    read: (source) => length.read(source, readBody),
    write(sink, text) {
      checkType("write a string", "the value", text, "string");
      length.writeMeasured(sink, () => sink.addEncoded(conversion, text, ""));
    },
  });
}

/**
 * A codec for a count, read by `length`, and then that many bytes of text. Memory is allocated as
 * the bytes arrive, so a large count alone uses none.
 *
 * @example
 * ```ts
 * import { memoryStream, prefixed, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream("\x03été").readValue(prefixed(uint8, "string")), "ét");
 * ```
 */
export function prefixed(
  length: AnyCodec<number | bigint>,
  item: "string",
  options?: CStringOptions,
): VariableCodec<string>;
/** A codec for a count, and then that many bytes. A read returns a copy. */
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
  options: CStringOptions = {},
): VariableCodec<unknown, never> {
  const count = new LengthPrefix(ACTION, length);
  if (typeof item !== "string") return prefixedItems(count, item);
  checkChoice(ACTION, "item", item, ["bytes", "string"]);
  return item === "bytes"
    ? prefixedBytes(count)
    : prefixedText(count, conversionFor(ACTION, options));
}
