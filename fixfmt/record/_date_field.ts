import { isDate } from "../../_internal/builtin.ts";
import { outOfRange, show } from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";
import { readTimePattern, type TimeField } from "../../_internal/time_pattern.ts";
import { formatTime } from "../../format/mod.ts";
import { ParseError, parseTime, type ParseTimeOptions } from "../../parse/mod.ts";
import { type ColumnUnit, countColumns } from "./_column_unit.ts";
import { cannotWrite, type FieldCodec, MAKE_FIELD } from "./_field_codec.ts";
import { isAllSpaces, unpad } from "./_field_padding.ts";

/** With `isStrict`, a date is read only if it is spelt exactly as the field writes it. */
type DateForm = ParseTimeOptions & { pattern: string; isStrict?: boolean };

/** Patterns are at their shortest at 0 seconds, or on a Friday in May with numbers of one digit. */
const SHORTEST = ["1970-01-01T00:00Z", "1970-05-01T00:00Z", "2009-05-01T01:01Z"];
/** The specifiers of 1, 2, 3 and 4 digits. */
const NUMBERS = ["uw", "yCgmdeVUWHkIlMS", "jL", "YG"];

/** Whether the part may be read with more or fewer digits than are written. */
function isLoose({ letter, pad }: TimeField): boolean {
  return /[fzZL]/.test(letter) || pad === "";
}

/** Replaces the blanks that lead a number with zeros. `parseTime` would read " 130" as 13:00. */
function fillZeros(text: string, fields: readonly TimeField[]): string {
  let filled = "";
  for (const { before, letter, places, pad } of fields) {
    filled += text.slice(filled.length, filled.length + before.length);
    const rest = text.slice(filled.length);
    const count = letter === "f" ? places : NUMBERS.findIndex((set) => set.includes(letter)) + 1;
    const digits = rest.slice(0, count);
    if (count === 0) filled += rest.slice(0, parseTime(rest, `%${letter}`).length);
    else if (pad === "" || letter === "f") filled += digits.slice(0, digits.search(/\D|$/));
    else filled += /^ +\d+$/.test(digits) ? digits.replaceAll(" ", "0") : digits;
  }
  return filled + text.slice(filled.length);
}

/** A form of `text` for comparing, in which case does not matter and a blank equals a zero. */
function shapeOf(text: string): string {
  return unpad(text, "center").toLowerCase().replace(/[ \xa0\u202f]/g, "0").replace(/^0+/, "");
}

export function dateCodec(unit: ColumnUnit, width: number, form: DateForm): FieldCodec {
  const { pattern, isStrict } = form;
  const spell = (date: Date): string => formatTime(date, pattern, form);
  const least = Math.min(...SHORTEST.map((time) => countColumns(unit, spell(new Date(time)))));
  if (least > width) {
    throw outOfRange(MAKE_FIELD, "the width", `at least ${least} for ${show(pattern)}`, width);
  }
  const { fields } = readTimePattern(pattern, ParseError);
  const hasOneSpelling = !fields.some(isLoose);
  /** Whether two numbers touch, so that a blank in one could move a digit into the other. */
  const mayShift = !isStrict && fields.some(({ before }, i) => i > 0 && !/^\D/.test(before));
  const has = (letters: RegExp): boolean => fields.some(({ letter }) => letters.test(letter));
  const yearOption = has(/[YGCsQ]/) ? "" : has(/[yg]/) ? "pivot" : form.near ? "near" : "year";

  function match(text: string): Date | undefined {
    const time = parseTime(text, pattern, 0, form);
    if (time.isNone() || !isAllSpaces(text.slice(time.length))) return undefined;
    if (isStrict) return spell(time.value) === text ? time.value : undefined;
    // `parseTime` accepts one digit where two belong, so a blank may be a digit that was lost.
    const isDoubtful = hasOneSpelling && text.includes(" ");
    return isDoubtful && shapeOf(text) !== shapeOf(spell(time.value)) ? undefined : time.value;
  }

  const parse = (text: string): Date | undefined =>
    (mayShift && text.includes(" ") && match(fillZeros(text, fields))) || match(text);

  /** `%.f` reads nothing where there is no point, so the part before it can also end the text. */
  const fraction = fields.at(-1)?.letter === ".f" ? ".0" : "";
  const lastPart = fields.at(fraction === "" ? -1 : -2);
  const endsInFixedDigits = lastPart !== undefined && !isLoose(lastPart) &&
    NUMBERS.some((letters) => letters.includes(lastPart.letter));

  /** Whether `text` ends inside a part with a fixed number of digits, as "2006-03-2" does. */
  function isCut(text: string, date: Date): boolean {
    if (!endsInFixedDigits) return false;
    // In "3/24/ 9", a blank stands for the first digit.
    if (lastPart.before !== "" && text.slice(0, -1).endsWith(`${lastPart.before} `)) return false;
    const filled = mayShift ? fillZeros(text, fields) : text;
    const couldGoOn = [`${filled}0${fraction}`, `${filled}00${fraction}`]
      .some((longer) => parseTime(longer, pattern, 0, form).length === longer.length);
    return couldGoOn && text.length < unpad(spell(date), "left").length;
  }

  return {
    width,
    read(line, start, end, lineEnd) {
      const text = line.slice(start, end);
      const mayBeCut = end > lineEnd ||
        (!hasOneSpelling && !isLoose(fields.at(-1)!) && text.endsWith(" "));
      const date = parse(text);
      if (date && !(mayBeCut && isCut(unpad(text, "left"), date))) return date;
      throw new SyntaxError(`expected a date of the form ${show(pattern)}`);
    },
    write(date) {
      if (!isDate(date)) {
        throw new TypeError(`Cannot write ${show(date)} in a record: the field takes a Date`);
      }
      const year = date.getUTCFullYear();
      if (!(year >= 0 && year <= 9999)) throw cannotWrite(date, "it has no year from 0000 to 9999");
      const own = spell(date);
      const length = countColumns(unit, own);
      if (length > width) {
        throw cannotWrite(
          date,
          `${show(own)} has ${length} ${unit.plural}, and the field ${width}`,
        );
      }
      const text = own + spaces(width - length);
      const back = parse(text);
      if (back?.getTime() === date.getTime()) return text;
      if (!back) throw cannotWrite(date, `${show(text)} would not read back`);
      const hint = back.getUTCFullYear() === year || !yearOption ? "" : `; set \`${yearOption}\``;
      throw cannotWrite(date, `${show(text)} would read back as ${back.toJSON()}${hint}`);
    },
  };
}
