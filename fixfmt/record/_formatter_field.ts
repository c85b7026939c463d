// From a formatter to a field of a record that can also be read.

import { checkType, outOfRange, show } from "../../_internal/check.ts";
import { scan } from "../../parse/mod.ts";
import type { Formatter, Recipe } from "../cell/formatter.ts";
import type { Align } from "../text/align.ts";
import { numberField } from "./_formatter_number.ts";
import { ACTION, doesNotFit, type FieldCodec, stringField, unpad } from "./_formatter_text.ts";
import type { FieldOptions } from "./field_options.ts";

function boolField(formatter: Formatter<boolean>, align: Align): FieldCodec {
  const [yes, no] = [true, false].map((value) => unpad(formatter(value), "center"));
  if (yes === no) throw outOfRange(ACTION, "falseText", "other than trueText", no);
  const { width, write } = stringField(formatter.width, align);
  const [yesText, noText] = [yes, no].map((text) => write(text as never));
  return {
    width,
    expected: `${show(yes)} or ${show(no)}`,
    write(value: boolean) {
      checkType("write a boolean in a record", "the value", value, "boolean");
      return value ? yesText : noText;
    },
    read(text) {
      const word = unpad(text, "center");
      return word === yes ? true : word === no ? false : undefined;
    },
  };
}

/** A field of dates or times. `toIso` rewrites a field's text as `Date` reads it. */
function instantField(formatter: Formatter<Date>, toIso: (text: string) => string): FieldCodec {
  function read(text: string): Date | undefined {
    const date = new Date(toIso(text));
    // `Date` takes the 30th of February, so only text that is written the same way again counts.
    return !Number.isNaN(date.getTime()) && formatter(date) === text ? date : undefined;
  }
  return {
    width: formatter.width,
    read,
    expected: `the form ${formatter(new Date("2001-12-31T23:59:58Z"))}`,
    write(value: Date) {
      if (!(value instanceof Date)) {
        throw new TypeError(`Cannot write ${show(value)} in a record: the field takes a Date`);
      }
      const text = formatter(value);
      const back = read(text);
      if (back?.getTime() === value.getTime()) return text;
      throw doesNotFit(
        value,
        back ? `it would read back as ${back.toJSON()}` : "it has no year from 0000 to 9999",
      );
    },
  };
}

export function fieldCodec(
  options: FieldOptions,
  recipe: Exclude<Recipe, { kind: "fitted" }>,
): FieldCodec {
  const { formatter } = options;
  switch (recipe.kind) {
    case "string":
      return stringField(formatter.width, recipe.align, recipe.options.pad);
    case "bool":
      return boolField(formatter as Formatter<boolean>, recipe.align);
    case "number":
      return numberField(options, recipe.style);
    case "time":
      if (recipe.precision > 3) {
        throw outOfRange(
          ACTION,
          "precision",
          "at most 3, as in a Date",
          recipe.precision,
        );
      }
      return instantField(formatter as Formatter<Date>, (text) => text);
    case "date": {
      const gap = recipe.separator === "" ? "" : "%*c";
      const toIso = (text: string): string =>
        scan(text, `%4c${gap}%2c${gap}%2c`).getOr([]).join("-");
      return instantField(formatter as Formatter<Date>, toIso);
    }
  }
}
