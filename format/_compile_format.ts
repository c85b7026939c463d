// Turns a format into one function, made of a small conversion for each specifier.

import { cached } from "../_internal/cache.ts";
import { checkInteger, checkType, show } from "../_internal/check.ts";
import { columnRenderer } from "./_column_renderer.ts";
import { argumentContext, type FormatConversion } from "./_conversion.ts";
import { floatConversion } from "./_float_conversion.ts";
import { integerConversion } from "./_integer_conversion.ts";
import { type FormatSpecifier, parseFormat, SPECIFIER_LIMIT } from "./_specifiers.ts";
import { charConversion, stringConversion } from "./_text_conversions.ts";

/** A compiled format. */
export type FormatRenderer = (args: readonly unknown[]) => string;

function conversionFor(spec: FormatSpecifier): FormatConversion {
  if (spec.type === "%") return () => "%";
  if (spec.type === "s") return stringConversion(spec);
  if (spec.type === "c") return charConversion(spec);
  return "fFeEgGaA".includes(spec.type) ? floatConversion(spec) : integerConversion(spec);
}

function starValue(
  spec: FormatSpecifier,
  args: readonly unknown[],
  index: number,
  min: number,
): number {
  const value = args[index];
  const [action, name] = argumentContext(spec, index);
  checkInteger(action, name, value, min, SPECIFIER_LIMIT);
  return value;
}

/** `spec` with each `*` replaced by its argument. */
function fillStars(spec: FormatSpecifier, args: readonly unknown[]): FormatSpecifier {
  let { width, precision, left } = spec;
  if (spec.widthArgument >= 0) width = starValue(spec, args, spec.widthArgument, -SPECIFIER_LIMIT);
  if (spec.precisionArgument >= 0) {
    precision = starValue(spec, args, spec.precisionArgument, -(2 ** 31));
  }
  left ||= width < 0;
  return { ...spec, left, zero: spec.zero && !left, width: Math.abs(width), precision };
}

/** @throws {FormatError} If `format` is not valid. */
export function compileFormat(format: string): FormatRenderer {
  checkType("format", "the format", format, "string");
  const parsed = parseFormat(format);
  const { specifiers, after, count } = parsed;
  const renderColumns = columnRenderer(parsed);
  const conversions = specifiers.map((spec) =>
    spec.widthArgument < 0 && spec.precisionArgument < 0 ? conversionFor(spec) : undefined
  );
  return (args) => {
    if (args.length < count) {
      throw new TypeError(`Cannot format ${show(format)}: argument ${args.length + 1} is missing`);
    }
    const line = renderColumns?.(args);
    if (line !== undefined) return line;
    let text = "";
    for (let i = 0; i < specifiers.length; i++) {
      const spec = specifiers[i];
      const convert = conversions[i] ?? conversionFor(fillStars(spec, args));
      text = text + spec.before + convert(args[spec.valueArgument]);
    }
    return text + after;
  };
}

/** {@linkcode compileFormat}, with recent formats remembered. */
export const rendererFor: (format: string) => FormatRenderer = /* @__PURE__ */ cached(
  compileFormat,
);
