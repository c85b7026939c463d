/**
 * `printf` and its family, with glibc's output and with arguments typed from the format.
 *
 * A specifier is `%[n$][flags][width][.precision][length]type`. `formatTime` is `strftime`.
 *
 * ```ts
 * import { sprintf } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sprintf("%'d rows in %.3g s", 1234567, 0.000123456), "1'234'567 rows in 0.000123 s");
 * ```
 *
 * @module
 */

export type { FormatArguments, ValidFormat } from "./arguments.ts";
export { FormatBuffer, formatInto, type FormatResult } from "./buffer.ts";
export { FormatError } from "./error.ts";
export { fprint, fprintf, fprintln, print, printf, println, vfprintf } from "./print.ts";
export type { TextWriter } from "./print.ts";
export { compile, sprintf, vsprintf } from "./sprintf.ts";
export { formatTime, type FormatTimeOptions } from "./time.ts";
