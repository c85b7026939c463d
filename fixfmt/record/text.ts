import { checkChoice, checkType, outOfRange, show } from "../../_internal/check.ts";
import { type Align, fill } from "../text/align.ts";
import { checkPlace, defineField } from "./_blueprint.ts";
import { checkOptions, type Codec, doesNotFit, MAKE_FIELD } from "./_codec.ts";
import { unpad } from "./_padding.ts";
import { countColumns, type Unit } from "./_unit.ts";
import type { Field, FieldPlace } from "./types.ts";

/** Options for `field.text`. */
export interface TextFieldOptions {
  /** Where the text sits. Defaults to "left". */
  align?: "left" | "right";
  /** The character that fills the rest, one column wide. Defaults to a space. */
  pad?: string;
}

/** What would break a line, be dropped from one, or fail to be encoded. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff]/u;

/** Throws unless the option `value` is text that a record can hold. */
export function checkWritable(name: string, value: unknown): asserts value is string {
  checkType(MAKE_FIELD, name, value, "string");
  if (UNWRITABLE.test(value)) throw outOfRange(MAKE_FIELD, name, "printable", value);
}

/** Throws unless the option `value` is a character that takes one column. */
export function checkOneColumn(unit: Unit, name: string, value: string): void {
  if (countColumns(unit, value) === 1) return;
  throw outOfRange(MAKE_FIELD, name, `one column wide, counted in ${unit.plural}`, value);
}

/** The option `text`, padded to `width` columns. */
export function filled(
  unit: Unit,
  name: string,
  text: string,
  width: number,
  align: Align,
): string {
  const room = width - countColumns(unit, text);
  if (room < 0) throw outOfRange(MAKE_FIELD, name, `at most ${width} ${unit.plural}`, text);
  return fill(text, room, align);
}

/** Fast path: the usual text, which blanks follow. */
function readLeft(line: string, start: number, end: number): string {
  while (end > start && line.charCodeAt(end - 1) === 0x20) end--;
  return line.slice(start, end);
}

export function textCodec(unit: Unit, width: number, align: Align, pad = " "): Codec {
  checkOneColumn(unit, "pad", pad);
  const padCode = pad.codePointAt(0)!;
  const read = align === "left" && pad === " "
    ? readLeft
    : (line: string, start: number, end: number): string => unpad(line, start, end, align, padCode);

  function writeAny(value: unknown): string {
    checkType("write text in a record", "the value", value, "string");
    const length = countColumns(unit, value);
    if (length > width) {
      throw doesNotFit(value, `it has ${length} ${unit.plural}, and the field ${width}`);
    }
    if (UNWRITABLE.test(value)) {
      throw doesNotFit(value, "it has a control character, a byte-order mark or a lone surrogate");
    }
    const text = fill(value, width - length, align, pad);
    if (read(text, 0, text.length) === value) return text;
    throw doesNotFit(value, `the ${show(pad)} at its edge would read back as padding`);
  }

  function write(value: unknown): string {
    // Fast path: printable ASCII that fits, with no padding at either edge.
    if (typeof value !== "string" || value.length > width) return writeAny(value);
    const last = value.length - 1;
    for (let i = 0; i <= last; i++) {
      const code = value.charCodeAt(i);
      if (code < 0x20 || code > 0x7e || (code === padCode && (i === 0 || i === last))) {
        return writeAny(value);
      }
    }
    return fill(value, width - value.length, align, pad);
  }
  return { width, align, read, write };
}

export function text(place: FieldPlace, options: TextFieldOptions = {}): Field<string> {
  const { width, start } = checkPlace(place);
  checkOptions(MAKE_FIELD, options, ["align", "pad"]);
  const { align = "left", pad = " " } = options;
  checkChoice(MAKE_FIELD, "align", align, ["left", "right"]);
  checkWritable("pad", pad);
  return defineField({ start, codec: (unit) => textCodec(unit, width, align, pad) });
}
