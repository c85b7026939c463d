import { outOfRange, show, wrongType } from "../../_internal/check.ts";
import { orderedFields } from "../../_internal/field_names.ts";
import { isOption } from "../../option/mod.ts";
import { ParseError, problemOfParseError } from "../error.ts";
import { type LineMismatch, messageOfThrown, type ReadOrReject, Rejection } from "./_rejection.ts";
import { LINE_READERS, type LineParser, lineParserOf, type LinePattern } from "./line_parser.ts";

/** A record, and the name of the pattern that read it. Testing `kind` narrows the type of `record`. */
export type LineVariant<Patterns> = {
  [Kind in keyof Patterns]: {
    kind: Kind;
    record: Patterns[Kind] extends LinePattern<infer T> ? T : never;
  };
}[keyof Patterns];

const ACTION = "make line variants";

/** Asks the `parse` of a hand-written pattern why its `match` has refused `line`. */
function explainByParse(pattern: LinePattern<unknown>, line: string): LineMismatch {
  try {
    pattern.parse(line);
    return { offset: 0, problem: "no pattern matches the line" };
  } catch (cause) {
    if (!(cause instanceof ParseError)) {
      return { offset: 0, problem: messageOfThrown(cause), cause };
    }
    return { offset: cause.offset, problem: problemOfParseError(cause), cause };
  }
}

function variantReader(kind: string, pattern: LinePattern<unknown>): ReadOrReject<unknown> {
  const own = LINE_READERS.get(pattern);
  if (own !== undefined) return own;
  if (typeof pattern?.match !== "function" || typeof pattern.parse !== "function") {
    throw wrongType(ACTION, show(kind), "a line pattern, with `match` and `parse`", pattern);
  }
  const noMatch = new Rejection((line) => explainByParse(pattern, line));
  return (line) => {
    const result = pattern.match(line);
    if (isOption(result)) return result.getOr(noMatch);
    throw wrongType("parse", `the result of \`match\` of ${show(kind)}`, "an option", result);
  };
}

/** The first of the rejections that got furthest into the line. */
function furthestOf(rejections: readonly Rejection[]): Rejection {
  const reachOf = ({ offset, reach = offset }: LineMismatch): number => reach;
  return new Rejection((line) =>
    rejections.map(({ explain }) => explain(line))
      .reduce((best, next) => reachOf(next) > reachOf(best) ? next : best)
  );
}

/**
 * Reads a log that has several shapes of line. It tries the patterns in order, and gives the
 * `record` of the first one that matches, with that pattern's name as `kind`. If none matches, the
 * error comes from the pattern that read the most of the line.
 *
 * @example
 * ```ts
 * import { linePattern, lineVariants, logfmt } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * const event = lineVariants({ login: linePattern("login {user:word}"), other: logfmt });
 * assertEquals(event.parse("login ada"), { kind: "login", record: { user: "ada" } });
 * assertEquals(event.parse("took=5ms"), { kind: "other", record: { took: "5ms" } });
 * ```
 */
export function lineVariants<Patterns extends Record<keyof Patterns, LinePattern<unknown>>>(
  patterns: Patterns,
): LineParser<LineVariant<Patterns>> {
  const variants = orderedFields<LinePattern<unknown>>(ACTION, patterns)
    .map(([kind, pattern]) => ({ kind, read: variantReader(kind, pattern) }));
  if (variants.length === 0) throw outOfRange(ACTION, "the number of patterns", "at least 1", 0);

  return lineParserOf((line) => {
    let rejections: Rejection[] | undefined;
    for (const { kind, read } of variants) {
      const record = read(line);
      if (!(record instanceof Rejection)) return { kind, record } as LineVariant<Patterns>;
      (rejections ??= []).push(record);
    }
    return furthestOf(rejections!);
  });
}
