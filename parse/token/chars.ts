import { checkType, show } from "../../_internal/check.ts";

/** A set of characters, as a function that says whether one code point is in the set. */
export type CharSet = (char: string) => boolean;

/** The key under which a set from {@linkcode charSet} has its answer for each ASCII code. */
const ASCII: unique symbol = /* @__PURE__ */ Symbol("ascii");

/** Whether each ASCII code is in `chars`, if that is known without calling it. */
export function asciiOf(chars: CharSet): readonly boolean[] | undefined {
  return (chars as { [ASCII]?: boolean[] })[ASCII];
}

/**
 * Makes a set of the characters in `spec`. As in a regular expression's brackets, `a-z` is a range,
 * a `-` at either end stands for itself, and a leading `^` inverts the set. There are no escapes.
 *
 * @throws {RangeError} If a range runs backwards.
 *
 * @example
 * ```ts
 * import { charSet } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([..."aZ_é"].map(charSet("a-z_à-ÿ")), [true, false, true, true]);
 * ```
 */
export function charSet(spec: string): CharSet {
  checkType("make a character set", "spec", spec, "string");
  const inverted = spec.length > 1 && spec[0] === "^";
  const ranges = Array.from(
    spec.slice(+inverted).matchAll(/([^])(?:-([^]))?/gu),
    ([range, low, high]) => {
      const bounds = [low.codePointAt(0)!, (high ?? low).codePointAt(0)!];
      if (bounds[0] <= bounds[1]) return bounds;
      throw new RangeError(`Cannot make a character set: the range ${show(range)} runs backwards`);
    },
  );
  function has(code: number): boolean {
    for (const range of ranges) if (code >= range[0] && code <= range[1]) return !inverted;
    return inverted;
  }
  const ascii = Array.from({ length: 128 }, (_, code) => has(code));
  const chars: CharSet = (char) => {
    const code = char.codePointAt(0);
    return code !== undefined && (code < 128 ? ascii[code] : has(code));
  };
  return Object.defineProperty(chars, ASCII, { value: ascii });
}

/**
 * Space, tab, LF, vertical tab, form feed and CR.
 *
 * @example
 * ```ts
 * import { parseUntil, WHITESPACE } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseUntil("GET /", WHITESPACE).get(), "GET");
 * ```
 */
export const WHITESPACE: CharSet = /* @__PURE__ */ charSet(" \t-\r");

/**
 * The digits 0 to 9.
 *
 * @example
 * ```ts
 * import { DIGITS, parseWhile } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseWhile("007x", DIGITS).get(), "007");
 * ```
 */
export const DIGITS: CharSet = /* @__PURE__ */ charSet("0-9");

/**
 * The hexadecimal digits, in both cases.
 *
 * @example
 * ```ts
 * import { HEX_DIGITS, skipWhile } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(skipWhile("c0Ffeez", HEX_DIGITS), 6);
 * ```
 */
export const HEX_DIGITS: CharSet = /* @__PURE__ */ charSet("0-9a-fA-F");

/**
 * The ASCII letters.
 *
 * @example
 * ```ts
 * import { LETTERS, parseWhile } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseWhile("May2015", LETTERS).get(), "May");
 * ```
 */
export const LETTERS: CharSet = /* @__PURE__ */ charSet("a-zA-Z");

/**
 * The ASCII letters, the digits and the underscore.
 *
 * @example
 * ```ts
 * import { IDENT_CHARS, parseWhile } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseWhile("2nd_try!", IDENT_CHARS).get(), "2nd_try");
 * ```
 */
export const IDENT_CHARS: CharSet = /* @__PURE__ */ charSet("a-zA-Z0-9_");
