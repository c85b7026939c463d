// Reads and writes any number exactly. This code defines what `_quick_number.ts` must give.

import { isNumeric, show, wrongType } from "../../_internal/check.ts";
import { groupThousands, roundedDigits, splitAtPoint, trimZeros } from "../../_internal/decimal.ts";
import { spaces, zeros } from "../../_internal/text.ts";
import type { Decimal } from "../cell/scale.ts";
import { type ColumnUnit, countColumns } from "./_column_unit.ts";
import { cannotWrite, type FieldCodec } from "./_field_codec.ts";
import { skipPad, unpad } from "./_field_padding.ts";

/** How a number is written in its columns. `field.number` and `fixedNumber` each make one. */
export interface NumberForm {
  readonly width: number;
  readonly precision: number;
  /** The point that is written. It is empty for an integer, and where it is implied. */
  readonly point: string;
  /** The point that is read, which even an integer may have. */
  readonly readPoint: string;
  /** The fewest digits before the point that is written. */
  readonly minDigits: number;
  readonly pad: " " | "0";
  readonly align: "left" | "right";
  readonly isSigned: boolean;
  /** The sign of a value that is not negative: "+", a blank, or nothing. */
  readonly plus: string;
  readonly signAt: "start" | "end" | "overpunch";
  readonly round: boolean;
  readonly bigint: boolean;
  /** Whether it reads an exponent and has a negative zero, as C does. */
  readonly isLikeC: boolean;
  readonly group: string;
  readonly suffix: string;
  readonly factor: Decimal;
  /** The texts for NaN and the infinities. If a value has two, the first is written. */
  readonly words: Map<string, number>;
  /** What follows "expected a number" in the error for `text`. */
  readonly advise: (form: NumberForm, text: string) => string;
}

/** The last digit of a zoned decimal, 0 to 9: with a plus, and then with a minus. */
export const OVERPUNCH = "{ABCDEFGHI}JKLMNOPQR";

/** An error below this fraction of the last digit is floating-point noise, as in 0.1 + 0.2. */
export const NOISE = 1e-6;

/** `digits`, which take `used` columns, signed and padded. They may not fit the width. */
export function signAndPad(
  form: NumberForm,
  hasMinus: boolean,
  digits: string,
  used: number,
): string {
  const { width, signAt } = form;
  const own = hasMinus ? "-" : form.plus;
  const sign = signAt === "start" ? own : "";
  const tail = signAt === "end" ? own || " " : "";
  if (signAt === "overpunch" && own !== "") {
    digits = digits.slice(0, -1) + OVERPUNCH[Number(digits.at(-1)) + (hasMinus ? 10 : 0)];
  }
  const room = width - sign.length - used - tail.length;
  if (form.pad === "0") return sign + zeros(room) + digits + tail;
  if (form.align === "left") return sign + digits + spaces(room) + tail;
  return spaces(room) + sign + digits + tail;
}

/** The text of a number, given as a count of `units` of its last decimal place. */
export function spellNumber(
  unit: ColumnUnit,
  form: NumberForm,
  hasMinus: boolean,
  units: string,
): string {
  const { point, group, suffix } = form;
  const [own, fraction] = splitAtPoint(units, point === "" ? 0 : form.precision);
  const whole = own.replace(/^0+/, "").padStart(form.minDigits, "0");
  const digits = groupThousands(whole, group) + point + fraction + suffix;
  return signAndPad(form, hasMinus, digits, countColumns(unit, digits));
}

/** Captures a sign, a whole part, a fraction and an exponent. It matches in linear time. */
export function numberRegExp(form: NumberForm): RegExp {
  const [point, group, suffix] = [form.readPoint, form.group, form.suffix]
    .map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  const whole = group === "" ? "\\d*" : `\\d{1,3}(?:${group}\\d{3})+|\\d*`;
  const fraction = point === "" ? "" : `(?:${point}(\\d*))?`;
  const hasPower = form.isLikeC && point !== "" && form.signAt !== "overpunch";
  const power = hasPower ? "(?:[DEde]([+-]?\\d{1,4}))?" : "";
  return new RegExp(`^ *([+-]?)(${whole})${fraction}${power}${suffix}$`);
}

/** Moves the sign to the start of `body`, from its last digit or from the `last` column. */
function signFirst({ signAt }: NumberForm, body: string, last: string): string {
  if (signAt === "start") return body;
  body = body.slice(skipPad(body, 0, body.length));
  if (signAt === "end") return (last === "-" ? "-" : "+") + body;
  const punch = OVERPUNCH.indexOf(body.at(-1) ?? " ");
  return punch < 0 ? "+" + body : (punch < 10 ? "+" : "-") + body.slice(0, -1) + punch % 10;
}

/** `digits × 10^exponent` without leading zeros, or a fraction's trailing zeros. Zero is "". */
function reduce(digits: string, exponent: number): [digits: string, exponent: number] {
  digits = digits.replace(/^0+/, "");
  if (digits === "") return ["", 0];
  const spare = Math.min(digits.length - trimZeros(digits).length, Math.max(-exponent, 0));
  return [digits.slice(0, digits.length - spare), exponent + spare];
}

/** The value of `written × 10^power` in `form`, or else why it has none. */
function magnitudeOf(form: NumberForm, written: string, power: number): number | bigint | string {
  const { factor, point, precision, bigint } = form;
  const [digits, exponent] = reduce(written, power);
  const product = factor.digits === 1n ? digits : `${BigInt(digits) * factor.digits}`;
  const [scaled, scale] = reduce(product, exponent + factor.exponent);
  if (bigint) return scale < 0 ? "it is not an integer" : BigInt(scaled + zeros(scale));
  if (exponent < 0 && point === "" && precision === 0) {
    return "expected an integer; set `precision` for decimals";
  }
  if (digits === "") return 0;
  // The nearest double must have the same digits.
  const value = Number(`${scaled}e${scale}`);
  const isFinite = value > 0 && value < Infinity;
  const nearest = isFinite && roundedDigits(value, -exponent - factor.exponent, factor.digits);
  if (nearest === digits) return value;
  const advice = scale >= 0
    ? "set `bigint` for a long integer"
    : form.readPoint === "" && form.isLikeC
    ? "for its digits, set `bigint`, and no `precision` or `impliedPoint`"
    : "`field.text` keeps all its digits";
  return `a double cannot hold it; ${advice}`;
}

export function exactNumberCodec(unit: ColumnUnit, form: NumberForm): FieldCodec {
  const { width, precision, align, isSigned, signAt, isLikeC, factor, words } = form;
  const pattern = numberRegExp(form);
  const noise = NOISE * Number(`${factor.digits}e${factor.exponent - precision}`);
  const alwaysEndsInSign = signAt === "end" && form.plus !== "";

  /** The number in `text`, or else why there is none. */
  function valueOf(text: string): number | bigint | string {
    const last = text.slice(-1);
    if (signAt === "end" && !"+- ".includes(last)) {
      return 'expected "+", "-" or a blank in the last column, as `signAt` says';
    }
    const columns = signAt === "end" ? text.slice(0, -1) : text;
    const [, sign, whole = "", fraction = "", power = "0"] =
      pattern.exec(signFirst(form, unpad(columns, align), last)) ?? [];
    const digits = whole.replace(/\D/g, "") + fraction;
    if (digits === "") return "expected a number" + form.advise(form, columns);
    if (sign === "-" && !isSigned) return 'expected no minus, as `sign` is "none"';
    const places = form.readPoint === "" ? precision : fraction.length;
    const value = magnitudeOf(form, digits, Number(power) - places);
    return typeof value !== "string" && sign === "-" && (isLikeC || value > 0) ? -value : value;
  }

  function read(line: string, start: number, end: number, lineEnd: number): number | bigint {
    const text = line.slice(start, end);
    if (words.has(text)) return words.get(text)!;
    const value = valueOf(text);
    if (typeof value === "string") throw new SyntaxError(value);
    // A blank sign reads as a plus, but a line that ends before the sign may have lost a minus.
    if (end > lineEnd && alwaysEndsInSign) throw new SyntaxError("expected a sign");
    return value;
  }

  function write(value: unknown): string {
    if (!isNumeric(value)) {
      throw wrongType("write a number in a record", "the value", "a number or a bigint", value);
    }
    if (typeof value === "number" && !Number.isFinite(value)) {
      for (const [text, word] of words) if (Object.is(word, value)) return text;
      throw cannotWrite(value, "there is no room for what is not finite; `optional` writes none");
    }
    const hasMinus = value < 0 || (isLikeC && Object.is(value, -0));
    const magnitude = value > 0 ? value : -value || 0;
    const units = roundedDigits(magnitude, precision - factor.exponent, factor.digits);
    if (hasMinus && !isSigned && (!isLikeC || /[1-9]/.test(units))) {
      throw cannotWrite(value, 'it is negative, and `sign` is "none"');
    }
    const text = spellNumber(unit, form, hasMinus && isSigned, units);
    const length = countColumns(unit, text);
    if (length > width) {
      throw cannotWrite(value, `${show(text)} has ${length} columns, and the field ${width}`);
    }
    if (words.has(text)) throw cannotWrite(value, `it would read back as ${words.get(text)}`);
    const back = valueOf(text);
    if (typeof back === "string") throw cannotWrite(value, back);
    const isNoise = typeof value === "number" && Math.abs(value - Number(back)) <= noise;
    if (form.round || isNoise || (value <= back && value >= back)) return text;
    throw cannotWrite(value, `it would read back as ${back}; set \`round\` to allow that`);
  }
  return { width, align, read, write };
}
