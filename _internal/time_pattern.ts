// The patterns of `parseTime` and `formatTime`, and the names of the C locale.

import { show } from "./check.ts";

/** The specifiers that stand for one part of a time. */
// deno-fmt-ignore
export type TimeLetter =
  | "Y" | "y" | "m" | "b" | "B" | "d" | "e" | "j" | "a" | "A"
  | "H" | "I" | "p" | "M" | "S" | "f" | "z" | "s";

/** One specifier, with the text before it. */
export interface TimeField {
  before: string;
  letter: TimeLetter;
  /** The digits that `%f` writes. */
  places: number;
}

/** A pattern, with `%F`, `%T` and `%%` written out. */
export interface TimePattern {
  fields: TimeField[];
  /** The text after the last specifier. */
  after: string;
}

// deno-fmt-ignore
export const MONTHS: readonly string[] = [
  "January", "February", "March", "April", "May", "June", "July", "August", "September", "October",
  "November", "December",
];
// deno-fmt-ignore
export const WEEKDAYS: readonly string[] = [
  "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday",
];
export const HALF_DAYS: readonly string[] = ["AM", "PM"];

/** The length of a name that is abbreviated. */
export const SHORT_NAME = 3;

/** The furthest from UTC that a clock may be, in minutes: 23:59. */
export const MAX_OFFSET = 1439;

/** A specifier takes in glibc's flags, so that an error can quote all of it. */
const PIECE = /[^%]+|%[-_^#:\d]*[^]?/gu;
const FIELD = /^%(?:[YymdejHIMSpbBaAzs]|([1-9])?f)$/;

/** Splits `pattern` into its fields, or throws a `Fault` that has the offset of a bad one. */
export function readTimePattern(
  pattern: string,
  Fault: new (pattern: string, offset: number, problem: string) => Error,
): TimePattern {
  const fields: TimeField[] = [];
  let before = "";

  function add(piece: string, offset: number): void {
    if (piece[0] !== "%" || piece === "%%") {
      before += piece === "%%" ? "%" : piece;
      return;
    }
    const match = FIELD.exec(piece);
    if (!match) throw new Fault(pattern, offset, `${show(piece)} is not a time specifier`);
    fields.push({ before, letter: piece.at(-1) as TimeLetter, places: Number(match[1] ?? 3) });
    before = "";
  }

  for (const { 0: piece, index } of pattern.matchAll(PIECE)) {
    const spelled = piece === "%F" ? "%Y-%m-%d" : piece === "%T" ? "%H:%M:%S" : piece;
    for (const part of spelled.match(PIECE)!) add(part, index);
  }
  return { fields, after: before };
}
