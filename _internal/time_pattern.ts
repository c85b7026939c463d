// The patterns of `parseTime` and `formatTime`, and the names of the C locale.

import { show } from "./check.ts";

/** The specifiers that stand for one part of a time. */
// deno-fmt-ignore
export type TimeLetter =
  | "Y" | "y" | "C" | "m" | "b" | "B" | "d" | "e" | "j"
  | "G" | "g" | "V" | "U" | "W" | "a" | "A" | "u" | "w"
  | "H" | "k" | "I" | "l" | "p" | "P" | "M" | "S" | "f" | ".f" | "L"
  | "z" | ":z" | "Z" | "s" | "Q";

/** One specifier, with the text before it. */
export interface TimeField {
  before: string;
  letter: TimeLetter;
  /** The digits that `%f` writes. */
  places: number;
  /** The padding of a short number: "0", " " or nothing. */
  pad: string;
  /** Whether a name is written in capitals. */
  isUpper: boolean;
  /** Where the specifier stands in the pattern. */
  offset: number;
}

/** A parsed pattern, with `%F`, `%%` and the other abbreviations expanded. */
export interface TimePattern {
  fields: TimeField[];
  /** The text after the last specifier. */
  after: string;
}

/** The error for a pattern that is not valid. */
export type FaultClass = new (pattern: string, offset: number, problem: string) => Error;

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

/** Literal text, or anything that looks like one specifier, so that an error can quote it whole. */
const PIECE = /[^%]{1,1000}|%[-_^#:.\d]{0,1000}(?:[\ud800-\udbff][\udc00-\udfff]|[^])?/g;
const FLAGGED = /^%([-_0^]*)([YyCmbBhdejGgVUWaAuwHkIlpPMSLzZsQFTDRrcxXnt%])$/;
const UNFLAGGED = /^%(?:([1-9]?)f|(\.f|:z))$/;

const TEXTS: Record<string, string | undefined> = { "%": "%", n: "\n", t: "\t" };
const ABBREVIATIONS: Record<string, string | undefined> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  D: "%m/%d/%y",
  R: "%H:%M",
  r: "%I:%M:%S %p",
  c: "%a %b %e %T %Y",
  x: "%D",
  X: "%T",
  h: "%b",
};
const PADS: Record<string, string | undefined> = { "-": "", _: " ", 0: "0" };

/** Splits `pattern` into its fields, or throws a `Fault` that has the offset of a bad one. */
export function readTimePattern(
  pattern: string,
  Fault: FaultClass,
): TimePattern {
  const fields: TimeField[] = [];
  let before = "";

  function addField(letter: string, places: number, flags: string, offset: number): void {
    const pad = PADS[flags.replaceAll("^", "").slice(-1)] ?? ("ekl".includes(letter) ? " " : "0");
    const isUpper = flags.includes("^");
    fields.push({ before, letter: letter as TimeLetter, places, pad, isUpper, offset });
    before = "";
  }

  /** As in glibc, "^" is the one flag that an abbreviation hands down to its parts. */
  function add(piece: string, offset: number, inherited: string): void {
    const [, flags, letter] = FLAGGED.exec(piece) ?? [];
    if (piece[0] !== "%") {
      before += piece;
    } else if (letter === undefined) {
      const match = UNFLAGGED.exec(piece);
      if (!match) throw new Fault(pattern, offset, `${show(piece)} is not a time specifier`);
      addField(match[2] ?? "f", Number(match[1] || 3), "", offset);
    } else if (letter in TEXTS) {
      before += TEXTS[letter];
    } else if (letter in ABBREVIATIONS) {
      const handed = flags.includes("^") ? "^" : inherited;
      for (const part of ABBREVIATIONS[letter]!.match(PIECE)!) add(part, offset, handed);
    } else {
      addField(letter, 3, inherited + flags, offset);
    }
  }

  for (const { 0: piece, index } of pattern.matchAll(PIECE)) add(piece, index, "");
  return { fields, after: before };
}
