import { checkInteger, checkType, outOfRange, wrongType } from "../../_internal/check.ts";
import type { Codec } from "./codec.ts";

/** Marks a number's codec with the name of its typed array, for the type checker only. */
export type ArrayItem<Name extends string> = { readonly [K in Name]?: never };

function fitted(name: string, value: number, min: number, max: number): number {
  if (!(Number.isInteger(value) && value >= min && value <= max)) {
    checkInteger(`write ${name}`, "the value", value, min, max);
  }
  return value;
}

function fittedBig(name: string, value: bigint, min: bigint): bigint {
  const max = min + 0xffff_ffff_ffff_ffffn;
  if (typeof value !== "bigint") throw wrongType(`write ${name}`, "the value", "a bigint", value);
  if (value >= min && value <= max) return value;
  throw outOfRange(`write ${name}`, "the value", `from ${min} to ${max}`, value);
}

/**
 * A boolean of one byte. 0 is false, and any other byte is true.
 *
 * @example
 * ```ts
 * import { bool, memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(Uint8Array.of(7)).readValue(bool), true);
 * ```
 */
export const bool: Codec<boolean> = {
  size: 1,
  read: (view, at) => view.getUint8(at) !== 0,
  write(view, at, value) {
    checkType("write a bool", "the value", value, "boolean");
    view.setUint8(at, +value);
  },
};

/**
 * A signed integer of 8 bits.
 *
 * @example
 * ```ts
 * import { int8, memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(Uint8Array.of(255)).readValue(int8), -1);
 * ```
 */
export const int8: Codec<number> & ArrayItem<"Int8Array"> = {
  size: 1,
  read: (view, at) => view.getInt8(at),
  write: (view, at, value) => view.setInt8(at, fitted("an int8", value, -0x80, 0x7f)),
};

/**
 * An unsigned integer of 8 bits.
 *
 * @example
 * ```ts
 * import { memoryStream, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(Uint8Array.of(255)).readValue(uint8), 255);
 * ```
 */
export const uint8: Codec<number> & ArrayItem<"Uint8Array"> = {
  size: 1,
  read: (view, at) => view.getUint8(at),
  write: (view, at, value) => view.setUint8(at, fitted("a uint8", value, 0, 0xff)),
};

/**
 * A signed integer of 16 bits.
 *
 * @example
 * ```ts
 * import { int16, memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(new Uint8Array(2).fill(255)).readValue(int16), -1);
 * ```
 */
export const int16: Codec<number> & ArrayItem<"Int16Array"> = {
  size: 2,
  read: (view, at, little) => view.getInt16(at, little),
  write: (view, at, value, little) =>
    view.setInt16(at, fitted("an int16", value, -0x8000, 0x7fff), little),
};

/**
 * An unsigned integer of 16 bits.
 *
 * @example
 * ```ts
 * import { memoryStream, uint16 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(new Uint8Array(2).fill(255)).readValue(uint16), 65535);
 * ```
 */
export const uint16: Codec<number> & ArrayItem<"Uint16Array"> = {
  size: 2,
  read: (view, at, little) => view.getUint16(at, little),
  write: (view, at, value, little) =>
    view.setUint16(at, fitted("a uint16", value, 0, 0xffff), little),
};

function getUint24(view: DataView, at: number, little: boolean): number {
  return view.getUint8(little ? at + 2 : at) << 16 | view.getUint16(little ? at : at + 1, little);
}

function setUint24(view: DataView, at: number, value: number, little: boolean): void {
  view.setUint8(little ? at + 2 : at, value >> 16);
  view.setUint16(little ? at : at + 1, value, little);
}

/**
 * A signed integer of 24 bits.
 *
 * @example
 * ```ts
 * import { int24, memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(new Uint8Array(3).fill(255)).readValue(int24), -1);
 * ```
 */
export const int24: Codec<number> = {
  size: 3,
  read: (view, at, little) => getUint24(view, at, little) << 8 >> 8,
  write: (view, at, value, little) =>
    setUint24(view, at, fitted("an int24", value, -0x800000, 0x7fffff), little),
};

/**
 * An unsigned integer of 24 bits.
 *
 * @example
 * ```ts
 * import { memoryStream, uint24 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(new Uint8Array(3).fill(255)).readValue(uint24), 16777215);
 * ```
 */
export const uint24: Codec<number> = {
  size: 3,
  read: getUint24,
  write: (view, at, value, little) =>
    setUint24(view, at, fitted("a uint24", value, 0, 0xffffff), little),
};

/**
 * A signed integer of 32 bits.
 *
 * @example
 * ```ts
 * import { int32, memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(new Uint8Array(4).fill(255)).readValue(int32), -1);
 * ```
 */
export const int32: Codec<number> & ArrayItem<"Int32Array"> = {
  size: 4,
  read: (view, at, little) => view.getInt32(at, little),
  write: (view, at, value, little) =>
    view.setInt32(at, fitted("an int32", value, -0x80000000, 0x7fffffff), little),
};

/**
 * An unsigned integer of 32 bits.
 *
 * @example
 * ```ts
 * import { memoryStream, uint32 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(new Uint8Array(4).fill(255)).readValue(uint32), 4294967295);
 * ```
 */
export const uint32: Codec<number> & ArrayItem<"Uint32Array"> = {
  size: 4,
  read: (view, at, little) => view.getUint32(at, little),
  write: (view, at, value, little) =>
    view.setUint32(at, fitted("a uint32", value, 0, 0xffffffff), little),
};

/**
 * A signed integer of 64 bits, as a `bigint`.
 *
 * @example
 * ```ts
 * import { int64, memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(new Uint8Array(8).fill(255)).readValue(int64), -1n);
 * ```
 */
export const int64: Codec<bigint> & ArrayItem<"BigInt64Array"> = {
  size: 8,
  read: (view, at, little) => view.getBigInt64(at, little),
  write: (view, at, value, little) =>
    view.setBigInt64(at, fittedBig("an int64", value, -(2n ** 63n)), little),
};

/**
 * An unsigned integer of 64 bits, as a `bigint`.
 *
 * @example
 * ```ts
 * import { memoryStream, uint64 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(new Uint8Array(8).fill(255)).readValue(uint64), 2n ** 64n - 1n);
 * ```
 */
export const uint64: Codec<bigint> & ArrayItem<"BigUint64Array"> = {
  size: 8,
  read: (view, at, little) => view.getBigUint64(at, little),
  write: (view, at, value, little) =>
    view.setBigUint64(at, fittedBig("a uint64", value, 0n), little),
};

/**
 * A single-precision float. Writing rounds, but a finite value never becomes infinite.
 *
 * @example
 * ```ts
 * import { float32, memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(Uint8Array.of(0, 0, 0xc0, 0x3f)).readValue(float32), 1.5);
 * ```
 */
export const float32: Codec<number> & ArrayItem<"Float32Array"> = {
  size: 4,
  read: (view, at, little) => view.getFloat32(at, little),
  write(view, at, value, little) {
    checkType("write a float32", "the value", value, "number");
    if (Number.isFinite(value) && !Number.isFinite(Math.fround(value))) {
      throw outOfRange("write a float32", "the value", "within ±3.4028235e38", value);
    }
    view.setFloat32(at, value, little);
  },
};

/**
 * A double-precision float.
 *
 * @example
 * ```ts
 * import { float64, memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0x40)).readValue(float64), 2);
 * ```
 */
export const float64: Codec<number> & ArrayItem<"Float64Array"> = {
  size: 8,
  read: (view, at, little) => view.getFloat64(at, little),
  write(view, at, value, little) {
    checkType("write a float64", "the value", value, "number");
    view.setFloat64(at, value, little);
  },
};
