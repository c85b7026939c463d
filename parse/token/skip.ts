import { checkType, wrongType } from "../../_internal/check.ts";
import { indexOfWhole, splitsPair } from "../../_internal/text.ts";
import { checkBoundary } from "../parsed.ts";
import { skipSpace } from "./_codes.ts";
import { asciiOf, type CharSet } from "./chars.ts";

/** The code point at `at`, which is inside `text`. */
function charAt(text: string, at: number): string {
  return splitsPair(text, at + 1) ? text.slice(at, at + 2) : text[at];
}

/** The length of the run at `start`, of at most `max` code points, for which `chars` is `wanted`. */
export function runLength(
  text: string,
  start: number,
  chars: CharSet,
  wanted = true,
  max: number = text.length,
): number {
  const ascii = asciiOf(chars);
  let at = start;
  for (let count = 0; at < text.length && count < max; count++) {
    const code = text.charCodeAt(at);
    if (ascii !== undefined && code < 128) {
      // Fast path: a table lookup, which needs no string and no call.
      if (ascii[code] !== wanted) break;
      at++;
    } else {
      const char = charAt(text, at);
      if (!!chars(char) !== wanted) break;
      at += char.length;
    }
  }
  return at - start;
}

/**
 * Returns the length of `token` if the text has it at `start`, and otherwise 0.
 *
 * @example
 * ```ts
 * import { skip } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([skip("x := 1", ":=", 2), skip("x = 1", ":=", 2)], [2, 0]);
 * ```
 */
export function skip(text: string, token: string, start = 0): number {
  checkBoundary(text, start);
  checkType("skip", "token", token, "string");
  return text.startsWith(token, start) && !splitsPair(text, start + token.length)
    ? token.length
    : 0;
}

/**
 * Like {@linkcode skip}, but ignores the case of each code point.
 *
 * @example
 * ```ts
 * import { skipIgnoreCase } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(skipIgnoreCase("ÉTÉ 2024", "été"), 3);
 * ```
 */
export function skipIgnoreCase(text: string, token: string, start = 0): number {
  checkBoundary(text, start);
  checkType("skip", "token", token, "string");
  let at = start;
  for (const wanted of token) {
    if (at === text.length) return 0;
    const char = charAt(text, at);
    // Both ways are tried, since "ς" and "σ" meet only in upper case, and "ß" and "ẞ" only in lower.
    if (
      char.toLowerCase() !== wanted.toLowerCase() && char.toUpperCase() !== wanted.toUpperCase()
    ) return 0;
    at += char.length;
  }
  return at - start;
}

/**
 * Returns the length of the text at `start` whose characters are all in `chars`.
 *
 * @example
 * ```ts
 * import { charSet, skipWhile } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(skipWhile("--+-x", charSet("+-")), 4);
 * ```
 */
export function skipWhile(text: string, chars: CharSet, start = 0): number {
  checkBoundary(text, start);
  if (typeof chars !== "function") {
    throw wrongType("skip", "chars", "a charSet() or a function", chars);
  }
  return runLength(text, start, chars);
}

/**
 * Returns the length of the ASCII whitespace at `start`.
 *
 * @example
 * ```ts
 * import { skipWhitespace } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(skipWhitespace("a \t\nb", 1), 3);
 * ```
 */
export function skipWhitespace(text: string, start = 0): number {
  checkBoundary(text, start);
  return skipSpace(text, start) - start;
}

/**
 * Returns the distance from `start` to `until`, which is a string or a set of characters. If
 * `until` is not found, it returns the distance to the end. The empty string is never found.
 *
 * @example
 * ```ts
 * import { skipUntil } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([skipUntil("a-->b", "->"), skipUntil("abc", "!")], [2, 3]);
 * ```
 */
export function skipUntil(text: string, until: CharSet | string, start = 0): number {
  checkBoundary(text, start);
  if (typeof until === "function") return runLength(text, start, until, false);
  if (typeof until !== "string") throw wrongType("skip", "until", "a string or a set", until);
  const index = until === "" ? -1 : indexOfWhole(text, until, start);
  return (index < 0 ? text.length : index) - start;
}
