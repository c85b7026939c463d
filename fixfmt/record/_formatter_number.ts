// A number in a record, both ways.

import { outOfRange } from "../../_internal/check.ts";
import { countCodePoints, spaces } from "../../_internal/text.ts";
import type { Formatter } from "../cell/formatter.ts";
import type { NumberStyle } from "../cell/number_style.ts";
import type { Decimal } from "../cell/scale.ts";
import { ACTION, doesNotFit, type FieldCodec } from "./_formatter_text.ts";
import type { FieldOptions } from "./field_options.ts";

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

/** What is lost below this part of a field's last digit is the noise of arithmetic, as in 0.1 + 0.2. */
const NOISE = 1e-6;

export function numberField(options: FieldOptions, style: NumberStyle): FieldCodec {
  const { impliedPoint = false, bigint = false, round = false } = options;
  const formatter = options.formatter as Formatter<number | bigint>;
  if (impliedPoint && (style.precision === 0 || style.group !== "")) {
    throw outOfRange(
      ACTION,
      "impliedPoint",
      "false with a group or with no decimals",
      impliedPoint,
    );
  }
  if (countCodePoints(formatter(0)) !== formatter.width) {
    throw outOfRange(ACTION, "scale.suffix", "one column for each character", style.suffix);
  }
  const width = formatter.width - +impliedPoint;
  const pattern = patternFor(style, impliedPoint);
  const bad = style.bad.repeat(formatter.width);

  function print(value: number | bigint): string | undefined {
    const text = formatter(value);
    if (text === bad) return undefined;
    if (!impliedPoint) return text;
    return typeof value === "bigint" || Number.isFinite(value)
      ? text.replace(style.point, "")
      : undefined;
  }

  /** NaN and the infinities, by their text, where that is whole and has the field's width. */
  const words = new Map<string, number>();
  for (const value of [-Infinity, Infinity, NaN]) {
    const word = Number.isNaN(value) ? style.nan : style.inf;
    const text = bigint ? undefined : print(value);
    if (text?.includes(word) && countCodePoints(text) === width) words.set(text, value);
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

  function read(trimmed: string): number | bigint | undefined {
    const text = trimmed + spaces(width - countCodePoints(trimmed));
    if (words.has(text)) return words.get(text);
    const decimal = readDecimal(text);
    if (decimal === undefined || bigint) return decimal && toBigInt(decimal);
    return toNumber(decimal, (value) => sameDecimal(readDecimal(print(value) ?? ""), decimal));
  }

  const noise = NOISE * Number(`${style.factor.digits}e${style.factor.exponent - style.precision}`);

  function write(value: number | bigint): string {
    const text = print(value);
    const isFinite = typeof value === "bigint" || Number.isFinite(value);
    if (text === undefined || !(isFinite || words.has(text))) {
      throw doesNotFit(value, "the field has no room for it");
    }
    const back = read(text);
    if (back === undefined) {
      throw doesNotFit(
        value,
        bigint ? "it is not an integer" : "a double cannot hold it; set `bigint`",
      );
    }
    const isExact = Object.is(value, back) || (value <= back && value >= back);
    const isClose = round || (typeof value === "number" && Math.abs(value - Number(back)) <= noise);
    if (isExact || (isClose && !words.has(text))) return text;
    throw doesNotFit(
      value,
      `it would read back as ${back}${words.has(text) ? "" : "; set `round` to allow that"}`,
    );
  }

  const kind = bigint ? "an integer" : width > 15 ? "a number that a double can hold," : "a number";
  return { width, read, write, expected: `${kind} aligned to the right` };
}

function sameDecimal(a: Decimal | undefined, b: Decimal): boolean {
  if (a === undefined) return false;
  return toBigInt({ digits: a.digits, exponent: a.exponent - b.exponent }) === b.digits;
}
