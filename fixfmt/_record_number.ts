// A number in a record, both ways.

import { outOfRange } from "../_internal/check.ts";
import { countCodePoints } from "../_internal/text.ts";
import { doesNotFit, type FieldCodec, unpad } from "./_record_text.ts";
import type { Formatter } from "./formatter.ts";
import type { NumberStyle } from "./number.ts";
import type { FieldOptions } from "./record.ts";
import type { Decimal } from "./scale.ts";

const ACTION = "make a record layout";

function literally(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** Matches a number's text, and captures its sign, whole part and fraction. */
function patternFor({ point, group, suffix, sign }: NumberStyle, implied: boolean): RegExp {
  const signs = sign === "none" ? "\\+?" : "[+-]?";
  const whole = group === "" ? "\\d*" : `\\d{1,3}(?:${literally(group)}\\d{3})+|\\d*`;
  const fraction = point === "" || implied ? "()" : `(?:${literally(point)}(\\d*))?`;
  return new RegExp(`^(${signs})(${whole})${fraction}${literally(suffix.trimEnd())}$`);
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

/** Whether two numbers differ by no more than the noise of arithmetic, as 0.1 + 0.2 and 0.3 do. */
function isSame(value: number | bigint, back: number | bigint): boolean {
  if (typeof value === "bigint" || typeof back === "bigint" || Number.isInteger(value)) {
    return value <= back && value >= back;
  }
  return Object.is(value, back) || Math.abs(value - back) <= Math.abs(value) * 2 ** -50;
}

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

  const words = new Map<string | undefined, number>();
  for (const value of bigint ? [] : [-Infinity, Infinity, NaN]) {
    words.set(print(value)?.trim(), value);
  }

  function readDecimal(text: string): Decimal | undefined {
    const [, sign, whole = "", fraction = ""] = pattern.exec(unpad(text, "center")) ?? [];
    const digits = whole.replace(/\D/g, "") + fraction;
    if (digits === "") return undefined;
    return {
      digits: BigInt(sign + digits) * style.factor.digits,
      exponent: style.factor.exponent - (impliedPoint ? style.precision : fraction.length),
    };
  }

  function read(text: string): number | bigint | undefined {
    const word = words.get(text.trim());
    if (word !== undefined) return word;
    // A number ends at the edge of its field, so a line that ends before that has lost digits.
    if (countCodePoints(text) < width - (style.suffix.length - style.suffix.trimEnd().length)) {
      return undefined;
    }
    const decimal = readDecimal(text);
    if (decimal === undefined || bigint) return decimal && toBigInt(decimal);
    return toNumber(decimal, (value) => sameDecimal(readDecimal(print(value) ?? ""), decimal));
  }

  return {
    width,
    read,
    expected: bigint ? "an integer" : "a number that fills the field and that a double can hold",
    write(value: number | bigint) {
      const text = print(value);
      if (text === undefined) throw doesNotFit(value, "the field has no room for it");
      const back = read(text);
      if (back === undefined) throw doesNotFit(value, `it would not read back; see \`bigint\``);
      if (round || isSame(value, back)) return text;
      throw doesNotFit(value, `it would read back as ${back}; set \`round\` to allow that`);
    },
  };
}

function sameDecimal(a: Decimal | undefined, b: Decimal): boolean {
  if (a === undefined) return false;
  return toBigInt({ digits: a.digits, exponent: a.exponent - b.exponent }) === b.digits;
}
