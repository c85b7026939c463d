import { isRecord, wrongType } from "../_internal/check.ts";

/** A value that is either there ({@linkcode Some}) or not ({@linkcode None}). */
export type Option<T> = Some<T> | None;

/** An option that holds a value, which may be `null` or `undefined`. */
export interface Some<T> extends OptionMethods, Iterable<T> {
  /** The value. */
  readonly value: T;
  /** Tells the two kinds apart for the type checker. */
  readonly [Symbol.toStringTag]: "Some";
}

/** The option that holds nothing. */
export interface None extends OptionMethods, Iterable<never> {
  /** Tells the two kinds apart for the type checker. */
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
 * The methods of every option. Each takes its types from `this`, so that it has one signature on
 * both sides of the union, and on a union of options of different types.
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
   * Makes a some. Both kinds are of this one class, since a subclass is twice as slow to construct.
   *
   * @internal
   */
  constructor(value: unknown) {
    (this as { value?: unknown }).value = value;
  }

  /** Whether there is a value. After it, `value` can be read. */
  isSome(this: Option<unknown>): this is Some<unknown> {
    return this !== NONE;
  }

  /** Whether there is no value. */
  isNone(this: Option<unknown>): this is None {
    return this === NONE;
  }

  /**
   * The value.
   *
   * @throws {UnpackError} If there is none.
   */
  get<O extends Option<unknown>>(this: O): ValueOf<O> {
    if (hasValue(this)) return this.value as ValueOf<O>;
    throw new UnpackError("Cannot get a value: the option is none");
  }

  /** The value, or `fallback`. */
  getOr<O extends Option<unknown>, U = ValueOf<O>>(this: O, fallback: U): ValueOf<O> | U {
    return hasValue(this) ? this.value as ValueOf<O> : fallback;
  }

  /** The value, or what `fallback` returns. It is called only for none. */
  getOrElse<O extends Option<unknown>, U = ValueOf<O>>(this: O, fallback: () => U): ValueOf<O> | U {
    return hasValue(this) ? this.value as ValueOf<O> : fallback();
  }

  /** The value, unchecked: none gives `undefined`, whatever the type says. */
  unsafeGet<O extends Option<unknown>>(this: O): ValueOf<O> {
    return (this as Option<unknown> as Some<ValueOf<O>>).value;
  }

  /** The value, or `undefined`. */
  toUndefined<O extends Option<unknown>>(this: O): ValueOf<O> | undefined {
    return this.getOr(undefined);
  }

  /** Some of `fn(value)`, even if that is `null` or `undefined`. */
  map<O extends Option<unknown>, U = never>(this: O, fn: (value: ValueOf<O>) => U): Option<U> {
    return hasValue(this) ? some(fn(this.value as ValueOf<O>)) : NONE;
  }

  /** The option that `fn` returns for the value. */
  flatMap<O extends Option<unknown>, R extends Option<unknown>>(
    this: O,
    fn: (value: ValueOf<O>) => R,
  ): R | None {
    return hasValue(this) ? checkOption("flatMap", fn(this.value as ValueOf<O>)) : NONE;
  }

  /** The inner option of an option of an option. */
  flatten<O extends Option<Option<unknown>>>(this: O): ValueOf<O> | None {
    return hasValue(this) ? checkOption("flatten", this.value) as ValueOf<O> : NONE;
  }

  /** This option if its value passes the type guard, otherwise none. */
  filter<O extends Option<unknown>, U extends ValueOf<O>>(
    this: O,
    test: (value: ValueOf<O>) => value is U,
  ): Option<U>;
  /** This option if its value passes `test`, otherwise none. */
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

  /** This option if it is some, otherwise `other`. */
  or<O extends Option<unknown>, U = ValueOf<O>>(this: O, other: Option<U>): Option<ValueOf<O> | U> {
    checkOption("combine", other);
    return hasValue(this) ? this as Some<ValueOf<O>> : other;
  }

  /** This option if it is some, otherwise the one that `other` returns. */
  orElse<O extends Option<unknown>, U = ValueOf<O>>(
    this: O,
    other: () => Option<U>,
  ): Option<ValueOf<O> | U> {
    return hasValue(this) ? this as Some<ValueOf<O>> : checkOption("combine", other());
  }

  /** `other` if this option is some, otherwise none. */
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

  /** Calls the case that applies, and returns its result. */
  match<O extends Option<unknown>, A = never, B = A>(
    this: O,
    cases: { some: (value: ValueOf<O>) => A; none: () => B },
  ): A | B {
    return hasValue(this) ? cases.some(this.value as ValueOf<O>) : cases.none();
  }

  /** A property of the value, like `?.`: none if the value or the property is nullish. */
  prop<O extends Option<unknown>, K extends keyof NonNullable<ValueOf<O>>>(
    this: O,
    key: K,
  ): Option<NonNullable<NonNullable<ValueOf<O>>[K]>> {
    return option(this.toUndefined()?.[key]);
  }

  /** Assigns the value to `target[key]` and returns true, or leaves it alone and returns false. */
  unpack<O extends object, K extends keyof O>(this: Option<O[K]>, target: O, key: K): boolean {
    if (hasValue(this)) target[key] = this.value;
    return hasValue(this);
  }

  /** `some(42)`, `some("abc")` or `none`. */
  toString(): string {
    return describe(this);
  }

  /** The value, or `null`: `option()` reads either back. */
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

/** Its `length` lets it also stand for a parse that used no characters. */
const NONE: None = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.create(OptionMethods.prototype, { length: { value: 0 } }),
);

/**
 * An option that holds `value`. `some(null)` and `some(undefined)` are some.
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
 * The option that holds nothing: one shared value.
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
 * None for `null` and `undefined`, and some for all else, `0`, `""` and `false` included.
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

/** Returns `value`, or throws if it is no option. */
export function checkOption<O extends Option<unknown>>(action: string, value: O): O {
  if (isOption(value)) return value;
  throw wrongType(action, "the value", "an option", value);
}
