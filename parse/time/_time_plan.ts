// Which of a pattern's specifiers give the time, where several could.

import type { FaultClass, TimeField, TimeLetter } from "../../_internal/time_pattern.ts";

/** Where each part of a time is kept, in a list of numbers. Names count from 1. */
// deno-fmt-ignore
export const TimePart = {
  year: 0, century: 1, month: 2, day: 3, dayOfYear: 4, week: 5, weekday: 6, hour: 7, halfDay: 8,
  minute: 9, second: 10, ms: 11, offset: 12, epoch: 13, unused: 14,
} as const;
export const PART_COUNT = 15;

/** How the parts that a pattern reads make an instant. */
export interface TimePlan {
  /** How the year is written: whole, as its last two digits, as a century and any of those, or not. */
  year: "whole" | "short" | "halves" | "none";
  /** The kind of week that gives the date, or "" if no week does. */
  week: "V" | "U" | "W" | "";
  /** What `TimePart.weekday` holds for a Sunday, modulo 7; or -1 if the pattern has no weekday. */
  sunday: number;
  /** Whether the hour is that of `%I`, and so from 1 to 12. */
  isShortHour: boolean;
  /** The specifier that gives the whole time, or "". */
  epoch: "s" | "Q" | "";
}

/** Throws a `Fault` if the date would come from a year and a week that do not go together. */
export function planTime(
  pattern: string,
  fields: readonly TimeField[],
  Fault: FaultClass,
): TimePlan {
  const find = (letters: string): TimeField | undefined =>
    fields.findLast(({ letter }) => letters.includes(letter));
  const last = (letters: string): TimeLetter | "" => find(letters)?.letter ?? "";

  const epoch = last("sQ") as TimePlan["epoch"];
  const hasOnlyIsoYear = last("Gg") !== "" && !last("Yy");
  let week: TimePlan["week"] = "";
  if (!epoch && !last("dej")) {
    const isIso = last("V") ? last("Gg") || !last("Yy") : hasOnlyIsoYear && !last("UWmbB");
    week = isIso ? "V" : last("UW") as TimePlan["week"];
    if (!week && last("V")) {
      throw new Fault(pattern, find("V")!.offset, '"%V" needs the year "%G", and not "%Y"');
    }
  }
  if (!epoch && hasOnlyIsoYear && week !== "V") {
    throw new Fault(pattern, find("Gg")!.offset, 'only "%V" goes with this year; use "%Y"');
  }

  const year = last(week === "V" ? "Gg" : "Yy");
  const weekday = last("aAuw");
  return {
    year: year === "Y" || year === "G" ? "whole" : last("C") ? "halves" : year ? "short" : "none",
    week,
    sunday: weekday === "" ? -1 : weekday === "u" || weekday === "w" ? 0 : 1,
    isShortHour: last("HkIl") === "I" || last("HkIl") === "l",
    epoch,
  };
}
