import type { AnyCodec, Filler, InputOf, ValueOf, VariableCodec } from "./codec.ts";

/**
 * `K`, unless its field is a filler.
 *
 * @internal
 */
export type PropertyFor<K, Field> = [Field] extends [undefined] ? K
  : [Field] extends [Filler | undefined] ? never
  : K;

/** What a struct of `Fields` reads: a property for each field that is not a filler. */
export type StructValue<Fields> = {
  -readonly [K in keyof Fields as PropertyFor<K, Fields[K]>]: ValueOf<Fields[K]>;
};

/** What a struct of `Fields` writes. */
export type StructInput<Fields> = {
  [K in keyof Fields as PropertyFor<K, Fields[K]>]: InputOf<Fields[K]>;
};

/**
 * One object type with the properties of both, for each member of a union.
 *
 * @internal
 */
export type Joined<A, B> = A & B extends infer Both ? { [K in keyof Both]: Both[K] } : never;

/** The method that a struct has in addition to those of a codec. */
export interface Extensible<T, In = T> {
  /**
   * A codec for this struct with more fields at its end. `choose` returns those fields. It gets the
   * values read so far, or the value being written. A field that is `undefined` is left out.
   *
   * @example
   * ```ts
   * import { array, memoryStream, struct, uint8 } from "@platen/kit/streams";
   * import { assertEquals } from "@std/assert";
   *
   * const image = struct({ width: uint8, height: uint8 })
   *   .extend(({ width, height }) => ({ rows: array(array(uint8, width), height) }));
   * const { rows } = memoryStream(Uint8Array.of(2, 2, 1, 0, 0, 1)).readValue(image);
   * assertEquals(rows, [[1, 0], [0, 1]]);
   * ```
   */
  extend<Fields extends { [K in keyof Fields]: AnyCodec<unknown, never> | undefined }>(
    choose: (head: T) => Fields,
  ):
    & VariableCodec<Joined<T, StructValue<Fields>>, Joined<In, StructInput<Fields>>>
    & Extensible<Joined<T, StructValue<Fields>>, Joined<In, StructInput<Fields>>>;
}
