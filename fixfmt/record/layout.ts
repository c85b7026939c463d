import {
  checkChoice,
  checkObject,
  checkType,
  outOfRange,
  show,
  wrongType,
} from "../../_internal/check.ts";
import { orderedFields, placed, setOwn, within } from "../../_internal/fields.ts";
import { countCodePoints, skipCodePoints, spaces } from "../../_internal/text.ts";
import { type Option, option } from "../../option/mod.ts";
import { valueIn } from "../cell/_value.ts";
import { type Formatter, recipeOf } from "../cell/formatter.ts";
import { checkSize } from "../text/_check.ts";
import { fieldCodec } from "./_formatter_field.ts";
import { ACTION, type FieldCodec } from "./_formatter_text.ts";
import type { FieldOptions } from "./field_options.ts";

/** The fields of a record, from left to right. */
export type RecordFields = Record<string, Formatter<never> | FieldOptions>;

/** The value that a field holds when it is not blank. */
export type FieldValue<Field> = Field extends { bigint: true } ? bigint
  : Field extends { bigint: false } ? number
  : Field extends { bigint: boolean } ? number | bigint
  : (Field extends { formatter: infer F } ? F : Field) extends Formatter<infer T>
    ? Date extends T ? Date : number extends T ? number : T
  : never;

/**
 * What `parse` gives: an option for each optional field. Declare options that are kept in a variable
 * `as const`, or their flags are only known to be booleans, and the field has both types.
 */
export type ParsedRecord<Fields> = {
  -readonly [K in keyof Fields]: Fields[K] extends { optional: true }
    ? Option<FieldValue<Fields[K]>>
    : Fields[K] extends { optional: false } ? FieldValue<Fields[K]>
    : Fields[K] extends { optional: boolean }
      ? Option<FieldValue<Fields[K]>> | FieldValue<Fields[K]>
    : FieldValue<Fields[K]>;
};

/** What `format` takes: an optional field may also be a plain value, `null`, or left out. */
export type RecordInput<Fields> =
  & {
    readonly [
      K in keyof Fields as Fields[K] extends { optional: false } ? K
        : Fields[K] extends { optional: boolean } ? never
        : K
    ]: FieldValue<
      Fields[K]
    >;
  }
  & {
    readonly [
      K in keyof Fields as Fields[K] extends { optional: false } ? never
        : Fields[K] extends { optional: boolean } ? K
        : never
    ]?:
      | Option<FieldValue<Fields[K]>>
      | FieldValue<Fields[K]>
      | null;
  };

/** Writes and reads one kind of fixed-width record. */
export interface RecordLayout<Fields> {
  /** The code points in a record. */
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
}

/**
 * Thrown for a line that is not a record of its layout.
 *
 * @example
 * ```ts
 * import { fixedNumber, RecordError, recordLayout } from "@platen/kit/fixfmt";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const layout = recordLayout({ id: fixedNumber({ size: 3, sign: "none" }) });
 * const { field, start, end, text } = assertThrows(() => layout.parse("1x3"), RecordError);
 * assertEquals([field, start, end, text], ["id", 1, 3, "1x3"]);
 * ```
 */
export class RecordError extends SyntaxError {
  /** The name of the class. */
  override name = "RecordError";
  /** The name of the field, or `undefined` for text after the last one. */
  readonly field: string | undefined;
  /** The first column, from 1. */
  readonly start: number;
  /** The last column. */
  readonly end: number;
  /** What is in those columns. */
  readonly text: string;

  /** Describes `problem` with the text in some columns. */
  constructor(
    problem: string,
    place: { field?: string; start: number; end: number; text: string },
  ) {
    const { field, start, end, text } = place;
    const name = field === undefined ? "" : `field ${show(field)}, `;
    super(`Cannot read ${show(text)} (${name}columns ${start}-${end}): ${problem}`);
    this.field = field;
    this.start = start;
    this.end = end;
    this.text = text;
  }
}

interface Field {
  name: string;
  codec: FieldCodec;
  gap: number;
  optional: boolean;
}

const FIELD_OPTIONS = ["formatter", "gap", "optional", "impliedPoint", "round", "bigint"];

function checkField(name: string, given: RecordFields[string]): Field {
  const options = typeof given === "function" ? { formatter: given } : given;
  checkObject(ACTION, "a field", options);
  // A misspelt option would shift every later field.
  for (const key of Object.keys(options)) checkChoice(ACTION, "each option", key, FIELD_OPTIONS);
  const { formatter, gap = 0, optional = false } = options;
  const recipe = recipeOf(formatter);
  if (!recipe || recipe.kind === "fitted") {
    throw wrongType(ACTION, "formatter", "one of the fixed… formatters", formatter);
  }
  checkSize(ACTION, "gap", gap);
  checkType(ACTION, "optional", optional, "boolean");
  for (const flag of ["impliedPoint", "round", "bigint"] as const) {
    const value = options[flag] ?? false;
    checkType(ACTION, flag, value, "boolean");
    if (value && recipe.kind !== "number") {
      throw outOfRange(ACTION, flag, "set only for a number", value);
    }
  }
  return { name, gap, optional, codec: fieldCodec(options, recipe) };
}

const BLANK = /^ *$/;

function writeField({ codec, optional }: Field, value: unknown): string {
  if (value === undefined && optional) return spaces(codec.width);
  const text = codec.write(value as never);
  if (!optional || value === "" || !BLANK.test(text)) return text;
  throw outOfRange("write a record", "an optional value", "told apart from a blank", value);
}

/**
 * A layout for fixed-width records, as in bank, payroll and weather files. Its columns count code
 * points. A record never loses data: `format` throws where a display cell would cut or round.
 *
 * @example
 * ```ts
 * import { fixedNumber, fixedString, recordLayout } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * const payment = recordLayout({
 *   payee: fixedString({ size: 6 }),
 *   amount: {
 *     formatter: fixedNumber({ size: 4, precision: 2, pad: "0", sign: "none" }),
 *     impliedPoint: true,
 *   },
 * });
 * assertEquals(payment.format({ payee: "Zoë", amount: 12.5 }), "Zoë   001250");
 * assertEquals(payment.parse("Zoë   001250"), { payee: "Zoë", amount: 12.5 });
 * ```
 */
export function recordLayout<const Fields extends RecordFields>(
  fields: Fields,
): RecordLayout<Fields> {
  const layout = orderedFields(ACTION, fields).map(([name, given]) =>
    within(`field ${show(name)}`, () => checkField(name, given))
  );
  const width = layout.reduce((sum, { gap, codec }) => sum + gap + codec.width, 0);

  function format(record: RecordInput<Fields>): string {
    checkObject("write a record", "the record", record);
    let line = "";
    for (const field of layout) {
      try {
        line += spaces(field.gap) + writeField(field, valueIn(record, field.name));
      } catch (error) {
        throw placed(`field ${show(field.name)}`, error);
      }
    }
    return line;
  }

  function parse(given: string): ParsedRecord<Fields> {
    checkType("read a record", "the line", given, "string");
    // What is left by reading a file whole and splitting it at line feeds.
    const line = given.replace(/^\ufeff|\r?\n$|\r$/g, "");
    const record = {} as ParsedRecord<Fields>;
    let at = 0;
    let end = 0;
    for (const { name, codec, gap, optional } of layout) {
      const from = skipCodePoints(line, at, gap);
      at = skipCodePoints(line, from, codec.width);
      end += gap + codec.width;
      const text = line.slice(from, at);
      const value = optional && BLANK.test(text) ? null : codec.read(text);
      if (value === undefined) {
        const place = { field: name, start: end - codec.width + 1, end, text };
        throw new RecordError(`expected ${codec.expected}`, place);
      }
      setOwn(record, name, optional ? option(value) : value);
    }
    const text = line.slice(at);
    if (BLANK.test(text)) return record;
    const place = { start: width + 1, end: width + countCodePoints(text), text };
    throw new RecordError(`the record ends at column ${width}`, place);
  }

  return { width, format, parse };
}
