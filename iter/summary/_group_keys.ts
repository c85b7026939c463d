// Compares keys by content. Two keys are the same if `seq.sorted` would tie them.

import { isDate } from "../../_internal/builtin.ts";
import { wrongType } from "../../_internal/check.ts";
import { compareKeys, type OrderKey } from "../../_internal/order.ts";
import { isExactTime } from "../../_internal/temporal.ts";
import { ownKey } from "../core/_own_key.ts";
import { checkNotPromise, unwrap } from "./_selector.ts";

const KEY = "a string, a number, a bigint, a boolean, a Date, an option or a flat array of those";

/** `map.set(key, value)`, with a copy of a string key. Returns `value`. */
export function insertKey<V>(action: string, map: Map<unknown, V>, key: unknown, value: V): V {
  try {
    map.set(ownKey(key), value);
    return value;
  } catch (cause) {
    const reason = `there are more than ${map.size} different keys, which is all that a Map holds`;
    throw new RangeError(`Cannot ${action}: ${reason}`, { cause });
  }
}

/** A bigint is the same key as the number that equals it. */
function asNumberIfExact(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isFinite(number) && BigInt(number) === value ? number : value;
}

/** Stands for all the arrays that start with the same parts. */
class ArrayNode {
  children: Map<unknown, ArrayNode> | undefined;
}

/**
 * Gives each key an identity: a value that a `Map` finds again for every key with the same content.
 * A string, a number or a boolean is its own identity, and a missing key has `undefined`.
 */
export class KeyIdentities {
  readonly #action: string;
  readonly #name: string;
  readonly #times = new Map<unknown, object>();
  readonly #emptyArray = new ArrayNode();
  /** Fast path: in a log, most lines have the date of the line before. */
  #lastTime: number | bigint = NaN;
  #lastIdentity: object | undefined;

  /** `name` is what an error calls a key. */
  constructor(action: string, name: string) {
    this.#action = action;
    this.#name = name;
  }

  of(key: unknown, isPart = false): unknown {
    if (typeof key === "string" || typeof key === "number") return key;
    key = unwrap(key);
    if (typeof key === "bigint") return asNumberIfExact(key);
    if (typeof key !== "object" && typeof key !== "function" && typeof key !== "symbol") return key;
    if (isDate(key)) return this.#ofTime(key.getTime());
    if (Array.isArray(key) && !isPart) return this.#ofArray(key);
    if (isExactTime(key)) {
      const time = key.epochNanoseconds;
      return this.#ofTime(time % 1_000_000n === 0n ? Number(time / 1_000_000n) : time);
    }
    throw wrongType(this.#action, this.#name, KEY, checkNotPromise(this.#action, this.#name, key));
  }

  /** `time` is in milliseconds, or is a bigint of nanoseconds that no `Date` can equal. */
  #ofTime(time: number | bigint): object {
    if (time === this.#lastTime) return this.#lastIdentity!;
    const identity = this.#times.get(time) ?? insertKey(this.#action, this.#times, time, {});
    this.#lastTime = time;
    return this.#lastIdentity = identity;
  }

  #ofArray(parts: unknown[]): ArrayNode {
    let node = this.#emptyArray;
    for (const part of parts) {
      const identity = this.of(part, true);
      const children = node.children ??= new Map();
      node = children.get(identity) ?? insertKey(this.#action, children, identity, new ArrayNode());
    }
    return node;
  }
}

/** Orders keys of different types, which `seq.sorted` refuses to compare. */
function typeRank(key: OrderKey): number {
  if (typeof key === "boolean") return 0;
  if (typeof key === "number" || typeof key === "bigint") return 1;
  if (typeof key === "string") return 3;
  return key === undefined ? 5 : Array.isArray(key) ? 4 : 2;
}

/** As `compareKeys`, but never throws: booleans, numbers, times, strings, arrays, and then missing. */
export function compareGroupKeys(a: OrderKey, b: OrderKey): number {
  if (!Array.isArray(a) || !Array.isArray(b)) {
    return typeRank(a) - typeRank(b) || compareKeys(a, b, 1);
  }
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareGroupKeys(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}
