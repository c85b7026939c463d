// How long an array can be. V8 accepts a longer length, spends a long time filling the array, and
// may then abort the process.

import { countCodePoints } from "./text.ts";

/**
 * The longest array to attempt on any engine. JavaScriptCore and SpiderMonkey store about 2 ** 28
 * items, and put any more in a hash table, so the limit leaves room for those.
 */
export const MAX_LENGTH = 2 ** 29;

/**
 * A length that every engine can store. It is the limit of Node 20; later V8 stores 3 more items.
 */
const SAFE_LENGTH = 2 ** 27 - 3;

/**
 * The key under which an `Iter` tells how many items it is known to have.
 *
 * @internal
 */
export const KNOWN_LENGTH: unique symbol = /* @__PURE__ */ Symbol("known length");

function messageOf(fail: () => unknown): string | undefined {
  try {
    fail();
  } catch (error) {
    return (error as Error).message;
  }
}

/**
 * Whether the engine refuses an array of `length` items, found without allocating one. V8 stores an
 * argument list like an array, and rejects a list that is too long with the message for an invalid
 * array length. Other engines give a different message.
 */
function engineRefuses(length: number): boolean {
  const list = {
    length,
    get 0(): never {
      throw new Error("The length is accepted, and the rest need not be read");
    },
  };
  return messageOf(() => Reflect.apply(() => {}, undefined, list)) ===
    messageOf(() => new Array(-1));
}

/** Whether an array of `length` items can be filled here. */
export function arrayCanHold(length: number): boolean {
  return length <= SAFE_LENGTH || (length <= MAX_LENGTH && !engineRefuses(length));
}

/** Throws unless an array of `length` items can be filled here. */
export function checkArrayLength(action: string, length: number): void {
  if (arrayCanHold(length)) return;
  const limit = engineRefuses(MAX_LENGTH) ? "about 2 ** 27" : "2 ** 29";
  throw new RangeError(
    `Cannot ${action}: it takes an array of ${length} items, and the limit here is ${limit}`,
  );
}

/** How many items `items` has, if that is known without running it and may be too many; else 0. */
export function knownLength(items: Iterable<unknown>): number {
  if (typeof items === "string") return items.length > SAFE_LENGTH ? countCodePoints(items) : 0;
  if (Array.isArray(items) || ArrayBuffer.isView(items)) return (items as unknown[]).length;
  return (items as { [KNOWN_LENGTH]?: number })[KNOWN_LENGTH] ?? 0;
}

/** `Array.from`, but it throws at once if `items` is known to be too long for an array. */
export function arrayFrom<T>(action: string, items: Iterable<T>): T[] {
  checkArrayLength(action, knownLength(items));
  return Array.from(items);
}
