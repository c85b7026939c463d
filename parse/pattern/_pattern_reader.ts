// Reads a line by a pattern: divides it, by the fast path or by the matcher, and then converts fields.

import { show } from "../../_internal/check.ts";
import { warmUpUses } from "../../_internal/fast_paths.ts";
import type { Option } from "../../option/mod.ts";
import { Diagnosis } from "./_diagnosis.ts";
import { TOO_LARGE } from "./_field_readers.ts";
import { type FirstPass, generateFirstPass } from "./_first_pass.ts";
import { Matcher } from "./_matcher.ts";
import type { PatternStep } from "./_pattern_plan.ts";
import { capturedRecord } from "./_record.ts";
import { type LineMismatch, messageOfThrown, type ReadOrReject, Rejection } from "./_rejection.ts";
import { screenOf } from "./_screen.ts";

/** After this many lines in a row that do not match, the fast path waits for one that does. */
const MAX_MISSES = 4;

type Fields = Record<string, unknown>;

export function patternReader(
  steps: readonly PatternStep[],
  unescapes: boolean,
): ReadOrReject<Fields> {
  const fields = steps.filter(({ name }) => name);
  const converted = fields.filter(({ convert }) => convert);
  const matcher = new Matcher(steps);
  const isLeftOut = (step: PatternStep): boolean => matcher.isLeftOut(step);
  const mayMatch = screenOf(steps);
  let firstPass: FirstPass | undefined;
  let untilFirstPass = warmUpUses();
  let misses = 0;

  function divide(line: string): Fields | undefined {
    if (untilFirstPass >= 0 && --untilFirstPass < 0) firstPass = generateFirstPass(steps);
    let record = firstPass !== undefined && misses < MAX_MISSES ? firstPass(line) : undefined;
    if (record === undefined && mayMatch(line) && matcher.matches(line, undefined)) {
      record = capturedRecord(fields, matcher, line, unescapes && matcher.hasBackslash);
    }
    if (record !== undefined) misses = 0;
    else if (misses < MAX_MISSES) misses++;
    return record;
  }

  /** The mismatch for a field that cannot be converted. The matcher must have just divided `line`. */
  function badField({ index }: PatternStep, line: string, problem: string): LineMismatch {
    return { offset: matcher.captures[index].start, problem, reach: line.length + 1 };
  }

  const noMatch = new Rejection((line) => {
    const diagnosis = new Diagnosis(line, steps, isLeftOut);
    if (!matcher.matches(line, diagnosis)) return diagnosis.toMismatch();
    const field = fields.find((field) =>
      matcher.captures[field.index].value === TOO_LARGE && !isLeftOut(field)
    )!;
    const { expected, limit } = field.reader!;
    const problem = `expected ${expected} of at most ${limit} for the field ${show(field.name)}`;
    return badField(field, line, problem);
  });

  function conversionFailed(field: PatternStep, cause: unknown): Rejection {
    return new Rejection((line) => {
      matcher.matches(line, undefined);
      const problem = `cannot convert the field ${show(field.name)}: ${messageOfThrown(cause)}`;
      return { ...badField(field, line, problem), cause };
    });
  }

  /** The record is complete before the first `convert` runs, so that may use this pattern again. */
  function convertFields(record: Fields): Fields | Rejection {
    for (const field of converted) {
      const [name, convert] = [field.name!, field.convert!];
      try {
        record[name] = field.isOption
          ? (record[name] as Option<string>).map(convert)
          : convert(record[name] as string);
      } catch (cause) {
        return conversionFailed(field, cause);
      }
    }
    return record;
  }

  return (line) => {
    const record = divide(line);
    if (record === undefined) return noMatch;
    return converted.length === 0 ? record : convertFields(record);
  };
}
