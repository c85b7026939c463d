import { checkChoice, checkInteger, outOfRange, show } from "../../_internal/check.ts";
import { orderedFields, within } from "../../_internal/fields.ts";
import {
  bindingOf,
  type Blueprint,
  blueprintOf,
  defineField,
  looksLikeField,
} from "./_blueprint.ts";
import { checkOptions, type Codec, MAKE_LAYOUT } from "./_codec.ts";
import { adaptFormatter } from "./_formatter_field.ts";
import type { LineReader } from "./_line.ts";
import { linesParser } from "./_parse_lines.ts";
import { recordCodec } from "./_record.ts";
import { type Unit, UNITS } from "./_unit.ts";
import type { ParsedRecord, ParseLines, RecordFields, RecordInput } from "./types.ts";

/** Options for {@linkcode recordLayout}. */
export interface RecordLayoutOptions {
  /** The columns that the fields must come to, as a check on them. */
  width?: number;
  /**
   * What a column counts: a code point, a byte of UTF-8, or a byte of Shift_JIS, GBK, Big5 or
   * EUC-KR. Defaults to "code-points", or inside another layout to the unit of that.
   */
  unit?: "code-points" | "utf-8" | "double-byte";
}

/** Writes and reads one kind of fixed-width record. It is a `Field`, so layouts nest. */
export interface RecordLayout<Fields> {
  /** The columns in a record. */
  readonly width: number;
  /**
   * The line for `record`, with no line ending.
   *
   * @throws {RangeError} If a value would not read back as it is. The message names the field.
   */
  readonly format: (record: RecordInput<Fields>) => string;
  /**
   * The record in `line`, whose trailing blanks may have been trimmed.
   *
   * @throws {RecordError} If a field is malformed, or there is text after the last.
   */
  readonly parse: (line: string) => ParsedRecord<Fields>;
  /** The records in the lines of a file. */
  readonly parseLines: ParseLines<ParsedRecord<Fields>>;
}

/**
 * A layout for fixed-width records, as in bank, payroll and weather files. A record never loses
 * data: `format` throws where a display cell would cut or round.
 *
 * @param options Or the index or key that a callback is given, which is ignored.
 * @throws {RangeError} If fields overlap, or do not come to `width`.
 *
 * @example
 * ```ts
 * import { field, recordLayout } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * const payment = recordLayout({
 *   payee: field.text([1, 6]),
 *   amount: field.number([7, 12], { precision: 2, impliedPoint: true, pad: "0" }),
 * });
 * assertEquals(payment.format({ payee: "Zoë", amount: 12.5 }), "Zoë   001250");
 * assertEquals(payment.parse("Zoë   001250"), { payee: "Zoë", amount: 12.5 });
 * ```
 */
export function recordLayout<const Fields extends RecordFields>(
  fields: Fields,
  options: RecordLayoutOptions | PropertyKey = {},
): RecordLayout<Fields> {
  // The name of a unit is surely a mistake for `{ unit }`, and ignoring it would shift the columns.
  if (typeof options !== "object" && !UNITS.some(({ name }) => name === options)) options = {};
  checkOptions(MAKE_LAYOUT, options, ["width", "unit"]);
  const { width, unit: unitName } = options as RecordLayoutOptions;
  if (width !== undefined) checkInteger(MAKE_LAYOUT, "width", width, 0);
  if (unitName !== undefined) {
    checkChoice(MAKE_LAYOUT, "unit", unitName, UNITS.map(({ name }) => name));
  }
  const ownUnit = UNITS.find(({ name }) => name === unitName);
  const members = orderedFields(MAKE_LAYOUT, fields).map(([name, given]) => {
    const blueprint: Blueprint & { gap?: number } = within(
      `field ${show(name)}`,
      () => looksLikeField(given) ? blueprintOf(MAKE_LAYOUT, given) : adaptFormatter(given),
    );
    return { ...blueprint, name };
  });

  function codec(unit: Unit): Codec {
    const record = recordCodec(
      unit,
      members.map((member) =>
        within(`field ${show(member.name)}`, () => {
          if (member.unit && member.unit !== unit) {
            const expected = `${show(member.unit.name)}, as in the layout inside it`;
            throw outOfRange(MAKE_LAYOUT, "unit", expected, unit.name);
          }
          return { ...member, codec: member.codec(unit) };
        })
      ),
    );
    if (width === undefined || record.width === width) return record;
    throw new RangeError(
      `Cannot ${MAKE_LAYOUT}: the fields end at column ${record.width}, but width is ${width}`,
    );
  }

  const depth = 1 + members.reduce((most, { depth = 0 }) => Math.max(most, depth), 0);
  const layout = defineField<ParsedRecord<Fields>, RecordInput<Fields>>({
    codec,
    unit: ownUnit,
    depth,
  });
  const read = bindingOf(layout)!.read as LineReader<ParsedRecord<Fields>>;
  return Object.assign(layout, { parseLines: linesParser(read) });
}
