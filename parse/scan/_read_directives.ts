// Reads text by the directives of a `scan` format, one after another. This code defines `scan`.

import { skipCodePoints, splitsPair } from "../../_internal/text.ts";
import {
  digitAt,
  readAnyInteger,
  readBigInt,
  readInteger,
  SAFE_DIGITS,
  type Syntax,
} from "../number/_digits.ts";
import { readFloat } from "../number/float.ts";
import { noMatch, type Parsed, parsed } from "../parsed.ts";
import {
  codeAt,
  FAILED,
  FULL_STOP,
  isDigit,
  isSpace,
  MINUS,
  NO_CHAR,
  skipSpace,
  ZERO,
} from "../token/_codes.ts";
import { WHITESPACE } from "../token/chars.ts";
import { runLength } from "../token/skip.ts";
import type { Directive } from "./_directives.ts";

/** Reads a whole format at `start`. */
export type ScanReader = (text: string, start: number) => Parsed<unknown[]>;

/** A directive, with the way to read it. Each kind but "number" and "decimal" reads text. */
interface ScanStep {
  kind: "literal" | "end" | "count" | "run" | "word" | "until" | "number" | "decimal";
  directive: Directive;
  readNumber: (text: string, at: number) => Parsed<number | bigint>;
}

const RADIXES: Record<string, number | undefined> = { d: 10, u: 10, x: 16, o: 8, b: 2 };

/** The base that `%i` reads in: 16 after "0x", 8 after "0", and otherwise 10. */
function radixAt(text: string, start: number, end: number): number {
  const at = text[start] === "-" || text[start] === "+" ? start + 1 : start;
  if (text[at] !== "0") return 10;
  return text.charAt(at + 1).toLowerCase() === "x" && digitAt(text, at + 2, end) < 16 ? 16 : 8;
}

/** The reader for a directive that is a number. */
function numberReader({ type, width, keeps, isBig }: Directive): ScanStep["readNumber"] {
  const signed = type === "d" || type === "i";
  const fixedRadix = RADIXES[type];
  return (text, at) => {
    const end = Math.min(at + width, text.length);
    if (type === "f") return readFloat(text, at, end, FULL_STOP, NO_CHAR);
    const radix = fixedRadix ?? radixAt(text, at, end);
    // C has no "0o".
    const prefix = radix === 16 ? "x" : radix === 2 ? "b" : "";
    const syntax: Syntax = { radix, signed, prefix, hash: false };
    if (!keeps) return readAnyInteger(text, at, end, syntax, NO_CHAR, 0);
    return (isBig ? readBigInt : readInteger)(text, at, end, syntax, NO_CHAR);
  };
}

/** "word" and "until" are fast paths for "run", and "decimal" is one for "number". */
function stepKindOf({ type, text, width, isBig }: Directive): ScanStep["kind"] {
  if (type === "") return "literal";
  if (type === "$") return "end";
  if (type === "c") return "count";
  const isUnlimited = width === Infinity;
  if (type === "s") return isUnlimited ? "word" : "run";
  if (type === "[") return isUnlimited && /^\^[^\ud800-\udfff]$/.test(text) ? "until" : "run";
  return type === "d" && isUnlimited && !isBig ? "decimal" : "number";
}

function skipExactly(text: string, at: number, literal: string): number {
  for (let i = 0; i < literal.length; i++) {
    if (codeAt(text, at++) !== literal.charCodeAt(i)) return FAILED;
  }
  return splitsPair(text, at) ? FAILED : at;
}

/** The index after the run of text that a step reads at `at`. The run may be empty. */
function skipRun({ kind, directive }: ScanStep, text: string, at: number): number {
  if (kind === "word") {
    while (at < text.length && !isSpace(text.charCodeAt(at))) at++;
    return at;
  }
  if (kind === "until") {
    const index = text.indexOf(directive.text[1], at);
    return index < 0 ? text.length : index;
  }
  const { type, chars = WHITESPACE, width } = directive;
  if (kind === "count") return skipCodePoints(text, at, width);
  return at + runLength(text, at, chars, type === "[", width);
}

/** Reads a number into `values[index]`, if it is kept. Returns the index after it, or `FAILED`. */
function takeNumber(
  { kind, directive: { keeps }, readNumber }: ScanStep,
  text: string,
  at: number,
  values: unknown[],
  index: number,
): number {
  if (kind === "decimal") {
    // Fast path: an integer that cannot overflow needs no option to be made for it.
    const first = codeAt(text, at) === MINUS ? at + 1 : at;
    let end = first;
    let value = 0;
    for (let code; isDigit(code = codeAt(text, end)); end++) value = value * 10 + (code - ZERO);
    if (end > first && end - first <= SAFE_DIGITS) {
      if (keeps) values[index] = first > at ? 0 - value : value;
      return end;
    }
  }
  const number = readNumber(text, at);
  if (!number.isSome()) return FAILED;
  if (keeps) values[index] = number.value;
  return at + number.length;
}

/** The reader for all of `directives`. It gives the values that they keep. */
export function stepReader(directives: readonly Directive[]): ScanReader {
  const steps = directives.map((directive): ScanStep => (
    { kind: stepKindOf(directive), directive, readNumber: numberReader(directive) }
  ));
  const valueCount = directives.filter(({ keeps }) => keeps).length;
  return (text, start) => {
    const values = new Array<unknown>(valueCount);
    let at = start;
    for (let i = 0, index = 0; i < steps.length; i++) {
      const { kind, directive } = steps[i];
      if (directive.skipsSpace) at = skipSpace(text, at);
      if (kind === "literal") {
        at = skipExactly(text, at, directive.text);
      } else if (kind === "end") {
        if (at < text.length) return noMatch();
      } else if (kind === "decimal" || kind === "number") {
        at = takeNumber(steps[i], text, at, values, index);
      } else {
        const end = skipRun(steps[i], text, at);
        if (end === at && !directive.mayBeEmpty) return noMatch();
        if (directive.keeps) values[index] = text.slice(at, end);
        at = end;
      }
      if (at === FAILED) return noMatch();
      if (directive.keeps) index++;
    }
    return parsed(values, at - start);
  };
}
