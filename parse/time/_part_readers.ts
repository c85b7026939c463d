// Turns a time pattern into a list of readers, each of which reads one part of a time.

import { POWERS_OF_TEN } from "../../_internal/decimal.ts";
import {
  HALF_DAYS,
  MAX_OFFSET,
  MONTHS,
  SHORT_NAME,
  type TimePattern,
  WEEKDAYS,
} from "../../_internal/time_pattern.ts";
import {
  codeAt,
  codesOf,
  decimalValue,
  FAILED,
  FULL_STOP,
  isDigit,
  isSpace,
  MINUS,
  PLUS,
  skipDecimal,
  skipSpace,
  skipZeros,
} from "../token/_codes.ts";
import { LETTERS } from "../token/chars.ts";
import { runLength } from "../token/skip.ts";
import { TimePart, type TimePlan } from "./_time_plan.ts";

/** Reads at `at` into `parts`, and returns the index after what it read, or `FAILED`. */
export type PartReader = (text: string, at: number, parts: Float64Array) => number;

const COMMA = 0x2c;
const COLON = 0x3a;
const LETTER_Z = 0x5a;
/** The most that a `Date` holds. */
const MAX_MS = 8.64e15;
/** More digits than any time since 1970 has, with those of a fraction that touches it. */
const TOO_MANY_DIGITS = 26;
const UTC_NAMES = ["UTC", "GMT", "UT"];
/** Usual in English, though not in the C locale. `Intl` writes "Sept" for en-GB. */
const LONG_ABBREVIATIONS = ["Sept", "Tues", "Thur", "Thurs"];

/** Whether `code` is whitespace, or one of the no-break spaces that `Intl` writes into times. */
export function isGap(code: number): boolean {
  return isSpace(code) || code === 0xa0 || code === 0x202f;
}

/** The index after `literal`, in which whitespace matches any amount. */
function skipLiteral(text: string, at: number, literal: readonly number[]): number {
  for (let i = 0; i < literal.length; i++) {
    if (isGap(literal[i])) {
      while (isGap(codeAt(text, at))) at++;
    } else if (codeAt(text, at++) !== literal[i]) return FAILED;
  }
  return at;
}

/** A part that is a number of up to `count` digits. */
export interface NumericPart {
  part: number;
  min: number;
  max: number;
  count: number;
}

function numericPart(part: number, min: number, max: number): NumericPart {
  return { part, min, max, count: String(max).length };
}

/**
 * The first character, whitespace aside, that the pattern needs after `fields[index]`. It is "" if a
 * specifier comes first, and `undefined` if the time may end there.
 */
function textAfter({ fields, after }: TimePattern, index: number): string | undefined {
  for (let i = index + 1; i <= fields.length; i++) {
    const code = codesOf(fields[i]?.before ?? after).find((code) => !isGap(code));
    if (code !== undefined) return String.fromCharCode(code);
    if (i < fields.length && fields[i].letter !== ".f") return "";
  }
}

/**
 * Reads one of `names`, whole or abbreviated, in any case. `next` is from {@linkcode textAfter}.
 *
 * A long abbreviation is read only where its fourth letter cannot belong to what follows. So
 * "%bt" still reads "Sept" as "Sep" and "t", and so does a caller that goes on after "%b".
 */
function nameReader(part: number, names: readonly string[], next?: string): PartReader {
  const spellings = names.map((name) => codesOf(name.toLowerCase()));
  const shortLength = Math.min(names[0].length, SHORT_NAME);
  /** The first letters at `at`, in lower case, as one number; or -1 if they are not ASCII. */
  function keyAt(text: string, at: number): number {
    let key = 0;
    for (let i = 0; i < shortLength; i++) {
      const code = codeAt(text, at + i) | 0x20;
      if (code >>> 0 > 0x7f) return -1;
      key = key << 7 | code;
    }
    return key;
  }
  const keys = names.map((name) => keyAt(name, 0));
  return (text, at, parts) => {
    const index = keys.indexOf(keyAt(text, at));
    if (index < 0) return FAILED;
    const name = spellings[index];
    let length = shortLength;
    while (length < name.length && (codeAt(text, at + length) | 0x20) === name[length]) length++;
    parts[part] = index + 1;
    if (length === name.length || length === shortLength) return at + length;
    const isLong = next !== undefined && text[at + shortLength] !== next &&
      LONG_ABBREVIATIONS.includes(names[index].slice(0, length)) &&
      runLength(text, at + length, LETTERS, true, 1) === 0;
    return at + (isLong ? length : shortLength);
  };
}

function fractionReader(count: number): PartReader {
  return (text, at, parts) => {
    const end = skipDecimal(text, at, count);
    const kept = Math.min(end - at, 3);
    parts[TimePart.ms] = decimalValue(text, at, at + kept) * POWERS_OF_TEN[3 - kept];
    return end > at ? end : FAILED;
  };
}

/** Reads a point or a comma and a fraction, or else nothing. */
function pointReader(fraction: PartReader): PartReader {
  return (text, at, parts) => {
    const mark = codeAt(text, at);
    const isThere = (mark === FULL_STOP || mark === COMMA) && isDigit(codeAt(text, at + 1));
    return isThere ? fraction(text, at + 1, parts) : at;
  };
}

/** Reads a count since 1970, from `-max` to `max`. It leaves the last `spared` digits unread. */
function epochReader(max: number, spared: number): PartReader {
  return (text, at, parts) => {
    const start = codeAt(text, at) === MINUS ? at + 1 : at;
    const end = skipDecimal(text, skipZeros(text, start), TOO_MANY_DIGITS) - spared;
    const count = decimalValue(text, start, end);
    parts[TimePart.epoch] = start > at ? -count : count;
    return end > start && count <= max ? end : FAILED;
  };
}

/** The value of the two digits at `at`, or -1. */
function twoDigits(text: string, at: number): number {
  const tens = codeAt(text, at);
  const ones = codeAt(text, at + 1);
  return isDigit(tens) && isDigit(ones) ? (tens - 0x30) * 10 + ones - 0x30 : -1;
}

/** Reads "Z", "+01", "+0130" or "-01:30". */
function readOffset(text: string, at: number, parts: Float64Array): number {
  let sign = codeAt(text, at++);
  while (isSpace(sign)) sign = codeAt(text, at++);
  parts[TimePart.offset] = 0;
  if (sign === LETTER_Z) return at;
  const hours = twoDigits(text, at);
  if ((sign !== PLUS && sign !== MINUS) || hours < 0) return FAILED;

  const start = codeAt(text, at + 2) === COLON ? at + 3 : at + 2;
  const minutes = twoDigits(text, start);
  if (minutes > 59 || (minutes < 0 && isDigit(codeAt(text, start)))) return FAILED;
  const offset = hours * 60 + Math.max(minutes, 0);
  if (offset > MAX_OFFSET) return FAILED;
  parts[TimePart.offset] = sign === MINUS ? -offset : offset;
  return (minutes < 0 ? at : start) + 2;
}

/** Reads a name of UTC, in any case, or an offset. The name is a whole word. */
function readZone(text: string, at: number, parts: Float64Array): number {
  const start = skipSpace(text, at);
  const name = text.slice(start, start + runLength(text, start, LETTERS, true, 4));
  if (name.length < 2) return readOffset(text, start, parts);
  parts[TimePart.offset] = 0;
  return UTC_NAMES.includes(name.toUpperCase()) ? start + name.length : FAILED;
}

/** The specifiers that start with something other than a digit. */
const WORDY = ["b", "B", "a", "A", "p", "P", ".f", "z", ":z", "Z"];

/** The reader for a pattern's field. If a number follows directly, the reader leaves its digits. */
export function partReaderOf(
  pattern: TimePattern,
  index: number,
  { week }: TimePlan,
): PartReader | NumericPart {
  const { letter, places } = pattern.fields[index];
  const next = pattern.fields.at(index + 1);
  const touching = next?.before === "" && !WORDY.includes(next.letter) ? next : undefined;
  switch (letter) {
    case "Y":
    case "y":
      return numericPart(
        week === "V" ? TimePart.unused : TimePart.year,
        0,
        letter === "Y" ? 9999 : 99,
      );
    case "G":
    case "g":
      return numericPart(
        week === "V" ? TimePart.year : TimePart.unused,
        0,
        letter === "G" ? 9999 : 99,
      );
    case "C":
      return numericPart(TimePart.century, 0, 99);
    case "m":
      return numericPart(TimePart.month, 1, 12);
    case "b":
    case "B":
      return nameReader(TimePart.month, MONTHS, textAfter(pattern, index));
    case "d":
    case "e":
      return numericPart(TimePart.day, 1, 31);
    case "j":
      return numericPart(TimePart.dayOfYear, 1, 366);
    case "V":
    case "U":
    case "W":
      return numericPart(
        letter === week ? TimePart.week : TimePart.unused,
        letter === "V" ? 1 : 0,
        53,
      );
    case "a":
    case "A":
      return nameReader(TimePart.weekday, WEEKDAYS, textAfter(pattern, index));
    case "u":
      return numericPart(TimePart.weekday, 1, 7);
    case "w":
      return numericPart(TimePart.weekday, 0, 6);
    case "H":
    case "k":
      return numericPart(TimePart.hour, 0, 23);
    case "I":
    case "l":
      return numericPart(TimePart.hour, 1, 12);
    case "p":
    case "P":
      return nameReader(TimePart.halfDay, HALF_DAYS);
    case "M":
      return numericPart(TimePart.minute, 0, 59);
    case "S":
      return numericPart(TimePart.second, 0, 60);
    case "f":
      return fractionReader(touching ? places : 9);
    case ".f":
      return pointReader(fractionReader(touching ? places : 9));
    case "L":
      return numericPart(TimePart.ms, 0, 999);
    case "z":
    case ":z":
      return readOffset;
    case "Z":
      return readZone;
    case "s": {
      const isFraction = touching?.letter === "f" || touching?.letter === "L";
      return epochReader(MAX_MS / 1000 - 1, isFraction ? touching.places : 0);
    }
    case "Q":
      return epochReader(MAX_MS, 0);
  }
}

/**
 * Reads each of `readers` after its literal, and then the last literal. Most readers are numbers, so
 * those are read here, without a call, and each character is fetched once.
 */
export function readParts(
  readers: readonly (PartReader | NumericPart)[],
  literals: readonly (readonly number[])[],
  text: string,
  at: number,
  parts: Float64Array,
): number {
  for (let i = 0; at !== FAILED; i++) {
    at = skipLiteral(text, at, literals[i]);
    if (at === FAILED || i === readers.length) break;
    const reader = readers[i];
    if (typeof reader === "function") {
      at = reader(text, at, parts);
      continue;
    }
    let code = codeAt(text, at);
    while (isSpace(code)) code = codeAt(text, ++at);
    if (!isDigit(code)) return FAILED;
    let value = code - 0x30;
    for (const end = at + reader.count; ++at < end && isDigit(code = codeAt(text, at));) {
      value = value * 10 + code - 0x30;
    }
    if (value < reader.min || value > reader.max) return FAILED;
    parts[reader.part] = value;
  }
  return at;
}
