// Sets properties whose names are known only at run time, at close to the speed of a literal.
//
// The engine makes `target[name] = value` quick only while that place in the code has seen a single
// name. Generated code would give each field a place; this has a stock of them. A name earns one by
// use, so those that are only declared, or read from a header, take none.

import { cached } from "./cache.ts";
import { setOwn } from "./set_own.ts";

/** What {@linkcode store} knows of a name. */
export interface Key {
  readonly name: string;
  place: number;
  /** How many more stores earn it a place. */
  toEarn: number;
}

const PLACES = 32;
/** Fewer stores than this take well under a millisecond, wherever they are made. */
const USES = 10_000;
/** V8 keeps an object with more computed names than this in a hash table, where no place helps. */
const MAX_FIELDS = 16;

const places = /* @__PURE__ */ new Map<string, number>();
const sharedKey = /* @__PURE__ */ cached((text): Key => {
  // A name that was cut from a pattern is looked up at each store. An object's own key is not.
  const [name] = Object.keys({ [text]: true });
  return { name, place: PLACES, toEarn: USES };
});

/** The key for `name`, in an object of `fields` properties. */
export function keyFor(name: string, fields: number): Key {
  const canEarn = fields <= MAX_FIELDS && name !== "__proto__";
  return canEarn ? sharedKey(name) : { name, place: PLACES, toEarn: 0 };
}

function storeWithNoPlace(target: object, key: Key, value: unknown): void {
  const { name } = key;
  setOwn(target, name, value);
  if (key.toEarn === 0 || --key.toEarn > 0) return;
  if (places.size < PLACES && !places.has(name)) places.set(name, places.size);
  key.place = places.get(name) ?? PLACES;
}

/** Fast path: `setOwn(target, key.name, value)`. */
// deno-fmt-ignore
export function store(target: Record<string, unknown>, key: Key, value: unknown): void {
  const { name } = key;
  switch (key.place) {
    case 0: target[name] = value; break; case 1: target[name] = value; break;
    case 2: target[name] = value; break; case 3: target[name] = value; break;
    case 4: target[name] = value; break; case 5: target[name] = value; break;
    case 6: target[name] = value; break; case 7: target[name] = value; break;
    case 8: target[name] = value; break; case 9: target[name] = value; break;
    case 10: target[name] = value; break; case 11: target[name] = value; break;
    case 12: target[name] = value; break; case 13: target[name] = value; break;
    case 14: target[name] = value; break; case 15: target[name] = value; break;
    case 16: target[name] = value; break; case 17: target[name] = value; break;
    case 18: target[name] = value; break; case 19: target[name] = value; break;
    case 20: target[name] = value; break; case 21: target[name] = value; break;
    case 22: target[name] = value; break; case 23: target[name] = value; break;
    case 24: target[name] = value; break; case 25: target[name] = value; break;
    case 26: target[name] = value; break; case 27: target[name] = value; break;
    case 28: target[name] = value; break; case 29: target[name] = value; break;
    case 30: target[name] = value; break; case 31: target[name] = value; break;
    default: storeWithNoPlace(target, key, value);
  }
}
