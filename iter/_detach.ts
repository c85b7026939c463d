/**
 * `key`, with no tie to a longer string. Engines keep a part of a string as a view of the whole, so
 * each key that was cut from a line would otherwise keep a whole chunk of its file in memory. The
 * maps of V8 15 make this copy themselves; those of Node 20 do not.
 */
export function detached<K>(key: K): K {
  // A shorter part is a copy already. `join` makes a flat string, which is the quickest to compare.
  return typeof key === "string" && key.length > 12 ? [key[0], key.slice(1)].join("") as K : key;
}
