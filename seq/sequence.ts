import { arrayFrom } from "../_internal/array_limit.ts";
import { checkInteger, show, wrongType } from "../_internal/check.ts";
import { hasSurrogates } from "../_internal/text.ts";

/** An array, a typed array, or a string. The items of a string are its code points. */
export type Sequence<T> = ArrayLike<T> & Iterable<T>;

/** An array or a typed array whose items can be set. `reverse` is what a readonly array lacks. */
export type MutableSequence<T> = Sequence<T> & { [index: number]: T; reverse(): unknown };

/** An array whose items can be set, but whose length cannot change. */
export interface FixedArray<T> extends ReadonlyArray<T> {
  /** The item at an index. */
  [index: number]: T;
  /** Reverses the items in place. */
  reverse(): this;
}

/** The type of the items of `S`. */
export type ItemOf<S> = S extends Iterable<infer T> ? T : never;

/** A new sequence of the same kind as `S`: a string, an array of `T`, or the same typed array. */
export type SameKind<S, T = ItemOf<S>> = S extends string ? string
  : S extends unknown[] ? T[]
  : S extends FixedArray<unknown> ? FixedArray<T>
  : S extends readonly unknown[] ? T[]
  : S;

export function isTypedArray(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && "BYTES_PER_ELEMENT" in value;
}

/**
 * `sequence` in a form that has one item at each index: a string with surrogates becomes an array.
 */
export function itemsOf<T>(action: string, sequence: Sequence<T>): Sequence<T> {
  if (Array.isArray(sequence) || isTypedArray(sequence)) return sequence;
  if (typeof sequence === "string") {
    return hasSurrogates(sequence) ? arrayFrom(action, sequence) : sequence;
  }
  throw wrongType(action, "the sequence", "an array, a typed array or a string", sequence);
}

/**
 * Whether `array` is frozen. Unlike `Object.isFrozen`, it does not visit each item of a sealed
 * array.
 */
function isFrozen(array: object): boolean {
  return !Object.isExtensible(array) && !Object.getOwnPropertyDescriptor(array, "length")!.writable;
}

/** Whether `array` is sealed but not frozen, as one from `fixedArray` is. */
export function isFixedArray(array: object): boolean {
  return !Object.isExtensible(array) && !isFrozen(array);
}

/** `items`, which came from `model`, as the same kind of sequence. */
export function asKindOf(model: Sequence<unknown>, items: unknown[]): Sequence<unknown> {
  if (typeof model === "string") return items.join("");
  if (Array.isArray(model)) return isFixedArray(model) ? Object.seal(items) : items;
  return (model.constructor as Uint8ArrayConstructor).from(items as number[]);
}

export function describeLength(length: number): string {
  return `the sequence has ${length} ${length === 1 ? "item" : "items"}`;
}

/** The position of `index`, which counts from the end if negative. It must be below `limit`. */
export function resolveIndex(verb: string, index: number, length: number, limit = length): number {
  if (Number.isInteger(index) && index >= -length && index < limit) {
    return index < 0 ? index + length : index;
  }
  checkInteger(`${verb} an index`, "it", index);
  throw new RangeError(`Cannot ${verb} index ${index}: ${describeLength(length)}`);
}

/** Throws unless the items of `sequence` can be set. */
export function checkMutable(action: string, sequence: unknown): void {
  if (isTypedArray(sequence)) return;
  if (!Array.isArray(sequence)) {
    throw wrongType(action, "the sequence", "an array or a typed array", sequence);
  }
  if (isFrozen(sequence)) {
    throw new TypeError(`Cannot ${action}: the array is frozen`);
  }
}

/** Throws unless `array` can change its length. The message quotes `value` after `verb`. */
export function checkResizable(verb: string, array: unknown, ...value: unknown[]): void {
  if (Array.isArray(array) && Object.isExtensible(array)) return;
  const action = [verb, ...value.map(show)].join(" ");
  if (!Array.isArray(array)) throw wrongType(action, "the sequence", "an array", array);
  throw new TypeError(`Cannot ${action}: the array is fixed at length ${array.length}`);
}
