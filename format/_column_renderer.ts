// Fast path: a short line of columns, in which each specifier is a plain %s, %d or %f with a width.
// Every character then has a known place in one list of codes, which becomes a flat string in one
// call. That is twice as quick as joining the pieces.

import { roundQuickly } from "../_internal/decimal.ts";
import type { FormatSpecifier, ParsedFormat } from "./_specifiers.ts";

/** Beyond this, copying by the character costs more than joining. */
const MAX_LENGTH = 100;
const SPACE = 0x20;
const ZERO = 0x30;

/** A specifier's place in the line. */
interface LineColumn {
  start: number;
  end: number;
  argument: number;
  /** The decimals of a %f, 0 for an integer, or -1 for text. */
  places: number;
  left: boolean;
  /** The code that fills the rest. */
  padding: number;
}

/** The `places` of the column for `spec`, or `undefined` if it is not plain. */
function placesOf(spec: FormatSpecifier): number | undefined {
  const { type, precision, bits } = spec;
  if (spec.width === 0 || spec.precisionArgument >= 0) return undefined;
  if (type === "s") return precision < 0 ? -1 : undefined;
  if (spec.left || spec.alternate || spec.group || spec.plus !== "") return undefined;
  if (type === "f") {
    const places = precision < 0 ? 6 : precision;
    return places > 0 && places < spec.width ? places : undefined;
  }
  return (type === "d" || type === "i") && precision < 0 && bits % 64 === 0 ? 0 : undefined;
}

/** Pads the whole column first: a loop of a fixed length is quicker than one over what is left. */
function blank(codes: number[], { start, end, padding }: LineColumn): void {
  for (let at = start; at < end; at++) codes[at] = padding;
}

function putText(codes: number[], { start, end, left }: LineColumn, text: unknown): boolean {
  if (typeof text !== "string" || text.length > end - start) return false;
  const at = left ? start : end - text.length;
  let isBasic = true;
  for (let i = 0; i < text.length; i++) {
    const code = codes[at + i] = text.charCodeAt(i);
    if ((code & 0xf800) === 0xd800) isBasic = false; // Indices are no longer code points.
  }
  return isBasic;
}

function putNumber(
  codes: number[],
  { start, end, places, padding }: LineColumn,
  value: unknown,
): boolean {
  if (typeof value !== "number") return false;
  const magnitude = Math.abs(value);
  const rounded = roundQuickly(magnitude, places);
  if (rounded < 0 || rounded > 0x7fff_ffff || (places === 0 && rounded !== magnitude)) return false;

  let units = rounded | 0;
  let at = end;
  for (let i = 0; i < places; i++) {
    const rest = units / 10 | 0;
    codes[--at] = ZERO + units - rest * 10;
    units = rest;
  }
  if (places > 0) codes[--at] = 0x2e;
  do {
    if (at === start) return false;
    const rest = units / 10 | 0;
    codes[--at] = ZERO + units - rest * 10;
    units = rest;
  } while (units > 0);

  if (value > 0 || (value === 0 && (places === 0 || 1 / value > 0))) return true;
  if (at === start) return false;
  codes[padding === ZERO ? start : at - 1] = 0x2d;
  return true;
}

/**
 * Returns a function that formats a line of columns, or `undefined` if the format is not such a
 * line. That function returns `undefined` for an unusual argument, or one that overflows its
 * column.
 */
export function columnRenderer(
  { specifiers, after }: ParsedFormat,
): ((args: readonly unknown[]) => string | undefined) | undefined {
  const columns: LineColumn[] = [];
  let line = "";
  for (const spec of specifiers) {
    const { before, width, valueArgument: argument, left, zero } = spec;
    const places = placesOf(spec);
    const start = line.length + before.length;
    if (places === undefined || start + width + after.length > MAX_LENGTH) return undefined;
    columns.push({
      start,
      end: start + width,
      argument,
      places,
      left,
      padding: zero && places >= 0 ? ZERO : SPACE,
    });
    line += before + " ".repeat(width);
  }
  if (columns.length === 0) return undefined;

  const codes: number[] = [];
  for (const unit of (line + after).split("")) codes.push(unit.charCodeAt(0));
  return (args) => {
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      const value = args[column.argument];

      blank(codes, column);
      if (!(column.places < 0 ? putText(codes, column, value) : putNumber(codes, column, value))) {
        return undefined;
      }
    }
    return String.fromCharCode.apply(null, codes);
  };
}
