// Makes an instant from the parts of a time that were read, and from the caller's defaults.

import {
  civilDate,
  dayOfWeek,
  epochDay,
  firstIsoWeek,
  firstWeek,
  MONDAY,
  MS_PER_DAY,
  SUNDAY,
} from "../../_internal/calendar.ts";
import { TimePart, type TimePlan } from "./_time_plan.ts";
import type { Defaults } from "./options.ts";

/** The longest wait for a date that only some years have, such as the Monday of `%U`'s week 53. */
const MAX_YEARS_APART = 40;
/** Less than any year, even one of ISO weeks that starts early, on a clock that is ahead. */
const SHORT_YEAR = 360 * MS_PER_DAY;

/** The days since 1970 of the date in `parts`, in `year`; or NaN if there is no such date. */
function dayByMonth(parts: Float64Array, year: number): number {
  const month = parts[TimePart.month] | 0;
  const day = parts[TimePart.day] | 0;
  const dayOfYear = parts[TimePart.dayOfYear] | 0;
  const days = dayOfYear > 0 ? epochDay(year, 1, dayOfYear) : epochDay(year, month || 1, day || 1);
  // Fast path: every month has this day.
  if (dayOfYear === 0 && day <= 28) return days;
  const date = civilDate(days);
  // A day that does not exist has run on into another month or year than the one that was written.
  const written = year * 10_000 + (month || (date / 100 | 0) % 100) * 100 + (day || date % 100);
  return date === written ? days : NaN;
}

/** The same, by the week and the weekday. With no weekday, it is the week's first day in the year. */
function dayByWeek({ week, sunday }: TimePlan, parts: Float64Array, year: number): number {
  const isIso = week === "V";
  const yearStart = isIso ? firstIsoWeek(year) : epochDay(year, 1, 1);
  const yearEnd = isIso ? firstIsoWeek(year + 1) : epochDay(year + 1, 1, 1);
  const weekOne = isIso ? yearStart : firstWeek(year, week === "U" ? SUNDAY : MONDAY);
  const start = weekOne + 7 * ((isIso ? parts[TimePart.week] || 1 : parts[TimePart.week]) - 1);
  const days = sunday < 0
    ? Math.max(start, yearStart)
    : start + (parts[TimePart.weekday] - sunday - dayOfWeek(start, SUNDAY) + 7) % 7;
  if (days < yearStart || days >= yearEnd || days >= start + 7) return NaN;
  const month = parts[TimePart.month];
  return month === 0 || month === (civilDate(days) / 100 | 0) % 100 ? days : NaN;
}

function instantIn(plan: TimePlan, parts: Float64Array, year: number): number {
  const days = plan.week === "" ? dayByMonth(parts, year) : dayByWeek(plan, parts, year);
  let hour = parts[TimePart.hour] | 0;
  if (plan.isShortHour) hour = hour % 12 + (parts[TimePart.halfDay] === 2 ? 12 : 0);
  const minutes = hour * 60 + parts[TimePart.minute] - parts[TimePart.offset];
  return days * MS_PER_DAY + (minutes * 60 + parts[TimePart.second]) * 1000 + parts[TimePart.ms];
}

/** The instant in the year that puts it closest to `near`, which is in `year`. A tie is the earlier. */
function instantNear(plan: TimePlan, parts: Float64Array, year: number, near: number): number {
  let best = instantIn(plan, parts, year);
  // Fast path: it is less than half a year away.
  if (Math.abs(best - near) < SHORT_YEAR / 2) return best;
  for (let apart = 1; apart <= MAX_YEARS_APART; apart++) {
    const earlier = year - apart < 0 ? NaN : instantIn(plan, parts, year - apart);
    const later = year + apart > 9999 ? NaN : instantIn(plan, parts, year + apart);
    if (Number.isNaN(best) || Math.abs(earlier - near) <= Math.abs(best - near)) best = earlier;
    if (Number.isNaN(best) || Math.abs(later - near) < Math.abs(best - near)) best = later;
    if (Math.abs(best - near) < apart * SHORT_YEAR) break;
  }
  return best;
}

/** The milliseconds since 1970 that `parts` stand for, or NaN if there is no such time. */
export function instantOf(plan: TimePlan, parts: Float64Array, defaults: Defaults): number {
  if (plan.epoch === "Q") return parts[TimePart.epoch];
  if (plan.epoch === "s") {
    // A fraction counts forwards from the second, which would make "-0.5" a time after 1970.
    if (parts[TimePart.ms] > 0 && Object.is(parts[TimePart.epoch], -0)) return NaN;
    return parts[TimePart.epoch] * 1000 + parts[TimePart.ms];
  }
  let year = parts[TimePart.year] | 0;
  if (plan.year === "none") {
    if (defaults.near !== undefined) return instantNear(plan, parts, defaults.year, defaults.near);
    year = defaults.year;
  } else if (plan.year === "short") {
    year = defaults.pivot + (year + 10_000 - defaults.pivot) % 100;
  } else if (plan.year === "halves") {
    year += parts[TimePart.century] * 100 | 0;
  }
  return instantIn(plan, parts, year);
}
