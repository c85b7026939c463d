import { checkType, wrongType } from "../../_internal/check.ts";
import { defaultsOf, type ParseTimeOptions } from "../time/options.ts";
import { customReaders } from "./_custom_types.ts";
import { planPattern } from "./_pattern_plan.ts";
import { patternReader } from "./_pattern_reader.ts";
import { type LineParser, lineParserOf } from "./line_parser.ts";
import type { LineFieldType, LineRecord, ValidLinePattern } from "./pattern_types.ts";

/** Options for {@linkcode linePattern}. The options of `parseTime` apply to its time fields. */
export interface LinePatternOptions extends ParseTimeOptions {
  /**
   * If true, a field between quotes ends only at a quote that is not escaped, and reads `\"` as `"`
   * and `\\` as `\`. With "keep", the field ends there too, but its text is not changed. Defaults to
   * false.
   */
  escapedQuotes?: boolean | "keep";
  /** Whether `K`, `M` and `G` in a `size` are powers of 1024, as in `df -h`. Defaults to false. */
  binary?: boolean;
}

const ACTION = "make a line pattern";

/**
 * Makes a line pattern that has field types of your own. Each of the `types` is a `RegExp`, which
 * gives the text that it matches, or `{ regexp, convert }`, which gives what `convert` returns.
 *
 * @throws {ParseError} If the pattern is not valid.
 *
 * @example
 * ```ts
 * import { linePattern } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * const entry = linePattern("{peer:ipv4} sent {tags:list}", {
 *   types: { ipv4: /\d+(\.\d+){3}/, list: { regexp: /\S+/, convert: (text) => text.split(",") } },
 * });
 * assertEquals(entry.parse("192.0.2.1 sent a,b"), { peer: "192.0.2.1", tags: ["a", "b"] });
 * ```
 */
export function linePattern<P extends string, Types extends Record<string, LineFieldType>>(
  pattern: P & ValidLinePattern<P, Types>,
  options: LinePatternOptions & { types: Types },
): LineParser<LineRecord<P, Types>>;
/**
 * Makes a parser from a pattern that looks like the lines. The pattern also gives the record its type.
 *
 * - `{name}` is any text, as short as it can be. `{}` is text to drop.
 * - `{name:type}` is a `word`, `int`, `float`, `hex`, `int64` or `size`, a time such as `%F %T`, or
 *   one of several words such as `on|off`. The option `types` adds your own.
 * - `{name?}` is an option, which is none for `-` or nothing. `{?…}` is a part that a line may lack.
 * - A space matches a run of spaces and tabs. `{{` and `}}` match braces.
 *
 * @throws {ParseError} If the pattern is not valid.
 *
 * @example
 * ```ts
 * import { linePattern } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * const entry = linePattern("{program:word}{?[{pid:int}]}: {message}");
 * const { program, pid, message } = entry.parse("sshd[7]: up and running");
 * assertEquals([program, pid.get(), message], ["sshd", 7, "up and running"]);
 * assertEquals(entry.match("two words: no match").isNone(), true);
 * ```
 */
export function linePattern<P extends string>(
  pattern: P & ValidLinePattern<P>,
  options?: LinePatternOptions,
): LineParser<LineRecord<P>>;
export function linePattern(
  pattern: string,
  options: LinePatternOptions & { types?: unknown } = {},
): LineParser<unknown> {
  checkType(ACTION, "the pattern", pattern, "string");
  const timeDefaults = defaultsOf(ACTION, options);
  const { escapedQuotes = false, binary = false } = options;
  checkType(ACTION, "binary", binary, "boolean");
  if (typeof escapedQuotes !== "boolean" && escapedQuotes !== "keep") {
    throw wrongType(ACTION, "escapedQuotes", 'a boolean or "keep"', escapedQuotes);
  }
  const types = customReaders(ACTION, options.types);
  const steps = planPattern(pattern, { escapedQuotes, binary, timeDefaults, types });
  return lineParserOf(patternReader(steps, escapedQuotes === true));
}
