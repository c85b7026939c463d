import { checkType, outOfRange, wrongType } from "../../_internal/check.ts";
import { MORE, type More } from "../_more.ts";
import { badData } from "../error.ts";
import {
  ANATOMY,
  anatomyOf,
  type AnyCodec,
  cappedSize,
  checkCodec,
  checkCodecLength,
  type Codec,
  type FixedCodec,
  hasFixedSize,
  isCodec,
  minSize,
  READ_ARRAY,
  type ValueSink,
  type ValueSource,
  type VariableCodec,
  variableCodec,
} from "./codec.ts";
import { callOnData, inField, inWrittenField, joinPath } from "./_codec_errors.ts";
import { restCodec } from "./_rest.ts";

const WRITE = "write an array";

/** Throws unless `items` is like an array, and of `length` items if that is given. */
export function checkArrayToWrite(items: ArrayLike<unknown>, length?: number): void {
  if (typeof items?.length !== "number") throw wrongType(WRITE, "the value", "an array", items);
  if (length !== undefined && items.length !== length) {
    throw outOfRange(WRITE, "its length", `${length}`, items.length);
  }
}

function fixedArrayCodec<T, In>(
  codec: FixedCodec<T, In>,
  length: number,
): FixedCodec<T[], ArrayLike<In>> {
  const { size } = codec;
  const inner = anatomyOf(codec);
  return {
    size: cappedSize(size * length),
    read(view, at, little) {
      // Fast path: a struct has a generated loop.
      const all = codec[READ_ARRAY]?.(view, at, length, little);
      if (all) return all;
      const items = new Array<T>(length);
      let i = 0;
      try {
        for (; i < length; i++) items[i] = codec.read(view, at + i * size, little);
      } catch (error) {
        throw inField(`[${i}]`, error);
      }
      return items;
    },
    write(view, at, items, little) {
      checkArrayToWrite(items, length);
      let i = 0;
      try {
        for (; i < length; i++) codec.write(view, at + i * size, items[i], little);
      } catch (error) {
        throw inWrittenField(i, error);
      }
    },
    [ANATOMY]: {
      longest: length > 0 ? Math.max(length, inner?.longest ?? 0) : 0,
      emptyItems: cappedSize(length * ((size === 0 ? 1 : 0) + (inner?.emptyItems ?? 0))),
      fieldAt: (at) => joinPath(`[${Math.floor(at / size)}]`, inner?.fieldAt(at % size)),
    },
  };
}

/** Reads `count` items. */
export function readItems<T>(
  source: ValueSource,
  codec: AnyCodec<T, never>,
  count: number,
): T[] | More {
  if (hasFixedSize(codec)) return source.read(fixedArrayCodec(codec, count));
  const resumed = source.resume<{ items: T[]; start: number }>();
  if (!resumed) source.expect(count * minSize(codec), count);
  const items = resumed?.items ?? [];
  try {
    for (let start = resumed?.start ?? source.position; items.length < count;) {
      const item = source.read(codec);
      if (item === MORE) return source.suspend({ items, start });
      if (start === (start = source.position)) source.addEmptyItems(1);
      items.push(item);
    }
  } catch (error) {
    throw inField(`[${items.length}]`, error);
  }
  return items;
}

/**
 * Reads items up to the one that passes `isLast`. An earlier item with no bytes would repeat for
 * ever.
 */
function readOpenEnded<T>(
  source: ValueSource,
  codec: AnyCodec<T, never>,
  isLast: (item: T, start: number) => boolean,
): T[] | More {
  const resumed = source.resume<{ items: T[]; start: number }>();
  const items = resumed?.items ?? [];
  try {
    for (let start = resumed?.start ?? source.position;; start = source.position) {
      const item = source.read(codec);
      if (item === MORE) return source.suspend({ items, start });
      const isDone = isLast(item, start);
      if (!isDone && source.position === start) {
        throw badData("mismatch", "the item", start, "it takes no bytes, so its array has no end");
      }
      source.expect(0, items.length + 1);
      items.push(item);
      if (isDone) return items;
    }
  } catch (error) {
    throw inField(`[${items.length}]`, error);
  }
}

/** Writes `items`. Each of the first `solid` must take a byte, or it could not be read back. */
export function writeItems<In>(
  sink: ValueSink,
  codec: AnyCodec<unknown, In>,
  items: ArrayLike<In>,
  solid = 0,
): void {
  let i = 0;
  try {
    for (; i < items.length; i++) {
      const start = sink.position;
      sink.addPart(codec, items[i]);
      if (i < solid && sink.position === start) {
        throw outOfRange(WRITE, "an item's size", "at least 1", 0);
      }
    }
  } catch (error) {
    throw inWrittenField(i, error);
  }
}

function restArray<T, In>(codec: AnyCodec<T, In>): VariableCodec<T[], ArrayLike<In>> {
  function write(sink: ValueSink, items: ArrayLike<In>): void {
    checkArrayToWrite(items);
    writeItems(sink, codec, items, items.length);
  }
  if (hasFixedSize(codec) && codec.size > 0) {
    return restCodec(codec.size, (count) => fixedArrayCodec(codec, count), write);
  }
  return variableCodec({
    minSize: 0,
    read(source) {
      const size = source.rest();
      if (size === MORE) return MORE;
      const end = source.position + size;
      return size === 0 ? [] : readOpenEnded(source, codec, () => source.position === end);
    },
    write(sink, items) {
      write(sink, items);
      sink.endRest(0);
    },
  });
}

function arrayUntil<T, In>(
  codec: AnyCodec<T, In>,
  until: (item: T) => boolean,
): VariableCodec<T[], ArrayLike<In>> {
  const isLast = (item: T, start: number): boolean => callOnData(until, item, start);
  return variableCodec({
    minSize: minSize(codec),
    read: (source) => readOpenEnded(source, codec, isLast),
    write(sink, items) {
      checkArrayToWrite(items);
      writeItems(sink, codec, items, items.length - 1);
      let last = 0;
      while (last < items.length && !until(items[last] as unknown as T)) last++;
      if (last === items.length - 1) return;
      const found = last < items.length ? `item ${last} of ${items.length}` : "none";
      throw new RangeError(
        `Cannot ${WRITE}: \`until\` must accept its last item alone, but accepts ${found}`,
      );
    },
  });
}

/**
 * A codec for `length` values in a row. It reads an array, and writes an array or a typed array.
 *
 * @example
 * ```ts
 * import { array, memoryStream, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const stream = memoryStream("ABC\0DE");
 * assertEquals(stream.readValue(array(uint8, 2)), [65, 66]);
 * assertEquals(stream.readValue(array(uint8, { until: (byte) => byte === 0 })), [67, 0]);
 * assertEquals(stream.readValue(array(uint8, "rest")), [68, 69]);
 * ```
 */
export function array<T, In = T>(
  codec: Codec<T, In>,
  length: number | bigint,
): Codec<T[], ArrayLike<In>>;
/**
 * A codec for an array whose size varies. `length` is a count; or "rest", for all the items left in
 * the `within` or the stream; or `{ until }`, which ends the array after the first item it accepts.
 */
export function array<T, In = T>(
  codec: AnyCodec<T, In>,
  length: number | bigint | "rest" | { until: (item: NoInfer<T>) => boolean },
): VariableCodec<T[], ArrayLike<In>>;
export function array<T, In>(
  codec: AnyCodec<T, In>,
  length: number | bigint | "rest" | { until: (item: T) => boolean },
): AnyCodec<T[], ArrayLike<In>> {
  const action = "make an array codec";
  checkCodec(action, "codec", codec);
  if (length === "rest") return restArray(codec);
  if (typeof length === "object" && length !== null && !isCodec(length)) {
    checkType(action, "until", length.until, "function");
    return arrayUntil(codec, length.until);
  }
  const count = checkCodecLength(action, "length", length as number);
  if (hasFixedSize(codec)) return fixedArrayCodec(codec, count);
  return variableCodec({
    minSize: cappedSize(minSize(codec) * count),
    read: (source) => readItems(source, codec, count),
    write(sink, items) {
      checkArrayToWrite(items, count);
      writeItems(sink, codec, items);
    },
  });
}
