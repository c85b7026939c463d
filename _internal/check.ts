// Argument checks. Each message reads "Cannot <action>: <what is wrong>", and quotes the value.

/** What kind of object `value` is, such as "a promise" or "a Map". */
function describeObject(value: object): string {
  if (Array.isArray(value)) return "an array";
  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  if (tag === "Some" || tag === "None") return "an option";
  if (tag === "Promise") return "a promise";
  const name = tag ?? (isRecord(value) ? "" : (value as object).constructor?.name);
  if (typeof name !== "string" || name === "" || name === "Object") return "an object";
  return `${/^[AEIO]/.test(name) ? "an" : "a"} ${name}`;
}

/** A short rendering of any value, for an error message. */
export function show(value: unknown): string {
  switch (typeof value) {
    case "string":
      if (value.length <= 60) return JSON.stringify(value);
      return JSON.stringify(value.slice(0, 60).replace(/[\ud800-\udbff]$/, "") + "…");
    case "bigint":
      return `${value}n`;
    case "function":
      return "a function";
    case "object":
      return value === null ? "null" : describeObject(value);
    default:
      return String(value);
  }
}

function mustBe(action: string, name: string, expected: string, value: unknown): string {
  return `Cannot ${action}: ${name} must be ${expected}, but is ${show(value)}`;
}

/** The error for a value of the wrong kind. */
export function wrongType(
  action: string,
  name: string,
  expected: string,
  value: unknown,
): TypeError {
  const kind = show(value);
  const advice = kind === "a promise"
    ? "; `await` it first"
    : kind === "an option"
    ? "; get its value first, as with `get()` or `getOr()`"
    : "";
  return new TypeError(mustBe(action, name, expected, value) + advice);
}

/** The error for a value of the right kind that is out of bounds. */
export function outOfRange(
  action: string,
  name: string,
  expected: string,
  value: unknown,
): RangeError {
  return new RangeError(mustBe(action, name, expected, value));
}

interface Types {
  boolean: boolean;
  function: CallableFunction;
  number: number;
  string: string;
}

/** Throws unless `typeof value` is `type`. */
export function checkType<K extends keyof Types>(
  action: string,
  name: string,
  value: unknown,
  type: K,
): asserts value is Types[K] {
  const actual: string = typeof value;
  if (actual !== type) throw wrongType(action, name, `a ${type}`, value);
}

/** Throws unless `value` is an integer from `min` to `max`. */
export function checkInteger(
  action: string,
  name: string,
  value: unknown,
  min: number = Number.MIN_SAFE_INTEGER,
  max: number = Number.MAX_SAFE_INTEGER,
): asserts value is number {
  if (typeof value !== "number") throw wrongType(action, name, "a number", value);
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const bounds = max < Number.MAX_SAFE_INTEGER
    ? ` from ${min} to ${max}`
    : min > Number.MIN_SAFE_INTEGER
    ? ` of at least ${min}`
    : "";
  throw outOfRange(action, name, `an integer${bounds}`, value);
}

/** Throws unless `value` is one of `choices`. */
export function checkChoice(
  action: string,
  name: string,
  value: unknown,
  choices: readonly string[],
): void {
  checkType(action, name, value, "string");
  if (choices.includes(value)) return;
  throw outOfRange(action, name, `one of ${choices.map(show).join(", ")}`, value);
}

/** Throws unless `value` is an object other than `null`. */
export function checkObject(action: string, name: string, value: unknown): asserts value is object {
  if (typeof value !== "object" || value === null) {
    throw wrongType(action, name, "an object", value);
  }
}

/** Throws unless `options` is an object that has only the options in `names`. */
export function checkOptionNames(action: string, options: unknown, names: readonly string[]): void {
  checkObject(action, "options", options);
  for (const name of Object.keys(options)) checkChoice(action, "each option", name, names);
}

/** Throws unless `for…of` accepts `value`. */
export function checkIterable(action: string, name: string, value: unknown): void {
  const items = value as Record<PropertyKey, unknown> | undefined;
  if (typeof items?.[Symbol.iterator] === "function") return;
  if (!items?.[Symbol.asyncIterator] && !items?.getReader) {
    throw wrongType(action, name, "iterable", value);
  }
  const advice = items.toArray
    ? "collect it first with `await ….toArray()`, or keep it in an `asyncIter` pipeline"
    : "read it with `asyncIter`, as in `await asyncIter(…).toArray()`";
  throw new TypeError(`Cannot ${action}: ${name} must be iterable, but is asynchronous; ${advice}`);
}

/** Throws unless `value` is a `Uint8Array`. */
export function checkBytes(
  action: string,
  name: string,
  value: unknown,
): asserts value is Uint8Array {
  // The tag, unlike `instanceof`, also knows an array from another realm, such as a test sandbox.
  if (!ArrayBuffer.isView(value) || (value as Uint8Array)[Symbol.toStringTag] !== "Uint8Array") {
    throw wrongType(action, name, "a Uint8Array", value);
  }
}

/** Whether `value` is a number or a bigint. */
export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

/** Whether `value` is a `Map`, of any realm, or a class that reads like one. */
export function isMap(value: object): value is ReadonlyMap<unknown, unknown> {
  return Symbol.iterator in value && "get" in value && "has" in value;
}

/** Whether `value` is a plain object: one made by a literal, or with no prototype. */
export function isRecord(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
