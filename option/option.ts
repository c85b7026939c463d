import { isRecord, wrongType } from "../_internal/check.ts";

/** A value that is either there ({@linkcode Some}) or not ({@linkcode None}). */
export type Option<T> = Some<T> | None;

/** An option that holds a value, which may be `null` or `undefined`. */
export interface Some<T> extends OptionMethods, Iterable<T> {
  /** The value. */
  readonly value: T;
  /** Lets the type checker tell `Some` from `None`. */
  readonly [Symbol.toStringTag]: "Some";
}

/** The option that holds nothing. */
export interface None extends OptionMethods, Iterable<never> {
  /** Lets the type checker tell `Some` from `None`. */
  readonly [Symbol.toStringTag]: "None";
}

/** The type of the value in an option, or in any of a union of options. */
export type ValueOf<O> = O extends { readonly value: infer T } ? T : never;

/**
 * Thrown by `get()` on none.
 *
 * @example
 * ```ts
 * import { none, UnpackError } from "@platen/kit/option";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => none().get(), UnpackError);
 * ```
 */
export class UnpackError extends TypeError {
  /** The name of the class. */
  override name = "UnpackError";
}

/**
 * The methods of every option. Each method takes its types from `this`, so it can also be called on
 * a union of options of different types.
 *
 * @example
 * ```ts
 * import { option } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * const port = option("8080").map(Number).filter((n) => n > 1023);
 * assertEquals(port.getOr(3000), 8080);
 * assertEquals(port.match({ some: (n) => `:${n}`, none: () => "" }), ":8080");
 * ```
 */
export class OptionMethods {
  /**
   * Makes a `Some`. Both kinds share this class, since a subclass is twice as slow to construct.
   *
   * @internal
   */
  constructor(value: unknown) {
    (this as { value?: unknown }).value = value;
  }

  /** Whether there is a value. After this check, `value` can be read. */
  isSome(this: Option<unknown>): this is Some<unknown> {
    return this !== NONE;
  }

  /** Whether there is no value. */
  isNone(this: Option<unknown>): this is None {
    return this === NONE;
  }

  /**
   * Returns the value.
   *
   * @throws {UnpackError} If the option is none.
   */
  get<O extends Option<unknown>>(this: O): ValueOf<O> {
    if (hasValue(this)) return this.value as ValueOf<O>;
    throw new UnpackError("Cannot get a value: the option is none");
  }

  /** Returns the value, or `fallback` for none. */
  getOr<O extends Option<unknown>, U = ValueOf<O>>(this: O, fallback: U): ValueOf<O> | U {
    return hasValue(this) ? this.value as ValueOf<O> : fallback;
  }

  /** Returns the value. For none, it calls `fallback` and returns the result. */
  getOrElse<O extends Option<unknown>, U = ValueOf<O>>(this: O, fallback: () => U): ValueOf<O> | U {
    return hasValue(this) ? this.value as ValueOf<O> : fallback();
  }

  /** Returns the value without a check. For none it returns `undefined`, despite its type. */
  unsafeGet<O extends Option<unknown>>(this: O): ValueOf<O> {
    return (this as Option<unknown> as Some<ValueOf<O>>).value;
  }

  /** Returns the value, or `undefined` for none. */
  toUndefined<O extends Option<unknown>>(this: O): ValueOf<O> | undefined {
    return this.getOr(undefined);
  }

  /** Returns `some(fn(value))`, even if `fn` returns `null` or `undefined`. None stays none. */
  map<O extends Option<unknown>, U = never>(this: O, fn: (value: ValueOf<O>) => U): Option<U> {
    return hasValue(this) ? some(fn(this.value as ValueOf<O>)) : NONE;
  }

  /** Returns the option that `fn` makes from the value. None stays none. */
  flatMap<O extends Option<unknown>, R extends Option<unknown>>(
    this: O,
    fn: (value: ValueOf<O>) => R,
  ): R | None {
    return hasValue(this) ? checkOption("flatMap", fn(this.value as ValueOf<O>)) : NONE;
  }

  /** Turns an option of an option into the inner option. */
  flatten<O extends Option<Option<unknown>>>(this: O): ValueOf<O> | None {
    return hasValue(this) ? checkOption("flatten", this.value) as ValueOf<O> : NONE;
  }

  /** Returns this option if its value passes the type guard, and otherwise none. */
  filter<O extends Option<unknown>, U extends ValueOf<O>>(
    this: O,
    test: (value: ValueOf<O>) => value is U,
  ): Option<U>;
  /** Returns this option if its value passes `test`, and otherwise none. */
  filter<O extends Option<unknown>>(
    this: O,
    test: (value: ValueOf<O>) => unknown,
  ): Option<ValueOf<O>>;
  filter<O extends Option<unknown>>(
    this: O,
    test: (value: ValueOf<O>) => unknown,
  ): Option<ValueOf<O>> {
    return hasValue(this) && test(this.value as ValueOf<O>) ? this as Some<ValueOf<O>> : NONE;
  }

  /** Calls `fn` with the value, if there is one. */
  forEach<O extends Option<unknown>>(this: O, fn: (value: ValueOf<O>) => void): void {
    if (hasValue(this)) fn(this.value as ValueOf<O>);
  }

  /** Returns this option if it has a value, and otherwise `other`. */
  or<O extends Option<unknown>, U = ValueOf<O>>(this: O, other: Option<U>): Option<ValueOf<O> | U> {
    checkOption("combine", other);
    return hasValue(this) ? this as Some<ValueOf<O>> : other;
  }

  /** Returns this option if it has a value, and otherwise the result of calling `other`. */
  orElse<O extends Option<unknown>, U = ValueOf<O>>(
    this: O,
    other: () => Option<U>,
  ): Option<ValueOf<O> | U> {
    return hasValue(this) ? this as Some<ValueOf<O>> : checkOption("combine", other());
  }

  /** Returns `other` if this option has a value, and otherwise none. */
  and<U>(this: Option<unknown>, other: Option<U>): Option<U> {
    checkOption("combine", other);
    return hasValue(this) ? other : NONE;
  }

  /**
   * Whether both are none, or both hold equal values. Without `equals`, values compare by
   * SameValueZero and nested options by content.
   */
  equals<O extends Option<unknown>, U = ValueOf<O>>(
    this: O,
    other: Option<U>,
    equals?: (a: ValueOf<O>, b: U) => boolean,
  ): boolean {
    let a = this as unknown;
    let b: unknown = checkOption("compare", other);
    while (holdsValue(a) && holdsValue(b)) {
      if (equals) return equals(a.value as ValueOf<O>, b.value as U);
      a = a.value;
      b = b.value;
    }
    return a === b || Object.is(a, b);
  }

  /** Calls `cases.some` with the value, or else `cases.none`, and returns the result. */
  match<O extends Option<unknown>, A = never, B = A>(
    this: O,
    cases: { some: (value: ValueOf<O>) => A; none: () => B },
  ): A | B {
    return hasValue(this) ? cases.some(this.value as ValueOf<O>) : cases.none();
  }

  /** Reads a property of the value, like `?.`. A `null` or `undefined` gives none. */
  prop<O extends Option<unknown>, K extends keyof NonNullable<ValueOf<O>>>(
    this: O,
    key: K,
  ): Option<NonNullable<NonNullable<ValueOf<O>>[K]>> {
    return option(this.toUndefined()?.[key]);
  }

  /** Assigns the value to `target[key]` and returns true. For none, it only returns false. */
  unpack<O extends object, K extends keyof O>(this: Option<O[K]>, target: O, key: K): boolean {
    if (hasValue(this)) target[key] = this.value;
    return hasValue(this);
  }

  /** Returns a text such as `some(42)`, `some("abc")` or `none`. */
  toString(): string {
    return describe(this);
  }

  /** Returns the value, or `null` for none. `option()` converts either back. */
  toJSON(): unknown {
    // `JSON.stringify` calls `toJSON` only once for each value, so a `Date` inside needs this call.
    const { value } = this as { value?: { toJSON?: unknown } | null };
    return typeof value?.toJSON === "function" ? value.toJSON() : value ?? null;
  }

  static {
    // `Some` and `None` declare these, each with its own types.
    Object.defineProperties(this.prototype, {
      [Symbol.toStringTag]: {
        get(this: Option<unknown>) {
          return hasValue(this) ? "Some" : "None";
        },
      },
      [Symbol.iterator]: {
        *value(this: Option<unknown>) {
          if (hasValue(this)) yield this.value;
        },
      },
      // Deno, Node and Bun all call this method to print an object.
      [Symbol.for("nodejs.util.inspect.custom")]: { value: inspectOption },
    });
  }
}

/**
 * `isSome` as a function. None is frozen, which gives it a hidden class of its own, so each method
 * call has to tell two classes apart first. A comparison does not.
 */
function hasValue(option: Option<unknown>): option is Some<unknown> {
  return option !== NONE;
}

function holdsValue(value: unknown): value is Some<unknown> {
  return isOption(value) && hasValue(value);
}

/** `value` as it would be written, with arrays and records shown to a few levels. */
function describe(value: unknown, levels = 3): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  let depth = 0;
  for (; holdsValue(value); depth++) value = value.value;
  if (depth > 0) return "some(".repeat(depth) + describe(value, levels) + ")".repeat(depth);
  if (!Array.isArray(value) && !isRecord(value)) return value === NONE ? "none" : String(value);
  if (levels === 0) return "…";
  const show = (item: unknown): string => describe(item, levels - 1);
  if (Array.isArray(value)) return `[${value.map(show).join(", ")}]`;
  return `{${Object.entries(value).map(([key, item]) => `${key}: ${show(item)}`).join(", ")}}`;
}

function inspectOption(
  this: Option<unknown>,
  depth: number | null,
  options: object,
  inspect?: (value: unknown, options: object) => string,
): string {
  if (!inspect || !hasValue(this) || typeof this.value === "string") return this.toString();
  if (depth !== null && depth < 0) return "some(…)";
  return `some(${inspect(this.value, { ...options, depth: depth === null ? null : depth - 1 })})`;
}

/** The one `None`. It has a `length` of 0, so that it can also be the result of a failed parse. */
const NONE: None = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.create(OptionMethods.prototype, { length: { value: 0 } }),
);

/**
 * Returns an option that holds `value`, even if that is `null` or `undefined`.
 *
 * @example
 * ```ts
 * import { some } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(some(42).get(), 42);
 * assertEquals(some(null).isSome(), true);
 * ```
 */
export function some<T>(value: T): Option<T> {
  return new OptionMethods(value) as Some<T>;
}

/**
 * Returns the option that holds nothing. Every call returns the same object.
 *
 * @example
 * ```ts
 * import { none } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(none<number>().getOr(7), 7);
 * ```
 */
export function none<T = never>(): Option<T> {
  return NONE;
}

/**
 * Returns none for `null` and `undefined`, and otherwise `some(value)`, also for `0`, `""` and
 * `false`.
 *
 * @example
 * ```ts
 * import { option } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(option("abc".match(/x/)).isNone(), true);
 * assertEquals(option(0).get(), 0);
 * ```
 */
export function option<T>(value: T): Option<NonNullable<T>> {
  return value === null || value === undefined ? NONE : some(value);
}

/**
 * Whether `value` is an option.
 *
 * @example
 * ```ts
 * import { isOption, none } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([none(), null].map(isOption), [true, false]);
 * ```
 */
export function isOption(value: unknown): value is Option<unknown> {
  return value instanceof OptionMethods;
}

/** Returns `value`, or throws if it is not an option. */
export function checkOption<O extends Option<unknown>>(action: string, value: O): O {
  if (isOption(value)) return value;
  throw wrongType(action, "the value", "an option", value);
}
