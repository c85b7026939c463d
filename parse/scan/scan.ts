import { cached } from "../../_internal/cache.ts";
import { checkBoundary, type Parsed } from "../parsed.ts";
import { readScanFormat } from "./_directives.ts";
import { type ScanReader, stepReader } from "./_read_directives.ts";
import type { Scanned } from "./scanned.ts";

const readerFor: (format: string) => ScanReader = /* @__PURE__ */ cached((format) =>
  stepReader(readScanFormat(format))
);

/**
 * Reads values as C's `sscanf` does, with their types inferred from the format. The result is none
 * unless the whole format matches. Text may remain after the match; `length` says how much was read.
 *
 * A specifier is `%[*][?][width][length]type`, with the types `d i u x o b f e g s c`, `[set]` and
 * `[^set]`. `*` drops the value, `?` lets `s` or a set be empty, and the length `ll` makes an
 * integer a `bigint`. `%$` matches the end of the text. Whitespace in the format matches any
 * amount, and all types but `c` and the sets skip it first.
 *
 * @throws {ParseError} If the format is not valid.
 * @throws {RangeError} If an integer does not fit.
 *
 * @example
 * ```ts
 * import { scan } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(scan("10-20 kg", "%d-%d %s").get(), [10, 20, "kg"]);
 * assertEquals(scan("10 kg", "%d-%d %s").isNone(), true);
 * assertEquals(scan("a,", "%?[^,],%?[^,]%$").get(), ["a", ""]);
 * ```
 */
export function scan<F extends string>(text: string, format: F, start = 0): Parsed<Scanned<F>> {
  checkBoundary(text, start);
  return readerFor(format)(text, start) as Parsed<Scanned<F>>;
}
