import { checkInteger, outOfRange, wrongType } from "../../_internal/check.ts";
import { MORE, type More } from "../_more.ts";
import {
  type AnyCodec,
  checkCodec,
  type Codec,
  isFixed,
  minSize,
  type ValueSink,
  type ValueSource,
  variable,
  type VariableCodec,
} from "./codec.ts";

/** Throws unless `items` is like an array, and of `length` items if that is given. */
export function checkItems(items: ArrayLike<unknown>, length?: number): void {
  const action = "write an array";
  if (typeof items?.length !== "number") throw wrongType(action, "the value", "an array", items);
  if (length !== undefined && items.length !== length) {
    throw outOfRange(action, "its length", `${length}`, items.length);
  }
}

export function readItems<T>(
  source: ValueSource,
  codec: AnyCodec<T, never>,
  count: number,
): T[] | More {
  const items = source.resume<T[]>() ?? [];
  while (items.length < count) {
    const item = source.read(codec);
    if (item === MORE) return source.suspend(items);
    items.push(item);
  }
  return items;
}

export function writeItems<In>(
  sink: ValueSink,
  codec: AnyCodec<unknown, In>,
  items: ArrayLike<In>,
): void {
  for (let i = 0; i < items.length; i++) sink.addPart(codec, items[i]);
}

/**
 * A codec for `length` values in a row. It reads an array, and also writes a typed array.
 *
 * @example
 * ```ts
 * import { array, memoryStream, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream("ABC").readValue(array(uint8, 2)), [65, 66]);
 * ```
 */
export function array<T, In = T>(codec: Codec<T, In>, length: number): Codec<T[], ArrayLike<In>>;
/** A codec for `length` values whose sizes vary. */
export function array<T, In = T>(
  codec: AnyCodec<T, In>,
  length: number,
): VariableCodec<T[], ArrayLike<In>>;
export function array<T, In>(codec: AnyCodec<T, In>, length: number): AnyCodec<T[], ArrayLike<In>> {
  checkCodec("make an array codec", "codec", codec);
  checkInteger("make an array codec", "length", length, 0, 2 ** 32 - 1);
  if (!isFixed(codec)) {
    return variable({
      minSize: minSize(codec) * length,
      read: (source) => readItems(source, codec, length),
      write(sink, items) {
        checkItems(items, length);
        writeItems(sink, codec, items);
      },
    });
  }
  const { size } = codec;
  return {
    size: size * length,
    read(view, at, little) {
      const items: T[] = [];
      for (let i = 0; i < length; i++) items.push(codec.read(view, at + i * size, little));
      return items;
    },
    write(view, at, items, little) {
      checkItems(items, length);
      for (let i = 0; i < length; i++) codec.write(view, at + i * size, items[i], little);
    },
  };
}
