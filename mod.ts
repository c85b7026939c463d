/**
 * Seven modules that read, parse, reshape and print data. Each module is a namespace here, and is also a
 * subpath of its own, such as `@platen/kit/format`.
 *
 * ```ts
 * import { format, parse, streams } from "@platen/kit";
 * import { assertEquals } from "@std/assert";
 *
 * const line = streams.memoryStream("tea 2.675\r\n").readLine().get();
 * const [name, price] = parse.scan(line, "%s %f").get();
 * assertEquals(format.sprintf("%-5s%6.2f", name, price), "tea    2.67");
 * ```
 *
 * @module
 */

/** Fixed-width cells, tables and records. */
export * as fixfmt from "./fixfmt/mod.ts";
/** `printf` and its family. */
export * as format from "./format/mod.ts";
/** Lazy sequences. */
export * as iter from "./iter/mod.ts";
/** Values that may be absent. */
export * as option from "./option/mod.ts";
/** Numbers and tokens from text, and `scan`. */
export * as parse from "./parse/mod.ts";
/** Eager functions over arrays, typed arrays and strings. */
export * as seq from "./seq/mod.ts";
/** Lines, text and binary values over web streams, files and memory. */
export * as streams from "./streams/mod.ts";
