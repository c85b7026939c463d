// The two kinds of codec, and what a stream offers them.

import { checkInteger, wrongType } from "../../_internal/check.ts";
import type { More } from "../_more.ts";
import type { Conversion } from "../encoding/_transcode.ts";

/**
 * Describes how a value of type `T` is stored in a fixed number of bytes. `In` is the type that a
 * write accepts, which may be wider than `T`.
 */
export interface Codec<T, In = NoInfer<T>> {
  /** The number of bytes that a value takes. */
  readonly size: number;
  /** Reads the value at `offset`. */
  read(view: DataView, offset: number, littleEndian: boolean): T;
  /** Writes `value` at `offset`, or throws if the codec cannot hold it. */
  write(view: DataView, offset: number, value: In, littleEndian: boolean): void;
}

/** A codec whose bytes hold no value, and which has no property in a struct. */
export interface Filler extends Codec<void> {
  /** Marks the codec as a filler. */
  readonly isFiller: true;
}

/**
 * The key of what is inside a {@linkcode VariableCodec}.
 *
 * @internal
 */
export const VARIABLE: unique symbol = /* @__PURE__ */ Symbol("variable codec");

/**
 * Describes how a value of type `T` is stored in a varying number of bytes. It has no public
 * methods. Make one from the codecs of this module, or with `customCodec`.
 */
export interface VariableCodec<T, In = NoInfer<T>> {
  /** Always absent, because the size varies. */
  readonly size?: undefined;
  /** @internal */
  readonly [VARIABLE]: VariableMethods<T, In>;
}

/** A codec of a fixed or a varying size. */
export type AnyCodec<T, In = NoInfer<T>> = Codec<T, In> | VariableCodec<T, In>;

/** The type that a codec reads, as in `ValueOf<typeof header>`. */
export type ValueOf<C> = C extends AnyCodec<infer T, never> ? T
  : C extends undefined ? undefined
  : never;

/**
 * What a codec writes.
 *
 * @internal
 */
export type InputOf<C> = C extends AnyCodec<unknown, infer In> ? In
  : C extends undefined ? undefined
  : never;

/** The key of a fixed-size codec's {@linkcode Anatomy}. */
export const ANATOMY: unique symbol = /* @__PURE__ */ Symbol("anatomy");

/**
 * Facts about the parts of a fixed-size codec, for checking limits and naming a field in errors.
 */
export interface Anatomy {
  /** The length of its longest array. */
  readonly longest: number;
  /** How many items that take no bytes it has in all. */
  readonly emptyItems: number;
  /** The path to the part that has the byte at `offset`. */
  fieldAt(offset: number): string;
}

/** The key of a method that reads many values at once, or returns `undefined` to decline. */
export const READ_ARRAY: unique symbol = /* @__PURE__ */ Symbol("read array");

/** A fixed-size codec, with what the built-in ones may add to it. */
export interface FixedCodec<T, In = T> extends Codec<T, In> {
  readonly [ANATOMY]?: Anatomy;
  [READ_ARRAY]?(view: DataView, at: number, count: number, little: boolean): T[] | undefined;
}

export function anatomyOf(codec: AnyCodec<unknown, never>): Anatomy | undefined {
  return (codec as FixedCodec<unknown>)[ANATOMY];
}

/** @internal */
export interface VariableMethods<T, In> {
  /** The fewest bytes that a value takes. */
  readonly minSize: number;
  read(source: ValueSource): T | More;
  write(sink: ValueSink, value: In): void;
}

/**
 * The buffered bytes, during the read of one value. Nothing is consumed until the value is
 * complete.
 *
 * A codec that returns MORE is called again after the buffer is filled. A long value must be walked
 * only once, so each codec may `suspend` its progress as it returns MORE. It must then `resume`
 * that progress first when it is called again. If the read is given up, a progress that has a
 * method `abandon` gets a call of that.
 *
 * A custom codec can catch an error and go on reading. So a codec that changes `littleEndian` or
 * `depth` must restore it even if it throws.
 *
 * @internal
 */
export interface ValueSource {
  /** The offset in the stream of the next byte. */
  readonly position: number;
  /** A view of the buffer, valid until the next fill. */
  readonly view: DataView;
  /** The index of the next byte in `view`. */
  readonly index: number;
  /** The most bytes in a text that ends with a marker. */
  readonly maxTextLength: number;
  /** The bytes left in the `within` that is being read, or else `Infinity`. */
  readonly room: number;
  littleEndian: boolean;
  /** How many extended structs and custom codecs are being read, one inside another. */
  depth: number;
  /**
   * Whether `count` more bytes are buffered. If they never will be, it throws an error about
   * `what`.
   */
  has(count: number, what?: string): boolean;
  /** Throws if `size` more bytes, or an array of `items`, would pass a limit. It does not wait. */
  expect(size: number, items: number): void;
  /** Counts items that take no bytes, and throws if there are too many. */
  addEmptyItems(count: number): void;
  /** How many bytes the `within` or the stream has left, once they are all buffered. */
  rest(): number | More;
  /** Whether the `within` or the stream has no bytes left. */
  atEnd(): boolean | More;
  /** The buffered bytes from the next one on, valid until the next fill. */
  ahead(): Uint8Array;
  /** The buffered byte that is `offset` bytes after the next one. */
  byteAt(offset: number): number;
  /** Moves past `count` buffered bytes. A negative count moves back within the value. */
  advance(count: number): void;
  read<T>(codec: AnyCodec<T, never>): T | More;
  /** Reads from the next `size` bytes, which must be buffered, and moves past them all. */
  readWithin<T>(size: number, codec: AnyCodec<T, never>): T;
  suspend(progress: unknown): More;
  resume<Progress>(): Progress | undefined;
}

/**
 * The output, during the write of one value. If the write throws, all that it added is taken back.
 *
 * @internal
 */
export interface ValueSink {
  /** The offset in the stream of the next byte. */
  readonly position: number;
  littleEndian: boolean;
  /** How many extended structs and custom codecs are being written, one inside another. */
  depth: number;
  addBytes(bytes: Uint8Array): unknown;
  addZeros(size: number): void;
  addEncoded(conversion: Conversion, text: string, ending: string): unknown;
  addPart<In>(codec: AnyCodec<unknown, In>, value: In): void;
  /** As `addPart`, but an error leaves the sink as it was, so that the caller may go on. */
  addWhole<In>(codec: AnyCodec<unknown, In>, value: In): void;
  /** Adds a value as the content of a `within`, and then zeros up to `size`. */
  addWithin<In>(codec: AnyCodec<unknown, In>, value: In, size?: number): void;
  /**
   * Notes that the last thing added is a "rest", which will be read up to the end of its `within`.
   * Zeros may follow it in multiples of `zeroUnit`, unless that is 0.
   */
  endRest(zeroUnit: number): void;
  /** Moves the bytes from the offset `from` on into the place of the `size` bytes at `to`. */
  moveBack(from: number, to: number, size: number): void;
}

export function variableCodec<T, In = T>(inside: VariableMethods<T, In>): VariableCodec<T, In> {
  return { [VARIABLE]: inside };
}

export function hasFixedSize<T, In>(codec: AnyCodec<T, In>): codec is Codec<T, In> {
  return codec.size !== undefined;
}

/** Keeps a sum or a product of sizes a safe integer. A read refuses a size this large anyway. */
export function cappedSize(size: number): number {
  return Math.min(size, Number.MAX_SAFE_INTEGER);
}

/**
 * Checks the count of bytes or items that a codec is made with. The count may come from the data,
 * so it may be a bigint. If it is too large, the read refuses it.
 */
export function checkCodecLength(action: string, name: string, count: number | bigint): number {
  if (typeof count === "object" && isCodec(count)) {
    const advice = "to read the length from the data, use `prefixed` or `within`";
    throw new TypeError(`Cannot ${action}: ${name} must be a number, but is a codec; ${advice}`);
  }
  const number = typeof count === "bigint" ? cappedSize(Number(count)) : count;
  checkInteger(action, name, number, 0);
  return number;
}

export function minSize(codec: AnyCodec<unknown, never>): number {
  return hasFixedSize(codec) ? codec.size : codec[VARIABLE].minSize;
}

/** Whether `codec` has the shape of a {@linkcode Codec}. */
export function isFixedCodec(codec: Partial<Codec<unknown, never>>): boolean {
  return typeof codec?.read === "function" && Number.isSafeInteger(codec.size) && codec.size! >= 0;
}

export function isCodec(value: unknown): value is AnyCodec<unknown, never> {
  return isFixedCodec(value as Codec<unknown>) ||
    (value as VariableCodec<unknown>)?.[VARIABLE] !== undefined;
}

/** Throws unless `codec` has the shape of a codec. */
export function checkCodec(action: string, name: string, codec: AnyCodec<unknown, never>): void {
  if (!isCodec(codec)) throw wrongType(action, name, "a codec", codec);
}
