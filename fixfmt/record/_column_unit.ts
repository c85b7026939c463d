// What a column counts, and how to find columns in a string.

import { outOfRange, show } from "../../_internal/check.ts";
import { MAKE_FIELD } from "./_field_codec.ts";

export interface ColumnUnit {
  readonly name: string;
  /** What the columns are called in a message. */
  readonly plural: string;
  /** Matches each character that may not be exactly one string index and one column. */
  readonly uneven: RegExp;
  /** Whether every column is data, even a CR or an LF. */
  readonly isExact?: boolean;
  columnsOf(codePoint: number): number;
}

const NOT_ASCII = /[^\0-\x7f]/;

export const CODE_POINTS: ColumnUnit = {
  name: "code-points",
  plural: "characters",
  uneven: /[\ud800-\udfff]/,
  columnsOf: () => 1,
};

const UTF_8: ColumnUnit = {
  name: "utf-8",
  plural: "bytes",
  uneven: NOT_ASCII,
  columnsOf: (code) => code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4,
};

const DOUBLE_BYTE: ColumnUnit = {
  name: "double-byte",
  plural: "bytes",
  uneven: NOT_ASCII,
  // Shift_JIS has one byte for half-width katakana, "¥" and "‾". The others lack those characters.
  columnsOf: (code) =>
    code < 0x80 || (code >= 0xff61 && code <= 0xff9f) || code === 0xa5 || code === 0x203e ? 1 : 2,
};

export const COLUMN_UNITS: readonly ColumnUnit[] = [CODE_POINTS, UTF_8, DOUBLE_BYTE];

/** The columns that `text` takes. */
export function countColumns(unit: ColumnUnit, text: string): number {
  let count = 0;
  for (let at = 0; at < text.length;) {
    const code = text.codePointAt(at)!;
    count += unit.columnsOf(code);
    at += code > 0xffff ? 2 : 1;
  }
  return count;
}

/** Throws unless the option `value` is a character that takes one column. */
export function checkOneColumn(unit: ColumnUnit, name: string, value: string): void {
  if (countColumns(unit, value) === 1) return;
  throw outOfRange(MAKE_FIELD, name, `one column wide, counted in ${unit.plural}`, value);
}

/**
 * The index `count` columns after `start`, or the length of `text` if it ends first. A character
 * that lies across that edge is an error if `isStrict`, and is otherwise skipped.
 */
export function skipColumns(
  unit: ColumnUnit,
  text: string,
  start: number,
  count: number,
  isStrict = false,
): number {
  let at = start;
  while (count > 0 && at < text.length) {
    const code = text.codePointAt(at)!;
    count -= unit.columnsOf(code);
    if (count < 0 && isStrict) {
      const char = show(String.fromCodePoint(code));
      throw new SyntaxError(`the ${unit.plural} of ${char} lie across an edge of the field`);
    }
    at += code > 0xffff ? 2 : 1;
  }
  return at;
}
