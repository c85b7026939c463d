import { tagOf } from "../../_internal/builtin.ts";
import { array, checkArrayToWrite } from "./array.ts";
import {
  type AnyCodec,
  cappedSize,
  checkCodecLength,
  type Codec,
  type VariableCodec,
} from "./codec.ts";
import { wrongCodec } from "./_codec_errors.ts";
import * as numbers from "./numbers.ts";
import { BYTE_ORDER, type ByteOrder } from "./byte_order.ts";
import { restCodec } from "./_rest.ts";
import { bytesIn } from "./_view.ts";

/**
 * The typed arrays, by name.
 *
 * @internal
 */
export interface TypedArrays {
  Int8Array: Int8Array<ArrayBuffer>;
  Uint8Array: Uint8Array<ArrayBuffer>;
  Int16Array: Int16Array<ArrayBuffer>;
  Uint16Array: Uint16Array<ArrayBuffer>;
  Int32Array: Int32Array<ArrayBuffer>;
  Uint32Array: Uint32Array<ArrayBuffer>;
  BigInt64Array: BigInt64Array<ArrayBuffer>;
  BigUint64Array: BigUint64Array<ArrayBuffer>;
  Float32Array: Float32Array<ArrayBuffer>;
  Float64Array: Float64Array<ArrayBuffer>;
}

/**
 * The typed array for the codec `C`, or any of them if its type does not say.
 *
 * @internal
 */
export type TypedArrayOf<C> = C extends unknown
  ? [keyof C & keyof TypedArrays] extends [never] ? TypedArrays[keyof TypedArrays]
  : TypedArrays[keyof C & keyof TypedArrays]
  : never;

/**
 * What can be written as a typed array of `C`.
 *
 * @internal
 */
export type TypedArrayInput<C> = C extends Codec<infer T, never> ? ArrayLike<T> : never;

type Items = ArrayLike<number | bigint>;
type Item = Codec<number | bigint, never> & { [BYTE_ORDER]?: ByteOrder };
type ArrayType = new (buffer: ArrayBuffer) => Items;

const ACTION = "make a typed array codec";
const IS_HOST_LITTLE = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

function arrayTypeOf(codec: Item): ArrayType {
  if (codec === numbers.int8) return Int8Array;
  if (codec === numbers.uint8) return Uint8Array;
  if (codec === numbers.int16) return Int16Array;
  if (codec === numbers.uint16) return Uint16Array;
  if (codec === numbers.int32) return Int32Array;
  if (codec === numbers.uint32) return Uint32Array;
  if (codec === numbers.int64) return BigInt64Array;
  if (codec === numbers.uint64) return BigUint64Array;
  if (codec === numbers.float32) return Float32Array;
  if (codec === numbers.float64) return Float64Array;
  const expected = "a built-in number of 8, 16, 32 or 64 bits";
  throw wrongCodec(ACTION, expected, codec, "that has no typed array; use `array`");
}

/** Reverses the byte order of each item of `size` bytes. */
function swap(bytes: Uint8Array, size: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (size === 2) {
    for (let at = 0; at < bytes.length; at += 2) view.setUint16(at, view.getUint16(at), true);
  } else if (size > 2) {
    for (let low = 0, high = size - 4; low < bytes.length; low += size, high += size) {
      const first = view.getUint32(low);
      view.setUint32(low, view.getUint32(high), true);
      view.setUint32(high, first, true);
    }
  }
}

function fixedTypedArray(codec: Item, length: number): Codec<Items> {
  let [number, order]: [Item, boolean | undefined] = [codec, undefined];
  for (let inner; (inner = number?.[BYTE_ORDER]);) {
    [number, order] = [inner.codec as Item, inner.little];
  }
  const type = arrayTypeOf(number);
  const size = cappedSize(number.size * length);
  return {
    size,
    read(view, at, little) {
      const bytes = bytesIn(view, at, size).slice();
      if ((order ?? little) !== IS_HOST_LITTLE) swap(bytes, number.size);
      return new type(bytes.buffer);
    },
    write(view, at, items, little) {
      if (tagOf(items) !== type.name) {
        return array(codec, length).write(view, at, items as ArrayLike<never>, little);
      }
      // Fast path: a typed array of the same type needs no checks, and is copied whole.
      checkArrayToWrite(items, length);
      const { buffer, byteOffset } = items as Uint8Array;
      const bytes = bytesIn(view, at, size);
      bytes.set(new Uint8Array(buffer, byteOffset, size));
      if ((order ?? little) !== IS_HOST_LITTLE) swap(bytes, number.size);
    },
  };
}

/**
 * A codec for `length` numbers in a row, which it reads by one copy into an `Int16Array`, a
 * `Float64Array` and so on. It also writes a plain array.
 *
 * @example
 * ```ts
 * import { int16, memoryStream, typedArray } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const stream = memoryStream(Uint8Array.of(1, 0, 255, 255));
 * assertEquals(stream.readValue(typedArray(int16, 2)), Int16Array.of(1, -1));
 * ```
 */
export function typedArray<C extends Codec<number | bigint, never>>(
  codec: C,
  length: number | bigint,
): Codec<TypedArrayOf<C>, TypedArrayInput<C>>;
/** A codec for all the numbers left in the `within` or the stream. */
export function typedArray<C extends Codec<number | bigint, never>>(
  codec: C,
  length: "rest",
): VariableCodec<TypedArrayOf<C>, TypedArrayInput<C>>;
export function typedArray(codec: Item, length: number | bigint | "rest"): AnyCodec<Items> {
  const sized = (count: number): Codec<Items> => fixedTypedArray(codec, count);
  if (length !== "rest") return sized(checkCodecLength(ACTION, "length", length));
  return restCodec(sized(1).size, sized, (sink, items) => {
    checkArrayToWrite(items);
    sink.addPart(sized(items.length), items);
  });
}
