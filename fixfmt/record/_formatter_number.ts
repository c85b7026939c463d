// A number formatter in a record, both ways.

import { outOfRange } from "../../_internal/check.ts";
import type { Formatter } from "../cell/formatter.ts";
import type { NumberStyle } from "../cell/number_style.ts";
import type { Decimal } from "../cell/scale.ts";
import { fill } from "../text/align.ts";
import { displayWidth } from "../text/width.ts";
import { type Codec, doesNotFit, MAKE_LAYOUT } from "./_codec.ts";
import { checkReadsBack, NOISE, type NumberForm } from "./_number_form.ts";
import { countColumns, type Unit } from "./_unit.ts";
import type { FieldOptions } from "./types.ts";

function literally(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** Matches a number's text, which ends at the edge of its field, and captures its sign, whole part and fraction. */
function patternFor({ point, group, suffix, sign }: NumberStyle, implied: boolean): RegExp {
  const signs = sign === "none" ? "\\+?" : "[+-]?";
  const whole = group === "" ? "\\d*" : `\\d{1,3}(?:${literally(group)}\\d{3})+|\\d*`;
  const fraction = point === "" || implied ? "()" : `(?:${literally(point)}(\\d*))?`;
  return new RegExp(`^ *(${signs})(${whole})${fraction}${literally(suffix)}$`);
}

function toBigInt({ digits, exponent }: Decimal): bigint | undefined {
  const unit = 10n ** BigInt(Math.abs(exponent));
  return exponent >= 0 ? digits * unit : digits % unit === 0n ? digits / unit : undefined;
}

/** The nearest double, unless it is too coarse to tell this decimal from the field's next one. */
function toNumber(
  { digits, exponent }: Decimal,
  isWrittenAs: (value: number) => boolean,
): number | undefined {
  const value = Number(`${digits}e${exponent}`);
  return (digits < 10n ** 15n && digits > -(10n ** 15n)) || isWrittenAs(value) ? value : undefined;
}

function sameDecimal(a: Decimal | undefined, b: Decimal): boolean {
  if (a === undefined) return false;
  return toBigInt({ digits: a.digits, exponent: a.exponent - b.exponent }) === b.digits;
}

/**
 * The cell for infinity that records hold. A word longer than the whole part starts in the column of
 * the sign, where the formatter leaves that blank. Stored lines have it so, and it must not change.
 */
function storedInfinity(style: NumberStyle, width: number): string {
  const word = (style.sign === "always" ? "+" : "") + style.inf;
  const wholeEnd = width - displayWidth(style.point + style.suffix) - style.precision;
  const placed = fill(word, wholeEnd - displayWidth(word), "right");
  return fill(placed, width - displayWidth(placed), "left");
}

export function formatterNumberCodec(unit: Unit, options: FieldOptions, style: NumberStyle): Codec {
  const { impliedPoint = false, bigint = false, round = false } = options;
  const formatter = options.formatter as Formatter<number | bigint>;
  if (impliedPoint && (style.precision === 0 || style.group !== "")) {
    const expected = "false with a group or with no decimals";
    throw outOfRange(MAKE_LAYOUT, "impliedPoint", expected, impliedPoint);
  }
  const { point, group, suffix } = style;
  for (const [name, text] of Object.entries({ point, group, "scale.suffix": suffix })) {
    if (countColumns(unit, text) !== displayWidth(text)) {
      throw outOfRange(MAKE_LAYOUT, name, `as many ${unit.plural} as it is wide`, text);
    }
  }
  const width = formatter.width - +impliedPoint;
  const pattern = patternFor(style, impliedPoint);
  const bad = style.bad.repeat(formatter.width);
  const infinity = storedInfinity(style, formatter.width);

  function print(value: number | bigint): string | undefined {
    const text = value === Infinity && displayWidth(infinity) === formatter.width
      ? infinity
      : formatter(value);
    if (text === bad) return undefined;
    if (!impliedPoint) return text;
    return typeof value === "bigint" || Number.isFinite(value)
      ? text.replace(point, "")
      : undefined;
  }

  /** NaN and the infinities, by their text, where that is whole and has the field's width. */
  const words = new Map<string, number>();
  for (const value of [-Infinity, Infinity, NaN]) {
    const word = Number.isNaN(value) ? style.nan : style.inf;
    const text = bigint ? undefined : print(value);
    if (text?.includes(word) && countColumns(unit, text) === width) words.set(text, value);
  }

  function readDecimal(text: string): Decimal | undefined {
    const [, sign, whole = "", fraction = ""] = pattern.exec(text) ?? [];
    const digits = whole.replace(/\D/g, "") + fraction;
    if (digits === "") return undefined;
    return {
      digits: BigInt(sign + digits) * style.factor.digits,
      exponent: style.factor.exponent - (impliedPoint ? style.precision : fraction.length),
    };
  }

  function valueOf(text: string): number | bigint | undefined {
    if (words.has(text)) return words.get(text);
    const decimal = readDecimal(text);
    if (decimal === undefined || bigint) return decimal && toBigInt(decimal);
    return toNumber(decimal, (value) => sameDecimal(readDecimal(print(value) ?? ""), decimal));
  }

  function read(line: string, start: number, end: number): number | bigint {
    const text = line.slice(start, end);
    const value = valueOf(text);
    if (value !== undefined) return value;
    if (
      words.get(infinity) === Infinity && text === formatter(Infinity) && text.includes(style.inf)
    ) {
      return Infinity;
    }
    throw new SyntaxError(
      readDecimal(text) === undefined
        ? `expected ${bigint ? "an integer" : "a number"} aligned to the right` +
          (/\d +$/.test(text) ? "; `field.number` has `align` for one that is not" : "")
        : cannotHold,
    );
  }

  const cannotHold = bigint ? "it is not an integer" : "a double cannot hold it; set `bigint`";
  const noise = NOISE * Number(`${style.factor.digits}e${style.factor.exponent - style.precision}`);

  function write(given: unknown): string {
    const value = given as number | bigint; // The formatter checks it.
    const text = print(value);
    const isFinite = typeof value === "bigint" || Number.isFinite(value);
    if (text === undefined || !(isFinite || words.has(text))) {
      throw doesNotFit(value, "the field has no room for it");
    }
    const back = valueOf(text);
    if (back === undefined) throw doesNotFit(value, cannotHold);
    if (!words.has(text)) checkReadsBack(value, back, round, noise);
    else if (!Object.is(value, back)) throw doesNotFit(value, `it would read back as ${back}`);
    return text;
  }
  return { width, read, write };
}

/** The form of a formatter's doubles, if it writes them as plain digits that are never a word. */
export function formOf(options: FieldOptions, style: NumberStyle): NumberForm | undefined {
  const { impliedPoint = false, bigint = false, round = false } = options;
  const { size, precision, point, pad, sign, factor } = style;
  const isPlain = !bigint && size > 0 && /^\S?$/.test(point) && style.group + style.suffix === "" &&
    factor.digits === 1n && factor.exponent === 0 && !/\d/.test(style.nan + style.inf + style.bad);
  if (!isPlain) return undefined;
  return {
    width: options.formatter.width - +impliedPoint,
    precision,
    point: impliedPoint ? "" : point,
    hasWholePart: true,
    pad,
    align: "right",
    isSigned: sign !== "none",
    plus: sign === "always" ? "+" : sign === "negative" ? " " : "",
    signAt: "start",
    round,
  };
}
