import { outOfRange, show } from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";
import { formatTime } from "../../format/mod.ts";
import { parseTime, type ParseTimeOptions } from "../../parse/mod.ts";
import { checkPlace, defineField } from "./_blueprint.ts";
import { checkOptions, type Codec, doesNotFit, MAKE_FIELD } from "./_codec.ts";
import { instantCodec } from "./_instant.ts";
import { isBlank, trimBlanks } from "./_padding.ts";
import { countColumns, type Unit } from "./_unit.ts";
import { checkWritable } from "./text.ts";
import type { Field, FieldPlace } from "./types.ts";

/** Any pattern is at its shortest for one of these: 0 seconds, and a Friday in May. */
const SHORTEST = [0, 10_368_000_000];

/** `text` in one case, and with blanks and zeros alike. */
function shapeOf(text: string): string {
  return trimBlanks(text).toLowerCase().replaceAll(" ", "0").replace(/^0+/, "");
}

/** Each number of this instant is 1, after as many zeros as it can have, so it shows where they go. */
const ALL_ONES = "0001-01-01T01:01:01.111Z";

/** A function that puts zeros for the blanks that lead the numbers of `pattern`. */
function zeroFiller(pattern: string): (text: string) => string {
  const runs = [...formatTime(new Date(ALL_ONES), pattern).matchAll(/0+1/g)];
  return (text) => {
    let filled = "";
    for (const { index, 0: { length } } of runs) {
      const digits = /^ +(\d+)$/.exec(text.slice(index, index + length))?.[1];
      if (digits) filled += text.slice(filled.length, index) + digits.padStart(length, "0");
    }
    return filled + text.slice(filled.length);
  };
}

function dateCodec(unit: Unit, width: number, pattern: string, options: ParseTimeOptions): Codec {
  const spell = (date: Date): string => formatTime(date, pattern, options);
  const least = Math.min(...SHORTEST.map((time) => countColumns(unit, spell(new Date(time)))));
  if (least > width) {
    throw outOfRange(MAKE_FIELD, "the width", `at least ${least} for ${show(pattern)}`, width);
  }
  const hasOneSpelling = !/%\d?[fz]/.test(pattern.replaceAll("%%", ""));
  const fillZeros = zeroFiller(pattern);

  function read(text: string): Date | undefined {
    const time = parseTime(text, pattern, 0, options);
    if (time.isNone() || !isBlank(text.slice(time.length))) return undefined;
    // `parseTime` takes a digit where two belong, so it would read "25033 ", which was cut short.
    const isDoubtful = hasOneSpelling && text.includes(" ");
    return isDoubtful && shapeOf(text) !== shapeOf(spell(time.value)) ? undefined : time.value;
  }

  return instantCodec({
    width,
    expected: `a date of the form ${show(pattern)}`,
    yearHint: /%[YFs]/.test(pattern)
      ? ""
      : `; set \`${pattern.includes("%y") ? "pivot" : "year"}\``,
    format(date) {
      const text = spell(date);
      const length = countColumns(unit, text);
      if (length <= width) return text + spaces(width - length);
      throw doesNotFit(date, `${show(text)} has ${length} ${unit.plural}, and the field ${width}`);
    },
    // `parseTime` passes over a blank and then takes two digits, so " 130" would be 13:00.
    parse: (text) => (text.includes(" ") ? read(fillZeros(text)) : undefined) ?? read(text),
  });
}

export function date(
  place: FieldPlace,
  pattern: string,
  options: ParseTimeOptions = {},
): Field<Date> {
  const { width, start } = checkPlace(place);
  checkWritable("the pattern", pattern);
  checkOptions(MAKE_FIELD, options, ["offset", "year", "pivot"]);
  const kept = { ...options };
  parseTime("", pattern, 0, kept); // Checks the pattern, and the options' values.
  return defineField({ start, codec: (unit) => dateCodec(unit, width, pattern, kept) });
}
