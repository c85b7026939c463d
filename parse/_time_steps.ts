// Turns a time pattern into a list of steps, each of which reads one part of a time.

import { checkType } from "../_internal/check.ts";
import { POWERS_OF_TEN } from "../_internal/decimal.ts";
import {
  HALF_DAYS,
  MAX_OFFSET,
  MONTHS,
  readTimePattern,
  SHORT_NAME,
  type TimeField,
  type TimeLetter,
  WEEKDAYS,
} from "../_internal/time_pattern.ts";
import {
  codeAt,
  decimalValue,
  isDigit,
  isSpace,
  MINUS,
  PLUS,
  skipDecimal,
  skipSpace,
} from "./_codes.ts";
import { ParseError } from "./error.ts";

/** Where each part of a time is kept, in a list of numbers. Names count from 1. */
// deno-fmt-ignore
export const Part = {
  year: 0, month: 1, day: 2, dayOfYear: 3, weekday: 4, hour: 5, halfDay: 6, minute: 7, second: 8,
  ms: 9, offset: 10, epoch: 11,
} as const;
export const PART_COUNT = 12;

/** Reads at `at` into `parts`, and returns the index after what it read, or `FAILED`. */
type Step = (text: string, at: number, parts: Float64Array) => number;

export const FAILED = -1;

const COLON = 0x3a;
const LETTER_Z = 0x5a;
/** The most that a `Date` holds. */
const MAX_SECONDS = 8.64e12;

/** The index after `literal`, in which whitespace matches any amount. */
function skipLiteral(text: string, at: number, literal: readonly number[]): number {
  for (let i = 0; i < literal.length; i++) {
    if (isSpace(literal[i])) at = skipSpace(text, at);
    else if (codeAt(text, at++) !== literal[i]) return FAILED;
  }
  return at;
}

function numberStep(part: number, min: number, max: number): Step {
  const count = String(max).length;
  return (text, at, parts) => {
    const start = at = skipSpace(text, at);
    let value = 0;
    for (let code; at < start + count && isDigit(code = codeAt(text, at)); at++) {
      value = value * 10 + code - 0x30;
    }
    parts[part] = value;
    return at > start && value >= min && value <= max ? at : FAILED;
  };
}

/** Reads one of `names`, whole or abbreviated, in any case. */
function nameStep(part: number, names: readonly string[]): Step {
  const spellings = names.map((name) => codesOf(name.toLowerCase()));
  return (text, at, parts) => {
    const first = codeAt(text, at) | 0x20;
    for (let i = 0; i < spellings.length; i++) {
      const name = spellings[i];
      if (name[0] !== first) continue;
      let length = 1;
      while (length < name.length && (codeAt(text, at + length) | 0x20) === name[length]) length++;
      if (length < name.length && length < SHORT_NAME) continue;
      parts[part] = i + 1;
      return at + (length === name.length ? length : SHORT_NAME);
    }
    return FAILED;
  };
}

function fractionStep(count: number): Step {
  return (text, at, parts) => {
    const end = skipDecimal(text, at, count);
    const kept = Math.min(end - at, 3);
    parts[Part.ms] = decimalValue(text, at, at + kept) * POWERS_OF_TEN[3 - kept];
    return end > at ? end : FAILED;
  };
}

/** Reads seconds since 1970, but for the last `spared` digits. */
function epochStep(spared: number): Step {
  return (text, at, parts) => {
    const start = codeAt(text, at) === MINUS ? at + 1 : at;
    const end = skipDecimal(text, start, Infinity) - spared;
    const seconds = decimalValue(text, start, end);
    parts[Part.epoch] = start > at ? -seconds : seconds;
    return end > start && seconds < MAX_SECONDS ? end : FAILED;
  };
}

/** Reads "Z", "+01", "+0130" or "-01:30". */
function offsetStep(text: string, at: number, parts: Float64Array): number {
  at = skipSpace(text, at);
  const sign = codeAt(text, at++);
  parts[Part.offset] = 0;
  if (sign === LETTER_Z) return at;
  if ((sign !== PLUS && sign !== MINUS) || skipDecimal(text, at, 2) < at + 2) return FAILED;

  const start = codeAt(text, at + 2) === COLON ? at + 3 : at + 2;
  const end = skipDecimal(text, start, 2);
  const minutes = decimalValue(text, start, end);
  const offset = decimalValue(text, at, at + 2) * 60 + minutes;
  if (end === start + 1 || minutes > 59 || offset > MAX_OFFSET) return FAILED;
  parts[Part.offset] = sign === MINUS ? -offset : offset;
  return end > start ? end : at + 2;
}

/** The step for `field`. The number that follows it at once, if any, must be left its digits. */
function stepOf({ letter, places }: TimeField, next: TimeField | undefined): Step {
  const touching = next?.before === "" ? next : undefined;
  switch (letter) {
    case "Y":
    case "y":
      return numberStep(Part.year, 0, letter === "Y" ? 9999 : 99);
    case "m":
      return numberStep(Part.month, 1, 12);
    case "b":
    case "B":
      return nameStep(Part.month, MONTHS);
    case "d":
    case "e":
      return numberStep(Part.day, 1, 31);
    case "j":
      return numberStep(Part.dayOfYear, 1, 366);
    case "a":
    case "A":
      return nameStep(Part.weekday, WEEKDAYS);
    case "H":
      return numberStep(Part.hour, 0, 23);
    case "I":
      return numberStep(Part.hour, 1, 12);
    case "p":
      return nameStep(Part.halfDay, HALF_DAYS);
    case "M":
      return numberStep(Part.minute, 0, 59);
    case "S":
      return numberStep(Part.second, 0, 60);
    case "f":
      return fractionStep(touching && !"bBaApz".includes(touching.letter) ? places : 9);
    case "z":
      return offsetStep;
    case "s":
      return epochStep(touching?.letter === "f" ? touching.places : 0);
  }
}

function codesOf(text: string): number[] {
  return text.split("").map((unit) => unit.charCodeAt(0));
}

/** A pattern, ready to read by. */
export interface TimeReader {
  read: Step;
  /** Whether the year is that of `%y`, and so lacks its century. */
  isShortYear: boolean;
  /** Whether the hour is that of `%I`, and so from 1 to 12. */
  isShortHour: boolean;
}

/** @throws {ParseError} If `pattern` is not valid. */
export function compileTime(pattern: string): TimeReader {
  checkType("parse", "the pattern", pattern, "string");
  const { fields, after } = readTimePattern(pattern, ParseError);
  const steps = fields.map((field, i) => stepOf(field, fields[i + 1]));
  const literals = [...fields.map(({ before }) => before), after].map(codesOf);
  const lastOf = (letters: string): TimeLetter | undefined =>
    fields.findLast(({ letter }) => letters.includes(letter))?.letter;
  return {
    read(text, at, parts) {
      for (let i = 0; at !== FAILED; i++) {
        at = skipLiteral(text, at, literals[i]);
        if (at === FAILED || i === steps.length) break;
        at = steps[i](text, at, parts);
      }
      return at;
    },
    isShortYear: lastOf("Yy") === "y",
    isShortHour: lastOf("HI") === "I",
  };
}
