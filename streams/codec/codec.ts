// The two kinds of codec, and what a stream offers them.

import { wrongType } from "../../_internal/check.ts";
import type { More } from "../_more.ts";
import type { Conversion } from "../encoding/convert.ts";

/**
 * How a value of type `T` is laid out in a fixed number of bytes. `In` is what can be written, where
 * that is more than what is read.
 */
export interface Codec<T, In = NoInfer<T>> {
  /** The bytes that a value takes. */
  readonly size: number;
  /** Reads the value at `offset`. */
  read(view: DataView, offset: number, littleEndian: boolean): T;
  /** Writes `value` at `offset`, or throws if it cannot be held. */
  write(view: DataView, offset: number, value: In, littleEndian: boolean): void;
}

/** A codec whose bytes hold no value, and which has no property in a struct. */
export interface Filler extends Codec<void> {
  /** Marks it as one. */
  readonly isFiller: true;
}

/**
 * The key of what is inside a {@linkcode VariableCodec}.
 *
 * @internal
 */
export const VARIABLE: unique symbol = /* @__PURE__ */ Symbol("variable codec");

/**
 * How a value of type `T` is laid out in as many bytes as it needs. It is opaque: `cString`,
 * `prefixed` and `varint` are the parts, and `struct` and `array` put them together.
 */
export interface VariableCodec<T, In = NoInfer<T>> {
  /** It has no one size. */
  readonly size?: undefined;
  /** @internal */
  readonly [VARIABLE]: Variable<T, In>;
}

/** A codec of either kind. */
export type AnyCodec<T, In = NoInfer<T>> = Codec<T, In> | VariableCodec<T, In>;

/** @internal */
export interface Variable<T, In> {
  /** The fewest bytes that a value takes. */
  readonly minSize: number;
  read(source: ValueSource): T | More;
  write(sink: ValueSink, value: In): void;
}

/**
 * The buffered bytes, during the read of one value. Nothing is consumed until that is complete.
 *
 * A codec that returns MORE is called again after a fill. So that a long value is walked only once,
 * each codec on the way out may `suspend` its progress, and then has to `resume` it on the way in.
 *
 * @internal
 */
export interface ValueSource {
  /** The offset in the stream of the next byte. */
  readonly position: number;
  /** The most bytes in a text that ends with a marker. */
  readonly maxTextLength: number;
  /** Whether `count` more bytes are at hand. Throws if they never will be, and names `what` needs them. */
  has(count: number, what?: string): boolean;
  /** The bytes at hand, until the next fill. */
  ahead(): Uint8Array;
  byteAt(index: number): number;
  /** Moves past `count` bytes that are at hand. */
  advance(count: number): void;
  read<T>(codec: AnyCodec<T, never>): T | More;
  suspend(progress: unknown): More;
  resume<Progress>(): Progress | undefined;
}

/**
 * The output, during the write of one value. If that throws, all that it added is taken back.
 *
 * @internal
 */
export interface ValueSink {
  addBytes(bytes: Uint8Array): unknown;
  addEncoded(conversion: Conversion, text: string, ending: string): unknown;
  addPart<In>(codec: AnyCodec<unknown, In>, value: In): void;
}

export function variable<T, In = T>(inside: Variable<T, In>): VariableCodec<T, In> {
  return { [VARIABLE]: inside };
}

export function isFixed<T, In>(codec: AnyCodec<T, In>): codec is Codec<T, In> {
  return codec.size !== undefined;
}

export function minSize(codec: AnyCodec<unknown, never>): number {
  return isFixed(codec) ? codec.size : codec[VARIABLE].minSize;
}

/** Whether `codec` has the shape of a {@linkcode Codec}. */
export function isFixedCodec(codec: Partial<Codec<unknown, never>>): boolean {
  return typeof codec?.read === "function" && Number.isSafeInteger(codec.size) && codec.size! >= 0;
}

/** Throws unless `codec` has the shape of one. */
export function checkCodec(action: string, name: string, codec: AnyCodec<unknown, never>): void {
  if (!isFixedCodec(codec) && !(codec as VariableCodec<unknown>)?.[VARIABLE]) {
    throw wrongType(action, name, "a codec", codec);
  }
}
