import { ownString } from "../../_internal/own_string.ts";

/**
 * `key`, in a form to keep in a `Map`: a string is copied out of the chunk that it was cut from.
 */
export function ownKey<K>(key: K): K {
  return typeof key === "string" ? ownString(key) as K : key;
}
