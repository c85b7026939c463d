// The narrowest cell for a set of values, by their type.

import { isDate } from "../../_internal/builtin.ts";
import { FIRST_DAY, LAST_DAY, MS_PER_DAY } from "../../_internal/calendar.ts";
import { isNumeric } from "../../_internal/check.ts";
import { MAX_SIZE } from "../text/_cell_options.ts";
import { displayWidth } from "../text/width.ts";
import { type Fit, fitNumbers, type NumberRules } from "./_fit_number.ts";
import { fixedBool } from "./bool.ts";
import { fixedDate, fixedTime } from "./time.ts";

/** Whether `value` is a date, and not one whose year a date formatter would hide. */
function isInCalendar(value: unknown): value is Date {
  if (!isDate(value)) return false;
  const days = Math.floor(value.getTime() / MS_PER_DAY);
  return !(days < FIRST_DAY || days > LAST_DAY);
}

/** How much of its time `date` needs: 0 for none, 1 for seconds and 2 for milliseconds. */
function detailOf(date: Date): number {
  return date.getTime() % 1000 ? 2 : date.getTime() % MS_PER_DAY ? 1 : 0;
}

function fitDates(values: readonly Date[]): Fit {
  const formatters = [fixedDate(), fixedTime(), fixedTime({ precision: 3 })];
  const detail = values.reduce((most, date) => Math.max(most, detailOf(date)), 0);
  return {
    formatter: formatters[detail],
    stretch: (value) =>
      isInCalendar(value) ? formatters[Math.max(detail, detailOf(value))](value) : undefined,
  };
}

function fitBooleans(values: readonly boolean[]): Fit {
  const formatter = fixedBool({ size: values.includes(false) ? undefined : "True".length });
  return {
    formatter,
    stretch: (value) => value === true ? formatter(true) : value === false ? "False" : undefined,
  };
}

/** The fit for values that are all numbers, booleans or dates; `undefined` for text. */
export function fitTyped(values: readonly unknown[], rules: NumberRules): Fit | undefined {
  if (values.length === 0) return undefined;
  if (values.every(isNumeric)) return fitNumbers(values, rules);
  if (values.every((value) => typeof value === "boolean")) return fitBooleans(values);
  return values.every(isInCalendar) ? fitDates(values) : undefined;
}

/** The columns of the widest text of `values`, up to the widest that a cell may be. */
export function widest<T>(values: readonly T[], textOf: (value: T) => string): number {
  let width = 0;
  for (let i = 0; i < values.length; i++) {
    const text = textOf(values[i]);
    // No index stands for more than two columns.
    if (2 * text.length <= width) continue;
    width = Math.max(width, displayWidth(text));
  }
  return Math.min(width, MAX_SIZE);
}
