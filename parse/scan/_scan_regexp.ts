// Fast path: a whole `scan` format as one sticky RegExp, for ordinary text. Where it matches,
// the plain steps would give the same values. All other text is left to them: a mismatch, and rare
// input such as "inf", an integer that may overflow, or a surrogate pair under a width.
//
// No text matches in two ways, since each directive matches in at most one way at any place:
//
// - `scan` never gives characters back, so a run ends in a lookahead that no shorter run passes.
//   That is left out only where what follows could not match inside the run anyway.
// - A run with a width is that many characters, or else fewer and then the lookahead: `upTo`.
// - A sign, a point and an exponent each start with a character that nothing after them starts with.
//
// So a failure goes back over each directive once, and costs time linear in the text. And what
// repeats without a bound is always one class of code units, for which an engine needs no stack.

import { warmUpUses } from "../../_internal/fast_paths.ts";
import { noMatch, parsed } from "../parsed.ts";
import { decimalValue, MINUS, PLUS } from "../token/_codes.ts";
import type { Directive } from "./_directives.ts";
import { numberReader, type ScanReader } from "./_read_directives.ts";

/** The most characters in a format, and in a width: well inside what every engine compiles. */
const MAX_SIZE = 1000;
/** V8 never finishes compiling 310 of `%2x`. */
const MAX_DIRECTIVES = 100;
/** With none of these in a format, a set holds both halves of every surrogate pair, or neither. */
const FROM_SURROGATES_UP = /[\ud800-\uffff]/;

const SPACE = "[\\t-\\r ]";
const NOT_SURROGATE = "(?![\\ud800-\\udfff])";
const FLOAT = "[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?(?![\\d.eE])";

/** `text` with a backslash before each character that has a meaning, but for the hyphen. */
function escape(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** Whether `directive`, past any whitespace, needs a character that is not whitespace. */
function needsWord({ type, text, mayBeEmpty }: Directive): boolean {
  return type === "" ? text !== "" : "sdufx".includes(type) && !mayBeEmpty;
}

/** Whether whitespace has to stand between the two: a whole `%s` ends only there, or at the end. */
function areSpaced(first: Directive | undefined, second: Directive | undefined): boolean {
  return first?.type === "s" && first.width === Infinity && second?.skipsSpace === true &&
    needsWord(second);
}

function spacesBefore(directive: Directive, previous: Directive | undefined): string {
  if (!directive.skipsSpace) return "";
  if (areSpaced(previous, directive)) return `${SPACE}+`;
  return needsWord(directive) ? `${SPACE}*` : `${SPACE}*(?!${SPACE})`;
}

/** Whether `next` is text whose first character is no `member`. */
function endsRun(member: string, next: Directive | undefined): boolean {
  return next?.type === "" && !next.skipsSpace && !new RegExp(member).test(next.text[0]);
}

/** `width` of `one`, or else from `least` to fewer than that with no `member` after them. */
function upTo(width: number, least: number, one: string, member: string): string {
  const whole = `${one}{${width}}`;
  return least === width ? whole : `(?:${whole}|${one}{${least},${width - 1}}(?!${member}))`;
}

/** All of a run of `member`, or its first `width`. */
function run(member: string, directive: Directive, next?: Directive): string | undefined {
  const { width, mayBeEmpty } = directive;
  if (width === Infinity) {
    const isEnded = areSpaced(directive, next) || endsRun(member, next);
    return `${member}${mayBeEmpty ? "*" : "+"}${isEnded ? "" : `(?!${member})`}`;
  }
  if (width > MAX_SIZE) return undefined;
  return upTo(width, mayBeEmpty ? 0 : 1, `(?:${NOT_SURROGATE}${member})`, member);
}

/** A run of `digit`, of which up to `safe` cannot overflow. */
function integer(
  directive: Directive,
  sign: string,
  digit: string,
  safe: number,
): string | undefined {
  if (directive.width === Infinity) return `${sign}${digit}{1,${safe}}(?!${digit})`;
  const { width } = directive;
  return width <= safe ? upTo(width, 1, digit, digit) : undefined;
}

function sourceOf(directive: Directive, next: Directive | undefined): string | undefined {
  const { type, text, width } = directive;
  switch (type) {
    case "":
      return escape(text);
    case "$":
      return "$";
    case "c":
      return run("[^]", directive);
    case "s":
      return run("[^\\t-\\r ]", directive, next);
    case "[":
      return run(
        text[0] === "^" ? `[^${escape(text.slice(1))}]` : `[${escape(text)}]`,
        directive,
        next,
      );
    case "f":
      return width === Infinity ? FLOAT : undefined;
    case "d":
    case "u":
      return integer(directive, type === "d" ? "[-+]?" : "\\+?", "\\d", 15);
    case "x": {
      const digits = integer(directive, "", "[\\da-fA-F]", 13);
      return digits && "(?!0[xX])" + digits;
    }
  }
}

function asDecimal(capture: string): number {
  const sign = capture.charCodeAt(0);
  const value = decimalValue(capture, +(sign === MINUS || sign === PLUS), capture.length);
  return sign === MINUS ? 0 - value : value;
}

/** The function that converts a capture, or `undefined` if the value is the capture itself. */
function converterOf(directive: Directive): ((capture: string) => unknown) | undefined {
  const { type, isBig } = directive;
  if (type === "s" || type === "c" || type === "[") return undefined;
  if ((type === "d" || type === "u") && !isBig) return asDecimal;
  const read = numberReader(directive);
  return (capture) => read(capture, 0).unsafeGet();
}

/** The source of a RegExp for `directives`, or `undefined` if none can stand for them. */
export function regExpSource(format: string, directives: readonly Directive[]): string | undefined {
  if (format.length > MAX_SIZE || directives.length > MAX_DIRECTIVES) return undefined;
  if (FROM_SURROGATES_UP.test(format)) return undefined;
  let source = "";
  for (const [i, directive] of directives.entries()) {
    const part = sourceOf(directive, directives[i + 1]);
    if (part === undefined) return undefined;
    source += spacesBefore(directive, directives[i - 1]) + (directive.keeps ? `(${part})` : part);
  }
  return source;
}

/** V8 stops optimising RegExps in a process that has many, and a long run can then fill its stack. */
function matchOf(regExp: RegExp, text: string): RegExpExecArray | null {
  try {
    return regExp.exec(text);
  } catch {
    return null;
  }
}

/** A reader for ordinary text, or `undefined` if no RegExp can stand for `directives`. */
export function regExpReader(
  format: string,
  directives: readonly Directive[],
): ScanReader | undefined {
  const source = regExpSource(format, directives);
  if (source === undefined) return undefined;
  const regExp = new RegExp(source, "y");
  const converters = directives.filter(({ keeps }) => keeps).map(converterOf);

  return (text, start) => {
    regExp.lastIndex = start;
    const match = matchOf(regExp, text);
    if (match === null) return noMatch();
    const values = new Array<unknown>(converters.length);
    for (let i = 0; i < converters.length; i++) {
      const convert = converters[i];
      values[i] = convert === undefined ? match[i + 1] : convert(match[i + 1]);
    }
    return parsed(values, match[0].length);
  };
}

/** A reader that tries the RegExp, if there is one, before `readBySteps`. */
export function withRegExp(
  format: string,
  directives: readonly Directive[],
  readBySteps: ScanReader,
): ScanReader {
  const readByRegExp = regExpReader(format, directives);
  if (readByRegExp === undefined) return readBySteps;
  return (text, start) => {
    // The switch is read at each call, because `scan` caches its readers. There is no warm-up.
    if (warmUpUses(0) > 0) return readBySteps(text, start);
    const result = readByRegExp(text, start);
    return result.isSome() ? result : readBySteps(text, start);
  };
}
