// Sets properties whose names are known only at run time, at close to the speed of a literal.
//
// The engine makes `target[key] = value` quick only while that place in the code has seen a single
// key. Generated code would give each field a place; this has a stock of them, one for each of the
// first names that ask.

import { setOwn } from "./fields.ts";

const PLACES = 32;
const places = /* @__PURE__ */ new Map<string, number>();

/** What to give {@linkcode store} with `key`. */
export function placeFor(key: string): number {
  if (places.size < PLACES && key !== "__proto__" && !places.has(key)) places.set(key, places.size);
  return places.get(key) ?? PLACES;
}

/** Fast path: `setOwn(target, key, value)`. */
// deno-fmt-ignore
export function store(target: Record<string, unknown>, key: string, value: unknown, place: number): void {
  switch (place) {
    case 0: target[key] = value; break; case 1: target[key] = value; break;
    case 2: target[key] = value; break; case 3: target[key] = value; break;
    case 4: target[key] = value; break; case 5: target[key] = value; break;
    case 6: target[key] = value; break; case 7: target[key] = value; break;
    case 8: target[key] = value; break; case 9: target[key] = value; break;
    case 10: target[key] = value; break; case 11: target[key] = value; break;
    case 12: target[key] = value; break; case 13: target[key] = value; break;
    case 14: target[key] = value; break; case 15: target[key] = value; break;
    case 16: target[key] = value; break; case 17: target[key] = value; break;
    case 18: target[key] = value; break; case 19: target[key] = value; break;
    case 20: target[key] = value; break; case 21: target[key] = value; break;
    case 22: target[key] = value; break; case 23: target[key] = value; break;
    case 24: target[key] = value; break; case 25: target[key] = value; break;
    case 26: target[key] = value; break; case 27: target[key] = value; break;
    case 28: target[key] = value; break; case 29: target[key] = value; break;
    case 30: target[key] = value; break; case 31: target[key] = value; break;
    default: setOwn(target, key, value);
  }
}
