import { wrongType } from "../_internal/check.ts";
import { compileFormat, rendererFor } from "./_compile_format.ts";
import type { FormatArguments, ValidFormat } from "./arguments.ts";

/**
 * Formats `args` as glibc's `sprintf` does. If the format is a literal, TypeScript checks the
 * arguments against it.
 *
 * @throws {FormatError} If the format is not valid.
 * @throws {TypeError} If an argument is missing, or of the wrong type.
 *
 * @example
 * ```ts
 * import { sprintf } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sprintf("%-6s|%+06.2f|%#x", "tea", 2.675, 255), "tea   |+02.67|0xff");
 * ```
 */
export function sprintf<F extends string>(format: F, ...args: FormatArguments<F>): string {
  return rendererFor(format)(args);
}

/**
 * {@linkcode sprintf}, with the arguments in an array.
 *
 * @example
 * ```ts
 * import { vsprintf } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(vsprintf("%2$s, %1$s", ["world", "Hello"]), "Hello, world");
 * ```
 */
export function vsprintf<F extends string>(format: F, args: Readonly<FormatArguments<F>>): string {
  if (!Array.isArray(args)) throw wrongType("format", "args", "an array", args);
  return rendererFor(format)(args);
}

/**
 * Parses `format` once, and returns a function that formats its arguments with it.
 *
 * @throws {FormatError} If the format is not valid.
 *
 * @example
 * ```ts
 * import { compile } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * const clock = compile("%02d:%02d");
 * assertEquals(clock(9, 5), "09:05");
 * ```
 */
export function compile<F extends string>(
  format: F & ValidFormat<F>,
): (...args: FormatArguments<F>) => string {
  const render = compileFormat(format);
  return (...args) => render(args);
}
