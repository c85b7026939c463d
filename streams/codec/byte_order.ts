// Codecs that set the byte order of the codecs inside them.

import {
  ANATOMY,
  anatomyOf,
  type AnyCodec,
  checkCodec,
  type Codec,
  type Filler,
  hasFixedSize,
  minSize,
  variableCodec,
} from "./codec.ts";

/**
 * `C` without a struct's `extend`, because the order must be set around the whole struct.
 *
 * @internal
 */
export type Ordered<C> = C extends { extend: unknown } & AnyCodec<infer T, infer In>
  ? C extends { size: number } ? Codec<T, In> : Exclude<AnyCodec<T, In>, { size: number }>
  : C;

/** The key under which `typedArray` finds the inner codec and its byte order. */
export const BYTE_ORDER: unique symbol = /* @__PURE__ */ Symbol("byte order");

export interface ByteOrder {
  readonly codec: Codec<unknown, never>;
  readonly little: boolean;
}

function inOrder(codec: AnyCodec<unknown, never>, little: boolean): unknown {
  checkCodec("set the byte order", "codec", codec);
  if (hasFixedSize(codec)) {
    return {
      size: codec.size,
      read: (view: DataView, at: number) => codec.read(view, at, little),
      write: (view: DataView, at: number, value: never) => codec.write(view, at, value, little),
      isFiller: (codec as Filler).isFiller,
      [ANATOMY]: anatomyOf(codec),
      [BYTE_ORDER]: { codec, little } satisfies ByteOrder,
    };
  }
  return variableCodec<unknown, never>({
    minSize: minSize(codec),
    read(source) {
      const outer = source.littleEndian;
      source.littleEndian = little;
      try {
        return source.read(codec);
      } finally {
        source.littleEndian = outer;
      }
    },
    write(sink, value) {
      const outer = sink.littleEndian;
      sink.littleEndian = little;
      sink.addPart(codec, value);
      sink.littleEndian = outer; // After an error, `addWhole` restores it.
    },
  });
}

/**
 * Makes `codec` and all its parts big-endian (highest byte first), whatever the stream's order is.
 * A `littleEndian` inside it overrides this.
 *
 * @example
 * ```ts
 * import { bigEndian, memoryStream, uint16 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(Uint8Array.of(1, 2)).readValue(bigEndian(uint16)), 0x0102);
 * ```
 */
export function bigEndian<C extends AnyCodec<unknown, never>>(codec: C): Ordered<C> {
  return inOrder(codec, false) as Ordered<C>;
}

/**
 * Makes `codec` and all its parts little-endian (lowest byte first), whatever the stream's order
 * is. A `bigEndian` inside it overrides this.
 *
 * @example
 * ```ts
 * import { littleEndian, memoryStream, uint16 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(Uint8Array.of(1, 2)).readValue(littleEndian(uint16), "big"), 0x0201);
 * ```
 */
export function littleEndian<C extends AnyCodec<unknown, never>>(codec: C): Ordered<C> {
  return inOrder(codec, true) as Ordered<C>;
}
