// From a formatter to a field of a record.

import { checkObject, checkType, outOfRange, show, wrongType } from "../../_internal/check.ts";
import { scan } from "../../parse/mod.ts";
import { present } from "../cell/_value.ts";
import { type Formatter, type Recipe, recipeOf } from "../cell/formatter.ts";
import { checkSize } from "../text/_check.ts";
import type { Align } from "../text/align.ts";
import { checkOptions, type Codec, MAKE_LAYOUT } from "./_codec.ts";
import { formatterNumberCodec, formOf } from "./_formatter_number.ts";
import { instantCodec } from "./_instant.ts";
import { quicken } from "./_number_form.ts";
import { trimBlanks, unpad } from "./_padding.ts";
import type { Unit } from "./_unit.ts";
import { optionalCodec } from "./optional.ts";
import { checkOneColumn, textCodec } from "./text.ts";
import type { FieldOptions } from "./types.ts";

function boolCodec(unit: Unit, formatter: Formatter<boolean>, align: Align): Codec {
  const [yes, no] = [true, false].map((value) => trimBlanks(formatter(value)));
  if (yes === no) throw outOfRange(MAKE_LAYOUT, "falseText", "other than trueText", no);
  const { width, write } = textCodec(unit, formatter.width, align);
  const [yesText, noText] = [write(yes), write(no)];
  return {
    width,
    read(line, start, end) {
      const word = unpad(line, start, end, "center");
      if (word === yes || word === no) return word === yes;
      throw new SyntaxError(`expected ${show(yes)} or ${show(no)}`);
    },
    write(value) {
      checkType("write a boolean in a record", "the value", value, "boolean");
      return value ? yesText : noText;
    },
  };
}

/** A field of dates or times. `toIso` rewrites a field's text as `Date` reads it. */
function isoCodec(formatter: Formatter<Date>, toIso: (text: string) => string): Codec {
  return instantCodec({
    width: formatter.width,
    expected: `the form ${formatter(new Date("2001-12-31T23:59:58Z"))}`,
    format: formatter,
    parse(text) {
      const date = new Date(toIso(text));
      // `Date` takes the 30th of February, so only text that is written the same way again counts.
      return !Number.isNaN(date.getTime()) && formatter(date) === text ? date : undefined;
    },
  });
}

function codecFor(
  unit: Unit,
  options: FieldOptions,
  recipe: Exclude<Recipe, { kind: "fitted" }>,
): Codec {
  const { formatter } = options;
  switch (recipe.kind) {
    case "string":
      return textCodec(unit, formatter.width, recipe.align, recipe.options.pad);
    case "bool":
      return boolCodec(unit, formatter as Formatter<boolean>, recipe.align);
    case "number": {
      const exact = formatterNumberCodec(unit, options, recipe.style);
      const form = formOf(options, recipe.style);
      return form ? quicken(exact, form) : exact;
    }
    case "time":
      if (recipe.precision > 3) {
        throw outOfRange(MAKE_LAYOUT, "precision", "at most 3, as in a Date", recipe.precision);
      }
      return isoCodec(formatter as Formatter<Date>, (text) => text);
    case "date": {
      if (recipe.separator !== "") checkOneColumn(unit, "separator", recipe.separator);
      const gap = recipe.separator === "" ? "" : "%*c";
      const toIso = (text: string): string =>
        scan(text, `%4c${gap}%2c${gap}%2c`).getOr([]).join("-");
      return isoCodec(formatter as Formatter<Date>, toIso);
    }
  }
}

const OPTIONS = ["formatter", "gap", "optional", "impliedPoint", "round", "bigint"];

/** Checks a formatter and its options, and gives the columns before it and its codec for a unit. */
export function adaptFormatter(
  given: Formatter<never> | FieldOptions,
): { gap: number; codec: (unit: Unit) => Codec } {
  if (typeof given !== "function") checkObject(MAKE_LAYOUT, "a field", given);
  const options = typeof given === "function" ? { formatter: given } : given;
  checkOptions(MAKE_LAYOUT, options, OPTIONS);
  const { formatter, gap = 0, optional = false } = options;
  const recipe = recipeOf(formatter);
  if (!recipe || recipe.kind === "fitted") {
    throw wrongType(MAKE_LAYOUT, "formatter", "one of the fixed… formatters", formatter);
  }
  checkSize(MAKE_LAYOUT, "gap", gap);
  checkType(MAKE_LAYOUT, "optional", optional, "boolean");
  const checked: FieldOptions = { formatter };
  for (const flag of ["impliedPoint", "round", "bigint"] as const) {
    const value = checked[flag] = options[flag] ?? false;
    checkType(MAKE_LAYOUT, flag, value, "boolean");
    if (value && recipe.kind !== "number") {
      throw outOfRange(MAKE_LAYOUT, flag, "set only for a number", value);
    }
  }
  return {
    gap,
    codec(unit) {
      const codec = codecFor(unit, checked, recipe);
      if (optional) return optionalCodec(unit, codec);
      // As in a table's cell, a some stands for its value.
      const { write } = codec;
      return { ...codec, write: (value) => write(present(value)) };
    },
  };
}
