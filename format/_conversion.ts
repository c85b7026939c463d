// What all conversions share: their type, padding, and the start of an error message.

import { spaces, zeros } from "../_internal/text.ts";
import type { FormatSpecifier } from "./_specifiers.ts";

/** Turns one argument into text. */
export type FormatConversion = (value: unknown) => string;

/** Pads `text`, which has `length` code points, with spaces. */
export function padText(spec: FormatSpecifier, text: string, length: number): string {
  if (length >= spec.width) return text;
  return spec.left ? text + spaces(spec.width - length) : spaces(spec.width - length) + text;
}

/** Pads a number. Zeros go between `prefix`, which holds its sign and base, and `digits`. */
export function padNumber(spec: FormatSpecifier, prefix: string, digits: string): string {
  const length = prefix.length + digits.length;
  if (spec.zero) return prefix + zeros(spec.width - length) + digits;
  return padText(spec, prefix + digits, length);
}

/** How an error about the argument of `spec` begins: "Cannot format %d: argument 2 must be…". */
export function argumentContext(
  spec: FormatSpecifier,
  index = spec.valueArgument,
): [action: string, name: string] {
  return [`format ${spec.source}`, `argument ${index + 1}`];
}
