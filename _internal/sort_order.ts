import { compareKeys, toKey } from "./order.ts";
import { radixOrder } from "./radix.ts";

/** Below this many items, setting up a radix sort costs more than it saves. */
const RADIX_THRESHOLD = 128;

/** The indices of `keys`, in the order of a stable sort. */
export function orderOf(keys: unknown[]): ArrayLike<number> {
  // Fast path: many keys, all of them numbers.
  if (keys.length >= RADIX_THRESHOLD && keys.every((key) => typeof key === "number")) {
    return radixOrder(keys);
  }
  const checked = keys.map((key) => toKey(key));
  return keys.map((_, index) => index).sort((a, b) => compareKeys(checked[a], checked[b], 1));
}
