// Turns a `fixed…` formatter into a field. The other files of this folder do not use formatters.

import { checkOptionNames, checkType, outOfRange, show, wrongType } from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";
import { present } from "../cell/_value.ts";
import { type Formatter, type Recipe, recipeOf } from "../cell/formatter.ts";
import type { NumberStyle } from "../cell/number_style.ts";
import { checkSize } from "../text/_cell_options.ts";
import type { Align } from "../text/align.ts";
import { displayWidth } from "../text/width.ts";
import type { FieldBlueprint } from "./_blueprint.ts";
import { checkOneColumn, type ColumnUnit, countColumns } from "./_column_unit.ts";
import { dateCodec } from "./_date_field.ts";
import { type NumberForm, numberRegExp } from "./_exact_number.ts";
import { type FieldCodec, MAKE_LAYOUT } from "./_field_codec.ts";
import { unpad } from "./_field_padding.ts";
import { numberCodec } from "./_quick_number.ts";
import { optionalCodec } from "./optional_field.ts";
import type { FieldOptions } from "./record_types.ts";
import { textCodec } from "./text_field.ts";

type FixedRecipe = Exclude<Recipe, { kind: "fitted" }>;

function boolCodec(unit: ColumnUnit, formatter: Formatter<boolean>, align: Align): FieldCodec {
  const [yes, no] = [true, false].map((value) => unpad(formatter(value), "center"));
  if (yes === no) throw outOfRange(MAKE_LAYOUT, "falseText", "other than trueText", no);
  const [yesText, noText] = [yes, no].map(textCodec(unit, formatter.width, align).write);
  return {
    width: formatter.width,
    read(line, start, end) {
      const word = unpad(line, "center", start, end);
      if (word === yes || word === no) return word === yes;
      throw new SyntaxError(`expected ${show(yes)} or ${show(no)}`);
    },
    write(value) {
      checkType("write a boolean in a record", "the value", value, "boolean");
      return value ? yesText : noText;
    },
  };
}

/** Adds the texts for NaN and the infinities to `form.words`, unless the cell cuts them short. */
function addWords(
  unit: ColumnUnit,
  form: NumberForm,
  cell: Formatter<number>,
  style: NumberStyle,
): void {
  const { width, precision, point, suffix, words } = form;
  function add(value: number, word: string, text = cell(value)): void {
    const isWhole = text.includes(word) && text !== style.bad.repeat(width);
    if (isWhole && countColumns(unit, text) === width) words.set(text, value);
  }
  add(-Infinity, style.inf);
  // In records that earlier releases stored, a long word for infinity starts in the sign's column.
  // A cell leaves that column blank. Both spellings are read, and the stored one is written.
  const word = form.plus.trim() + style.inf;
  const stored = spaces(width - precision - displayWidth(point + suffix + word)) + word;
  add(Infinity, style.inf, stored + spaces(width - displayWidth(stored)));
  if (!/\d/.test(style.inf) || !numberRegExp(form).test(cell(Infinity))) add(Infinity, style.inf);
  add(NaN, style.nan);
}

/** The {@linkcode NumberForm} of a `fixedNumber`. */
export function formOf(unit: ColumnUnit, options: FieldOptions, style: NumberStyle): NumberForm {
  const { formatter, impliedPoint = false, bigint = false, round = false } = options;
  const { size, precision, sign, group, suffix, factor } = style;
  const point = impliedPoint ? "" : style.point;
  if (impliedPoint && (precision === 0 || group !== "")) {
    throw outOfRange(MAKE_LAYOUT, "impliedPoint", "false with a group or with no decimals", true);
  }
  const marks = { point: style.point, group, "scale.suffix": suffix };
  for (const [name, text] of Object.entries(marks)) {
    if (countColumns(unit, text) === displayWidth(text)) continue;
    throw outOfRange(MAKE_LAYOUT, name, `as many ${unit.plural} as it is wide`, text);
  }
  // deno-fmt-ignore
  const form: NumberForm = {
    width: formatter.width - +impliedPoint, precision, point, readPoint: point,
    minDigits: (style.pad === "0" ? size : Math.min(size, 1)) + (impliedPoint ? precision : 0),
    pad: " ", align: "right", isSigned: sign !== "none",
    plus: sign === "always" ? "+" : sign === "negative" ? " " : "", signAt: "start",
    round, bigint, isLikeC: false, group, suffix, factor, words: new Map(),
    advise: (_, text) => " aligned to the right" +
      (/\d +$/.test(text) ? "; `field.number` has `align` for one that is not" : ""),
  };
  if (!bigint && !impliedPoint) addWords(unit, form, formatter as Formatter<number>, style);
  return form;
}

function codecFor(unit: ColumnUnit, options: FieldOptions, recipe: FixedRecipe): FieldCodec {
  const { formatter, formatter: { width } } = options;
  if (recipe.kind === "string") return textCodec(unit, width, recipe.align, recipe.options.pad);
  if (recipe.kind === "bool") return boolCodec(unit, formatter as Formatter<boolean>, recipe.align);
  if (recipe.kind === "number") return numberCodec(unit, formOf(unit, options, recipe.style));
  if (recipe.kind === "date") {
    if (recipe.separator !== "") checkOneColumn(unit, "separator", recipe.separator);
    const pattern = ["%Y", "%m", "%d"].join(recipe.separator.replace("%", "%%"));
    return dateCodec(unit, width, { pattern, isStrict: true });
  }
  const places = recipe.precision;
  if (places > 3) throw outOfRange(MAKE_LAYOUT, "precision", "at most 3, as in a Date", places);
  const pattern = places > 0 ? `%FT%T.%${places}fZ` : "%FT%TZ";
  return dateCodec(unit, width, { pattern, isStrict: true });
}

const FLAGS = ["impliedPoint", "round", "bigint"] as const;

/** Whether `value` is meant as a formatter or as its options, which may have a misspelt name. */
export function looksLikeFormatter(value: unknown): value is Formatter<never> | FieldOptions {
  if (typeof value !== "object" || value === null) return typeof value === "function";
  return "formatter" in value || Object.values(value).some((option) => recipeOf(option));
}

/** Checks a formatter and its options, and gives the blueprint of their field. */
export function adaptFormatter(given: Formatter<never> | FieldOptions): FieldBlueprint {
  const options = typeof given === "function" ? { formatter: given } : given;
  checkOptionNames(MAKE_LAYOUT, options, ["formatter", "gap", "optional", ...FLAGS]);
  const { formatter, gap = 0, optional = false } = options;
  const recipe = recipeOf(formatter);
  if (!recipe || recipe.kind === "fitted") {
    throw wrongType(MAKE_LAYOUT, "formatter", "one of the fixed… formatters", formatter);
  }
  checkSize(MAKE_LAYOUT, "gap", gap);
  checkType(MAKE_LAYOUT, "optional", optional, "boolean");
  const checked: FieldOptions = { formatter };
  for (const flag of FLAGS) {
    const value = checked[flag] = options[flag] ?? false;
    checkType(MAKE_LAYOUT, flag, value, "boolean");
    if (value && recipe.kind !== "number") {
      throw outOfRange(MAKE_LAYOUT, flag, "set only for a number", value);
    }
  }
  function codec(unit: ColumnUnit): FieldCodec {
    const own = codecFor(unit, checked, recipe as FixedRecipe);
    if (optional) return optionalCodec(unit, own);
    const { write } = own;
    // As in a table's cell, `some(value)` is written as `value`.
    return { ...own, write: (value) => write(present(value)) };
  }
  return { gap, codec };
}
