// Makes the record of a line that the matcher has divided.

import { setOwn } from "../../_internal/set_own.ts";
import { none, type Option, some } from "../../option/mod.ts";
import { TOO_LARGE } from "./_field_readers.ts";
import { unescapeQuotes } from "./_literal.ts";
import type { Matcher } from "./_matcher.ts";
import type { PatternStep } from "./_pattern_plan.ts";

/** The value of `{name?}`. */
export function textOrNone(text: string): Option<string> {
  return text === "" || text === "-" ? none() : some(text);
}

function valueOf(field: PatternStep, matcher: Matcher, line: string, unescapes: boolean): unknown {
  const { isOption } = field;
  if (isOption && matcher.isLeftOut(field)) return none();
  const { start, end, value } = matcher.captures[field.index];
  if (!field.keepsText) {
    return !isOption || value === TOO_LARGE ? value : value === undefined ? none() : some(value);
  }
  let text = line.slice(start, end);
  if (unescapes && field.isQuoted) text = unescapeQuotes(text);
  return field.mayBeMissing ? textOrNone(text) : isOption ? some(text) : text;
}

/**
 * The record of the `fields`, or `undefined` if a number in it does not fit. A field that has a
 * `convert` still holds its text.
 */
export function capturedRecord(
  fields: readonly PatternStep[],
  matcher: Matcher,
  line: string,
  unescapes: boolean,
): Record<string, unknown> | undefined {
  const record = {};
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i];
    const value = valueOf(field, matcher, line, unescapes);
    if (value === TOO_LARGE) return undefined;
    setOwn(record, field.name!, value);
  }
  return record;
}
