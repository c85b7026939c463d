/**
 * `Option<T>`, a value that may be absent. `null` and `undefined` count as ordinary values.
 *
 * ```ts
 * import { lookup } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * const users = new Map([[1, { name: "Ada" }]]);
 * assertEquals(lookup(users, 1).prop("name").getOr("nobody"), "Ada");
 * ```
 *
 * @module
 */

export { allSome, compact, compare, firstSome } from "./combine.ts";
export type { LazyOption, LazyValue } from "./combine.ts";
export { attempt, lift, toOption } from "./convert.ts";
export { gen, need } from "./gen.ts";
export { lookup } from "./lookup.ts";
export { isOption, none, option, some, UnpackError } from "./option.ts";
export type { None, Option, OptionMethods, Some, ValueOf } from "./option.ts";
export { type Plain, toPlain } from "./plain.ts";
export { type Sentinel, sentinel } from "./sentinel.ts";
