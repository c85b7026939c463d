// Fitting a table's columns to their values.

import { isDate } from "../../_internal/builtin.ts";
import { isNumeric } from "../../_internal/check.ts";
import {
  cappedDecimals,
  type Fit,
  fitNumbers,
  type NumberRules,
  readableDecimals,
} from "../cell/_fit_number.ts";
import { fitTyped, widest } from "../cell/_fit_values.ts";
import { toText } from "../cell/_to_text.ts";
import { type Formatter, recipeOf } from "../cell/formatter.ts";
import { makeSafe } from "../text/_escapes.ts";
import type { Align } from "../text/align.ts";
import { isPlain } from "../text/width.ts";
import { wrapLines } from "../text/wrap.ts";
import type { WidthDemand } from "./_narrow.ts";
import type { ColumnRequest, TableSettings } from "./_settings.ts";
import { LINE_BREAK } from "./_style.ts";

/** A column with its size. Text and headers can be narrowed, but numbers and dates cannot. */
export interface SizedColumn extends WidthDemand {
  request: ColumnRequest;
  header: string;
  align: Align;
  wraps: boolean;
  /** The user's formatter, or the one that is fitted to values of a single type. */
  formatter?: Formatter<never>;
  /** Without the user's formatter: the uncut text of a number or the like, or else `undefined`. */
  figure(value: unknown): string | undefined;
}

/** What a column is fitted to. `values` has no blanks. */
export interface ColumnContent {
  header: string;
  values: readonly unknown[];
  footer: unknown;
  /** Whether no more values can follow. */
  isWhole: boolean;
}

function numberRules(request: ColumnRequest, settings: TableSettings): NumberRules {
  const limit = request.precision ?? settings.maxPrecision;
  return {
    decimals: limit === undefined ? readableDecimals : cappedDecimals(limit),
    minPrecision: request.precision,
    group: request.group ?? settings.group,
    // A column that opts out of the table's separator keeps the table's point.
    point: settings.group === "." && request.group !== "," ? "," : undefined,
    showsTiny: limit === undefined,
  };
}

/** Whether a footer's `value` is for `formatter`, and is not a label or a count of its cells. */
export function suitsFormatter(value: unknown, formatter: Formatter<never>): boolean {
  const kind = recipeOf(formatter)?.kind;
  return isNumeric(value) ? kind !== "string" && kind !== "bool" : typeof value !== "string";
}

/** The room for `texts` on the lines that they have, and for the widest of their clusters. */
function wrappedDemand(
  texts: readonly string[],
  isBounded: boolean,
  settings: TableSettings,
): WidthDemand {
  const { ansi, style: { escape } } = settings;
  const lines = (text: string, width: number): string[] => wrapLines(text, width, ansi, escape);
  const width = escape
    ? widest(texts, (text) => lines(text, Infinity).join(LINE_BREAK))
    : widest(texts.flatMap((text) => lines(text, Infinity)), String);
  const hard = isBounded ? texts.filter((text) => !isPlain(text)) : [];
  return { width, minWidth: widest(hard.flatMap((text) => lines(text, 1)), String) };
}

/** The fit for a column of one type, if it is one, and the values that no formatter takes. */
function sortOut(
  { formatter }: ColumnRequest,
  { values, footer, isWhole }: ColumnContent,
  rules: NumberRules,
): { typed?: Fit; others: readonly unknown[] } {
  if (formatter) return { others: suitsFormatter(footer, formatter) ? [] : [footer] };
  const all = footer === undefined ? values : [...values, footer];
  // A sample of trues leaves room for a false.
  const typed = fitTyped(!isWhole && all[0] === true ? [...all, false] : all, rules);
  if (typed) return { typed, others: [] };
  // A label in the footer does not turn a column of numbers or dates into one of text.
  const body = footer === undefined ? undefined : fitTyped(values, rules);
  return { typed: body, others: body ? [footer] : all };
}

/** Gives a column its formatter, its alignment, and the width that it wants. */
export function fitColumn(
  request: ColumnRequest,
  content: ColumnContent,
  settings: TableSettings,
): SizedColumn {
  const { header, values, footer, isWhole } = content;
  const { style, ansi } = settings;
  const rules = numberRules(request, settings);
  const { typed, others } = sortOut(request, content, rules);
  const formatter = request.formatter ?? typed?.formatter;
  const recipe = formatter && recipeOf(formatter);

  // Among text, such as "n/a", numbers are still lined up and never cut.
  const amounts = others.filter(isNumeric);
  const numbers = amounts.length > 0 || !isWhole ? fitNumbers(amounts, rules) : undefined;
  const amount = isWhole ? numbers?.formatter : numbers?.stretch;
  const texts = amounts.length > 0 ? others.filter((value) => !isNumeric(value)) : others;
  const inBody = amounts.length - +isNumeric(footer);
  const isMostlyNumbers = inBody > 0 && 2 * inBody >= values.length;

  const wraps = request.wrap ?? settings.wrap;
  const { minWidth: lower = 0, maxWidth: upper = Infinity } = request;
  const shown = (value: unknown): string =>
    style.escape?.(toText(value)) ?? (ansi ? toText(value) : makeSafe(toText(value), false));
  const isBounded = Math.min(upper, settings.maxWidth) < Infinity;
  const text = wraps
    ? wrappedDemand([header, ...texts.map(toText)], isBounded, settings)
    : { width: Math.max(widest([header], shown), widest(texts, shown)), minWidth: 0 };
  const minWidth = Math.max(
    style.minWidth,
    lower,
    text.minWidth,
    wraps && !isWhole && !formatter ? 2 : 0, // A later text may have a wide character.
    recipe?.kind === "string" ? 0 : formatter?.width ?? 0,
    amounts.length > 0 ? numbers!.formatter.width : 0,
  );
  // Dates among text are text, but a sample that had none has left no room for one.
  const stretchesDates = !isWhole && !texts.some(isDate);
  return {
    request,
    header,
    align: request.align ?? recipe?.align ?? (isMostlyNumbers ? "right" : "left"),
    wraps,
    formatter,
    figure(value) {
      const text = typed?.stretch(value);
      if (text !== undefined) return text;
      if (isNumeric(value)) return amount?.(value as never)?.trimStart();
      return stretchesDates && isDate(value) ? toText(value) : undefined;
    },
    width: Math.max(minWidth, formatter?.width ?? 0, Math.min(text.width, upper)),
    minWidth,
  };
}
