import {
  checkChoice,
  checkInteger,
  checkOptionNames,
  outOfRange,
  wrongType,
} from "../../_internal/check.ts";
import { formatTime } from "../../format/mod.ts";
import type { Option } from "../../option/mod.ts";
import { parseTime, type ParseTimeOptions } from "../../parse/mod.ts";
import { MAX_SIZE } from "../text/_cell_options.ts";
import { defineField } from "./_blueprint.ts";
import { checkOneColumn } from "./_column_unit.ts";
import { dateCodec } from "./_date_field.ts";
import { MAKE_FIELD } from "./_field_codec.ts";
import { groupCodec } from "./_field_group.ts";
import { blueprintOf } from "./_given_field.ts";
import { numberCodec } from "./_quick_number.ts";
import { checkForm, type NumberFieldOptions } from "./number_field.ts";
import { optionalCodec, type OptionalFieldOptions } from "./optional_field.ts";
import type { Field, FieldPlace } from "./record_types.ts";
import { checkWritable, literalCodec, textCodec, type TextFieldOptions } from "./text_field.ts";

/** The columns that `place` stands for. */
function checkPlace(place: FieldPlace): { width: number; start?: number } {
  if (typeof place === "number") {
    checkInteger(MAKE_FIELD, "the width", place, 1, MAX_SIZE);
    return { width: place };
  }
  if (!Array.isArray(place) || place.length !== 2) {
    throw wrongType(MAKE_FIELD, "the place", "a width, or [first, last]", place);
  }
  const [first, last] = place;
  checkInteger(MAKE_FIELD, "the first column", first, 1, MAX_SIZE);
  checkInteger(MAKE_FIELD, "the last column", last, first, MAX_SIZE);
  return { width: last - first + 1, start: first };
}

/**
 * Makes the fields of a record. A field's place is its width, or `[first, last]`: its first and
 * last columns, counted from 1.
 *
 * @example
 * ```ts
 * import { field, recordLayout } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * const atom = recordLayout({
 *   name: field.text([1, 4]),
 *   at: field.repeat(field.number([7, 14], { precision: 3 }), 2),
 * });
 * assertEquals(atom.parse("CA    1000.000  -1.500"), { name: "CA", at: [1000, -1.5] });
 * ```
 */
export const field: {
  /**
   * A text field. `parse` removes the padding.
   *
   * ```ts
   * import { field } from "@platen/kit/fixfmt";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(field.text(5, { align: "right", pad: "*" }).format("Zoë"), "**Zoë");
   * ```
   */
  text(place: FieldPlace, options?: TextFieldOptions): Field<string>;
  /**
   * A number, as C's `%8.3f` and `%5d` write it, or as COBOL does. Only a negative number uses a
   * column for its sign. `parse` also accepts an exponent and leading zeros.
   *
   * ```ts
   * import { field } from "@platen/kit/fixfmt";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(field.number(5, { pad: "0" }).format(-42), "-0042");
   * const cents = field.number(5, { precision: 2, impliedPoint: true, signAt: "overpunch" });
   * assertEquals(cents.parse("0012L"), -1.23);
   * ```
   */
  number(place: FieldPlace, options?: NumberFieldOptions & { bigint?: false }): Field<number>;
  /** A number field whose value is a `bigint`. */
  number(place: FieldPlace, options: NumberFieldOptions & { bigint: true }): Field<bigint>;
  /** A number field whose type depends on `options.bigint`. */
  number(place: FieldPlace, options?: NumberFieldOptions): Field<number | bigint>;
  /**
   * A date or a time, by a pattern of `parseTime` and `formatTime`. `format` refuses a `Date` that
   * is more precise than the pattern, because it would not read back as the same instant.
   *
   * ```ts
   * import { field } from "@platen/kit/fixfmt";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(field.date(6, "%y%m%d").parse("250331"), new Date("2025-03-31"));
   * ```
   */
  date(place: FieldPlace, pattern: string, options?: ParseTimeOptions): Field<Date>;
  /**
   * Fixed text that each line must have. `format` fills it in if the record leaves it out. With a
   * `place`, blanks fill the columns after the text.
   *
   * ```ts
   * import { field, recordLayout } from "@platen/kit/fixfmt";
   * import { assertEquals } from "@std/assert";
   *
   * const atom = recordLayout({ type: field.literal("ATOM", [1, 6]), serial: field.number(5) });
   * assertEquals(atom.format({ serial: 12 }), "ATOM     12");
   * ```
   */
  literal<Text extends string>(text: Text, place?: FieldPlace): Field<Text, Text | undefined>;
  /**
   * Makes `field` optional. Its value is an option, which is none for blanks or for `missing`.
   *
   * ```ts
   * import { field } from "@platen/kit/fixfmt";
   * import { none, some } from "@platen/kit/option";
   * import { assertEquals } from "@std/assert";
   *
   * const rain = field.optional(field.number(5), { missing: "-9999" });
   * assertEquals([rain.parse("   12"), rain.parse("-9999")], [some(12), none()]);
   * assertEquals(rain.format(null), "-9999");
   * ```
   */
  optional<T, Input>(
    field: Field<T, Input>,
    options?: OptionalFieldOptions,
  ): Field<Option<T>, Option<Input> | Input | null | undefined>;
  /**
   * An array: `field` repeated `count` times. If `field` has columns, the first item is there.
   *
   * ```ts
   * import { field } from "@platen/kit/fixfmt";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(field.repeat(field.number(2), 3).parse(" 110-1"), [1, 10, -1]);
   * ```
   */
  repeat<T, Input>(field: Field<T, Input>, count: number): Field<T[], readonly Input[]>;
} = {
  text(place, options = {}) {
    const { width, start } = checkPlace(place);
    checkOptionNames(MAKE_FIELD, options, ["align", "pad"]);
    const { align = "left", pad = " " } = options;
    checkChoice(MAKE_FIELD, "align", align, ["left", "right"]);
    checkWritable("pad", pad, true);
    return defineField({ start }, (unit) => textCodec(unit, width, align, pad));
  },
  number(place: FieldPlace, options: NumberFieldOptions = {}): Field<never> {
    const { width, start } = checkPlace(place);
    const [form, { point = "." }] = [checkForm(width, options), options];
    return defineField({ start }, (unit) => {
      checkOneColumn(unit, "point", point);
      return numberCodec(unit, form);
    });
  },
  date(place, pattern, options = {}) {
    const { width, start } = checkPlace(place);
    checkWritable("the pattern", pattern);
    checkOptionNames(MAKE_FIELD, options, ["offset", "year", "near", "pivot"]);
    parseTime("", pattern, 0, options); // Checks the pattern, and the options' values.
    checkWritable("what the pattern writes", formatTime(new Date(0), pattern));
    const form = { ...options, near: options.near && new Date(options.near), pattern };
    return defineField({ start }, (unit) => dateCodec(unit, width, form));
  },
  literal(text, place) {
    checkWritable("a literal", text);
    if (text === "" && place === undefined) {
      throw outOfRange(MAKE_FIELD, "a literal with no place", "at least one character", text);
    }
    const columns = place === undefined ? undefined : checkPlace(place);
    return defineField({ ...columns }, (unit) => literalCodec(unit, text, columns?.width));
  },
  optional(field, options = {}) {
    const inner = blueprintOf(MAKE_FIELD, field);
    checkOptionNames(MAKE_FIELD, options, ["missing"]);
    const missing = [options.missing ?? []].flat();
    for (const text of missing) checkWritable("missing", text, true);
    return defineField(inner, (unit) => optionalCodec(unit, inner.codec(unit), missing));
  },
  repeat(field, count) {
    const item = blueprintOf(MAKE_FIELD, field);
    checkInteger(MAKE_FIELD, "count", count, 0, Math.floor(MAX_SIZE / Math.max(field.width, 1)));
    return defineField(item, (unit) => {
      const codec = item.codec(unit);
      return groupCodec(unit, Array.from({ length: count }, (_, key) => ({ key, codec })), "array");
    });
  },
};
