// Text fields and literals.

import { checkType, outOfRange, show } from "../../_internal/check.ts";
import { hasFastPaths } from "../../_internal/fast_paths.ts";
import { type Align, fill } from "../text/align.ts";
import { checkOneColumn, type ColumnUnit, countColumns } from "./_column_unit.ts";
import { cannotWrite, type FieldCodec, MAKE_FIELD } from "./_field_codec.ts";
import { unpad } from "./_field_padding.ts";

/** Options for `field.text`. */
export interface TextFieldOptions {
  /** Where the text sits. Defaults to "left". */
  align?: "left" | "right";
  /** The character that fills the rest, one column wide, or NUL. Defaults to a space. */
  pad?: string;
}

/** Characters that would break a line, be dropped from it, or fail to be encoded. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff]/u;

/** Throws unless the option `value` is text that a record can hold, or is COBOL's low-values. */
export function checkWritable(
  name: string,
  value: unknown,
  mayBeLow = false,
): asserts value is string {
  checkType(MAKE_FIELD, name, value, "string");
  if (!UNWRITABLE.test(value) || (mayBeLow && /^\0+$/.test(value))) return;
  throw outOfRange(MAKE_FIELD, name, mayBeLow ? "printable, or NUL" : "printable", value);
}

/** The option `text`, padded to `width` columns. */
export function padOption(
  unit: ColumnUnit,
  name: string,
  text: string,
  width: number,
  align: Align,
): string {
  const room = width - countColumns(unit, text);
  if (room < 0) throw outOfRange(MAKE_FIELD, name, `at most ${width} ${unit.plural}`, text);
  return fill(text, room, align);
}

/** Fast path: `unpad` for left-aligned text that is padded with spaces. */
function readLeft(line: string, start: number, end: number): string {
  while (end > start && line.charCodeAt(end - 1) === 0x20) end--;
  return line.slice(start, end);
}

export function textCodec(unit: ColumnUnit, width: number, align: Align, pad = " "): FieldCodec {
  checkOneColumn(unit, "pad", pad);
  const padCode = pad.codePointAt(0)!;
  const useFastPaths = hasFastPaths();
  const read = useFastPaths && align === "left" && pad === " "
    ? readLeft
    : (line: string, start: number, end: number): string => unpad(line, align, start, end, padCode);

  function writeAny(value: unknown): string {
    checkType("write text in a record", "the value", value, "string");
    const length = countColumns(unit, value);
    if (length > width) {
      throw cannotWrite(value, `it has ${length} ${unit.plural}, and the field ${width}`);
    }
    if (UNWRITABLE.test(unit.isExact ? value.replace(/[\n\r]/g, " ") : value)) {
      throw cannotWrite(value, "it has a control character, a byte-order mark or a lone surrogate");
    }
    const text = fill(value, width - length, align, pad);
    if (read(text, 0, text.length) === value) return text;
    throw cannotWrite(value, `the ${show(pad)} at its edge would read back as padding`);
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
  return { width, align, read, write: useFastPaths ? write : writeAny };
}

export function literalCodec(unit: ColumnUnit, value: string, given?: number): FieldCodec {
  const width = given ?? countColumns(unit, value);
  const text = padOption(unit, "a literal", value, width, "left");
  return {
    width,
    literals: [{ path: "", offset: 0, width, text }],
    read(line, start) {
      if (line.startsWith(text, start)) return value;
      throw new SyntaxError(`expected ${show(text)}`);
    },
    write(given) {
      if (given === undefined || given === value) return text;
      throw cannotWrite(given, `the field is always ${show(value)}`);
    },
  };
}
