import {
  checkChoice,
  checkInteger,
  checkOptionNames,
  checkType,
  outOfRange,
  show,
} from "../../_internal/check.ts";
import { withContext } from "../../_internal/error_context.ts";
import { orderedFields } from "../../_internal/field_names.ts";
import { builtInFields, defineField } from "./_blueprint.ts";
import { COLUMN_UNITS, type ColumnUnit } from "./_column_unit.ts";
import { type FieldCodec, MAKE_LAYOUT } from "./_field_codec.ts";
import { groupCodec } from "./_field_group.ts";
import { adaptFormatter, looksLikeFormatter } from "./_formatter_field.ts";
import { blueprintOf, looksLikeField } from "./_given_field.ts";
import { recordFileParser } from "./_record_file.ts";
import type { ParsedRecord, ParseLines, RecordFields, RecordInput } from "./record_types.ts";

/** Options for {@linkcode recordLayout}. */
export interface RecordLayoutOptions {
  /** The column at which the last field must end. It is only a check. */
  width?: number;
  /**
   * What a column counts: a code point, a byte of UTF-8, or a byte of Shift_JIS, GBK, Big5 or
   * EUC-KR. Defaults to "code-points", or for a nested layout to the unit of the outer one.
   */
  unit?: "code-points" | "utf-8" | "double-byte";
  /** Whether a short line is refused, and fields may hold CR and LF. Defaults to false. */
  exact?: boolean;
}

/** Writes and reads one kind of fixed-width record. A layout can be a field of another. */
export interface RecordLayout<Fields> {
  /** The number of columns in a record. */
  readonly width: number;
  /**
   * The line for `record`, with no line ending.
   *
   * @throws {RangeError} If a value would not read back the same. The message names the field.
   */
  readonly format: (record: RecordInput<Fields>) => string;
  /**
   * The record in `line`. The line may lack its trailing blanks, unless the layout is `exact`.
   *
   * @throws {RecordError} If a field is malformed, or text follows the last field.
   */
  readonly parse: (line: string) => ParsedRecord<Fields>;
  /** The records in the lines of a file. */
  readonly parseLines: ParseLines<ParsedRecord<Fields>>;
}

/**
 * A layout for fixed-width records, as in bank, payroll and weather files. `format` never loses
 * data: it throws if a value would have to be cut or rounded.
 *
 * @param options An index or a key here is ignored, so that you can pass this function to `map`.
 * @throws {RangeError} If fields overlap, or do not end at `width`.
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
  const unitNames = COLUMN_UNITS.map(({ name }) => name);
  // An index or key from `map` is ignored. A unit's name is not: it is a mistake for `{ unit }`.
  if (typeof options !== "object" && !unitNames.includes(options as string)) options = {};
  checkOptionNames(MAKE_LAYOUT, options, ["width", "unit", "exact"]);
  const { width, unit: unitName, exact: isExact = false } = options as RecordLayoutOptions;
  if (width !== undefined) checkInteger(MAKE_LAYOUT, "width", width, 0);
  if (unitName !== undefined) checkChoice(MAKE_LAYOUT, "unit", unitName, unitNames);
  checkType(MAKE_LAYOUT, "exact", isExact, "boolean");
  const members = orderedFields(MAKE_LAYOUT, fields).map(([key, given]) =>
    withContext(`field ${show(key)}`, () => {
      const isFormatter = !looksLikeField(given) && looksLikeFormatter(given);
      return { ...isFormatter ? adaptFormatter(given) : blueprintOf(MAKE_LAYOUT, given), key };
    })
  );

  function codec(unit: ColumnUnit): FieldCodec {
    const bound = members.map((member) =>
      withContext(`field ${show(member.key)}`, () => {
        const { name } = member.unit ?? unit;
        if (name === unit.name) return { ...member, codec: member.codec(unit) };
        const expected = `${show(name)}, as in the layout inside it`;
        throw outOfRange(MAKE_LAYOUT, "unit", expected, unit.name);
      })
    );
    const record = groupCodec(unit, bound, isExact ? "exact" : "object");
    if (width === undefined || record.width === width) return record;
    throw new RangeError(
      `Cannot ${MAKE_LAYOUT}: the fields end at column ${record.width}, but width is ${width}`,
    );
  }

  const depth = members.reduce((most, { depth = 1 }) => Math.max(most, depth), 1);
  const unit = COLUMN_UNITS.find(({ name }) => name === unitName);
  const layout = defineField<RecordLayout<Fields>>({ unit, isExact, depth }, codec);
  return Object.assign(layout, { parseLines: recordFileParser(builtInFields.get(layout)!.reader) });
}
