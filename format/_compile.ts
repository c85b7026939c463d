// Turns a format into one function, made of a small conversion for each specifier.

import { cached } from "../_internal/cache.ts";
import { checkInteger, checkType, show } from "../_internal/check.ts";

import { columnRenderer } from "./_columns.ts";
import { floatConversion } from "./_float.ts";
import { integerConversion } from "./_integer.ts";
import { about, type Conversion } from "./_pad.ts";
import { LIMIT, parseFormat, type Specifier } from "./_parse.ts";
import { charConversion, stringConversion } from "./_text.ts";

/** A compiled format. */
export type Render = (args: readonly unknown[]) => string;

function conversionFor(spec: Specifier): Conversion {
  if (spec.type === "%") return () => "%";
  if (spec.type === "s") return stringConversion(spec);
  if (spec.type === "c") return charConversion(spec);
  return "fFeEgGaA".includes(spec.type) ? floatConversion(spec) : integerConversion(spec);
}

function starValue(spec: Specifier, args: readonly unknown[], index: number, min: number): number {
  const value = args[index];
  const [action, name] = about(spec, index);
  checkInteger(action, name, value, min, LIMIT);
  return value;
}

/** `spec` with each `*` replaced by its argument. */
function fillStars(spec: Specifier, args: readonly unknown[]): Specifier {
  let { width, precision, left } = spec;
  if (spec.widthArgument >= 0) width = starValue(spec, args, spec.widthArgument, -LIMIT);
  if (spec.precisionArgument >= 0) {
    precision = starValue(spec, args, spec.precisionArgument, -(2 ** 31));
  }
  left ||= width < 0;
  return { ...spec, left, zero: spec.zero && !left, width: Math.abs(width), precision };
}

/** @throws {FormatError} If `format` is not valid. */
export function compileFormat(format: string): Render {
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
export const rendererFor: (format: string) => Render = /* @__PURE__ */ cached(compileFormat);
