import { wrongType } from "../_internal/check.ts";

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
 * both sides of the union.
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
  isSome<T = never>(this: Option<T>): this is Some<T> {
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
  get<T = never>(this: Option<T>): T {
    if (this.isSome()) return this.value;
    throw new UnpackError("Cannot get a value: the option is none");
  }

  /** The value, or `fallback`. */
  getOr<T = never, U = T>(this: Option<T>, fallback: U): T | U {
    return this.isSome() ? this.value : fallback;
  }

  /** The value, or what `fallback` returns. It is called only for none. */
  getOrElse<T = never, U = T>(this: Option<T>, fallback: () => U): T | U {
    return this.isSome() ? this.value : fallback();
  }

  /** The value, unchecked: none gives `undefined`, whatever the type says. */
  unsafeGet<T = never>(this: Option<T>): T {
    return (this as Some<T>).value;
  }

  /** The value, or `undefined`. */
  toUndefined<T = never>(this: Option<T>): T | undefined {
    return this.getOr(undefined);
  }

  /** Some of `fn(value)`, even if that is `null` or `undefined`. */
  map<T = never, U = never>(this: Option<T>, fn: (value: T) => U): Option<U> {
    return this.isSome() ? some(fn(this.value)) : NONE;
  }

  /** The option that `fn` returns for the value. */
  flatMap<T = never, U = never>(this: Option<T>, fn: (value: T) => Option<U>): Option<U> {
    return this.isSome() ? checkOption("flatMap", fn(this.value)) : NONE;
  }

  /** The inner option of an option of an option. */
  flatten<T = never>(this: Option<Option<T>>): Option<T> {
    return this.isSome() ? checkOption("flatten", this.value) : NONE;
  }

  /** This option if its value passes the type guard, otherwise none. */
  filter<T, U extends T>(this: Option<T>, test: (value: T) => value is U): Option<U>;
  /** This option if its value passes `test`, otherwise none. */
  filter<T = never>(this: Option<T>, test: (value: T) => unknown): Option<T>;
  filter<T>(this: Option<T>, test: (value: T) => unknown): Option<T> {
    return this.isSome() && test(this.value) ? this : NONE;
  }

  /** Calls `fn` with the value, if there is one. */
  forEach<T = never>(this: Option<T>, fn: (value: T) => void): void {
    if (this.isSome()) fn(this.value);
  }

  /** This option if it is some, otherwise `other`. */
  or<T = never, U = T>(this: Option<T>, other: Option<U>): Option<T | U> {
    checkOption("combine", other);
    return this.isSome() ? this : other;
  }

  /** This option if it is some, otherwise the one that `other` returns. */
  orElse<T = never, U = T>(this: Option<T>, other: () => Option<U>): Option<T | U> {
    return this.isSome() ? this : checkOption("combine", other());
  }

  /** `other` if this option is some, otherwise none. */
  and<U>(this: Option<unknown>, other: Option<U>): Option<U> {
    checkOption("combine", other);
    return this.isSome() ? other : NONE;
  }

  /**
   * Whether both are none, or both hold equal values. Without `equals`, values compare by
   * SameValueZero and nested options by content.
   */
  equals<T = never, U = T>(
    this: Option<T>,
    other: Option<U>,
    equals?: (a: T, b: U) => boolean,
  ): boolean {
    let a = this as unknown;
    let b: unknown = checkOption("compare", other);
    while (holdsValue(a) && holdsValue(b)) {
      if (equals) return equals(a.value as T, b.value as U);
      a = a.value;
      b = b.value;
    }
    return a === b || Object.is(a, b);
  }

  /** Calls the case that applies, and returns its result. */
  match<T = never, A = never, B = A>(
    this: Option<T>,
    cases: { some: (value: T) => A; none: () => B },
  ): A | B {
    return this.isSome() ? cases.some(this.value) : cases.none();
  }

  /** A property of the value, like `?.`: none if the value or the property is nullish. */
  prop<T, K extends keyof NonNullable<T>>(
    this: Option<T>,
    key: K,
  ): Option<NonNullable<NonNullable<T>[K]>> {
    return option(this.toUndefined()?.[key]);
  }

  /** Assigns the value to `target[key]` and returns true, or leaves it alone and returns false. */
  unpack<O extends object, K extends keyof O>(this: Option<O[K]>, target: O, key: K): boolean {
    if (this.isSome()) target[key] = this.value;
    return this.isSome();
  }

  /** `some(42)`, `some("abc")` or `none`. */
  toString(): string {
    let depth = 0;
    let inner = this as unknown;
    for (; holdsValue(inner); depth++) inner = inner.value;
    return "some(".repeat(depth) + (inner === NONE ? "none" : describe(inner)) + ")".repeat(depth);
  }

  /** The value, or `null`: `option()` reads either back. */
  toJSON(): unknown {
    // `JSON.stringify` calls `toJSON` only once for each value, so a `Date` inside needs this call.
    let inner = this as unknown;
    while (holdsValue(inner)) inner = inner.value;
    const json = inner as { toJSON?: unknown } | null | undefined;
    if (json === NONE) return null;
    return typeof json?.toJSON === "function" ? json.toJSON() : json ?? null;
  }

  static {
    // `Some` and `None` declare these, each with its own types.
    Object.defineProperties(this.prototype, {
      [Symbol.toStringTag]: {
        get(this: Option<unknown>) {
          return this.isSome() ? "Some" : "None";
        },
      },
      [Symbol.iterator]: {
        *value(this: Option<unknown>) {
          if (this.isSome()) yield this.value;
        },
      },
      // Deno, Node and Bun all call this method to print an object.
      [Symbol.for("nodejs.util.inspect.custom")]: { value: inspectOption },
    });
  }
}

function holdsValue(value: unknown): value is Some<unknown> {
  return isOption(value) && value.isSome();
}

function describe(value: unknown): string {
  if (typeof value === "bigint") return `${value}n`;
  try {
    const text = typeof value === "string" || Array.isArray(value) ? "" : String(value);
    return text === "" || text === "[object Object]" ? JSON.stringify(value) : text;
  } catch {
    return "[object]"; // It has a cycle, or no prototype.
  }
}

function inspectOption(
  this: Option<unknown>,
  depth: number | null,
  options: object,
  inspect?: (value: unknown, options: object) => string,
): string {
  if (!inspect || !this.isSome() || typeof this.value === "string") return this.toString();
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
export function checkOption<T>(action: string, value: Option<T>): Option<T> {
  if (isOption(value)) return value;
  throw wrongType(action, "the value", "an option", value);
}
