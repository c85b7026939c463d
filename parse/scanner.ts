import { checkType, show } from "../_internal/check.ts";
import { ParseError } from "./error.ts";
import { parseFloat } from "./number/float.ts";
import {
  parseBin,
  parseHex,
  parseInt,
  parseInt64,
  parseOct,
  parseSaturatedNatural,
  parseUint,
  parseUint64,
} from "./number/integer.ts";
import type {
  BigIntOptions,
  FloatOptions,
  IntegerOptions,
  NumberOptions,
} from "./number/options.ts";
import { parseSize, type SizeOptions } from "./number/size.ts";
import { checkBoundary, type Parsed } from "./parsed.ts";
import { scan } from "./scan/scan.ts";
import type { Scanned } from "./scan/scanned.ts";
import type { ParseTimeOptions } from "./time/options.ts";
import { parseTime } from "./time/time.ts";
import type { CharSet } from "./token/chars.ts";
import { skip, skipIgnoreCase, skipUntil, skipWhile, skipWhitespace } from "./token/skip.ts";
import { parseChar, parseIdent, parseUntil, parseWhile } from "./token/token.ts";

/**
 * A cursor over text. Each method calls the matching function at `position`, as `int` calls
 * `parseInt`, and moves past the text that was read. A method that finds nothing, or throws, does
 * not move the cursor.
 *
 * @example
 * ```ts
 * import { Scanner } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * const scanner = new Scanner("width=12.5");
 * const name = scanner.ident().get();
 * scanner.expect("=");
 * assertEquals([name, scanner.float().get(), scanner.atEnd()], ["width", 12.5, true]);
 * ```
 */
export class Scanner {
  /** The whole text. */
  readonly text: string;
  #position = 0;

  /** Makes a cursor at the start of `text`. */
  constructor(text: string) {
    checkType("make a scanner", "text", text, "string");
    this.text = text;
  }

  /** The index of the next character. Set it to go back. */
  get position(): number {
    return this.#position;
  }

  set position(index: number) {
    checkBoundary(this.text, index);
    this.#position = index;
  }

  /** Whether all the text has been read. */
  atEnd(): boolean {
    return this.#position === this.text.length;
  }

  /** The next code point, without moving. */
  peek(): Parsed<string> {
    return parseChar(this.text, this.#position);
  }

  /** Reads a decimal integer. */
  int(options?: IntegerOptions): Parsed<number> {
    return this.#take(parseInt(this.text, this.#position, options));
  }

  /** Reads a decimal integer with no minus sign. */
  uint(options?: IntegerOptions): Parsed<number> {
    return this.#take(parseUint(this.text, this.#position, options));
  }

  /** Reads a hexadecimal integer. */
  hex(options?: IntegerOptions): Parsed<number> {
    return this.#take(parseHex(this.text, this.#position, options));
  }

  /** Reads an octal integer. */
  oct(options?: IntegerOptions): Parsed<number> {
    return this.#take(parseOct(this.text, this.#position, options));
  }

  /** Reads a binary integer. */
  bin(options?: IntegerOptions): Parsed<number> {
    return this.#take(parseBin(this.text, this.#position, options));
  }

  /** Reads a signed integer of 64 bits. */
  int64(options?: BigIntOptions): Parsed<bigint> {
    return this.#take(parseInt64(this.text, this.#position, options));
  }

  /** Reads an unsigned integer of 64 bits. */
  uint64(options?: BigIntOptions): Parsed<bigint> {
    return this.#take(parseUint64(this.text, this.#position, options));
  }

  /** Reads a natural number, capped at the largest safe integer. */
  saturatedNatural(options?: NumberOptions): Parsed<number> {
    return this.#take(parseSaturatedNatural(this.text, this.#position, options));
  }

  /** Reads a float. */
  float(options?: FloatOptions): Parsed<number> {
    return this.#take(parseFloat(this.text, this.#position, options));
  }

  /** Reads a count of bytes, such as "64 KiB". */
  size(options?: SizeOptions): Parsed<number> {
    return this.#take(parseSize(this.text, this.#position, options));
  }

  /** Reads a time, by a `parseTime` pattern. */
  time(pattern: string, options?: ParseTimeOptions): Parsed<Date> {
    return this.#take(parseTime(this.text, pattern, this.#position, options));
  }

  /** Reads an identifier. */
  ident(): Parsed<string> {
    return this.#take(parseIdent(this.text, this.#position));
  }

  /** Reads one code point. */
  char(): Parsed<string> {
    return this.#take(parseChar(this.text, this.#position));
  }

  /** Reads characters while they are in `chars`. */
  while(chars: CharSet): Parsed<string> {
    return this.#take(parseWhile(this.text, chars, this.#position));
  }

  /** Reads up to `until`, or else to the end. */
  until(until: CharSet | string): Parsed<string> {
    return this.#take(parseUntil(this.text, until, this.#position));
  }

  /** Reads the values of a `scan` format. */
  scan<F extends string>(format: F): Parsed<Scanned<F>> {
    return this.#take(scan(this.text, format, this.#position));
  }

  /** Moves past `token` if it is next, and returns the distance moved. */
  skip(token: string): number {
    return this.#move(skip(this.text, token, this.#position));
  }

  /** Like `skip`, but ignores case. */
  skipIgnoreCase(token: string): number {
    return this.#move(skipIgnoreCase(this.text, token, this.#position));
  }

  /** Moves past any ASCII whitespace, and returns the distance moved. */
  skipWhitespace(): number {
    return this.#move(skipWhitespace(this.text, this.#position));
  }

  /** Moves past any characters in `chars`, and returns the distance moved. */
  skipWhile(chars: CharSet): number {
    return this.#move(skipWhile(this.text, chars, this.#position));
  }

  /** Moves up to `until`, or else to the end, and returns the distance moved. */
  skipUntil(until: CharSet | string): number {
    return this.#move(skipUntil(this.text, until, this.#position));
  }

  /**
   * Moves past `token`.
   *
   * @throws {ParseError} If something else is next.
   */
  expect(token: string): void {
    if (this.skip(token) < token.length) this.fail(`expected ${show(token)}`);
  }

  /** Throws a {@linkcode ParseError} for `problem` at the position. */
  fail(problem: string): never {
    throw new ParseError(this.text, this.#position, problem);
  }

  #take<T>(result: Parsed<T>): Parsed<T> {
    this.#position += result.length;
    return result;
  }

  #move(length: number): number {
    this.#position += length;
    return length;
  }
}
