import { outOfRange } from "../_internal/check.ts";
import { checkOption, none, type Option, some } from "./option.ts";

/** Converts between options and plain values. One plain value, the marker, stands for none. */
export interface Sentinel<T> {
  /**
   * Returns the option's value, or the marker for none.
   *
   * @throws {RangeError} If the value is the marker, since it would read back as none.
   */
  readonly encode: (option: Option<T>) => T;
  /** Returns none for the marker, and otherwise `some(value)`. */
  readonly decode: (value: T) => Option<T>;
}

/**
 * Makes a converter in which `marker` stands for none. Use it to store options as plain numbers, as
 * in a typed array, without an object for each.
 *
 * @example
 * ```ts
 * import { none, sentinel, some } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * const { encode, decode } = sentinel(-1);
 * const parents = Int32Array.from([none(), some(0)], encode);
 * assertEquals(Array.from(parents, decode), [none(), some(0)]);
 * ```
 */
export function sentinel<T>(marker: T): Sentinel<T> {
  const isMarker = (value: T): boolean => value === marker || Object.is(value, marker);
  return {
    encode(option) {
      const value = checkOption("encode", option).getOr(marker);
      if (option.isNone() || !isMarker(value)) return value;
      throw outOfRange("encode", "the value", "other than the marker", value);
    },
    decode: (value) => isMarker(value) ? none() : some(value),
  };
}
