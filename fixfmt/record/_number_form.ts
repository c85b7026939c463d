// How a number stands in its columns, and the quick way to read and write it. Number fields and
// number formatters share this; each has its own exact code behind it.

import {
  fractionWriter,
  integerDigits,
  POWERS_OF_TEN,
  roundQuickly,
} from "../../_internal/decimal.ts";
import { spaces, zeros } from "../../_internal/text.ts";
import { type Codec, doesNotFit } from "./_codec.ts";
import { skipPad, skipPadBack, SPACE } from "./_padding.ts";

export interface NumberForm {
  readonly width: number;
  readonly precision: number;
  /** The decimal point as it is written: one string index, or empty. */
  readonly point: string;
  /** Whether a value below 1 is written with all its zeros: `005`, and not `5`, for 0.05. */
  readonly hasWholePart: boolean;
  readonly pad: " " | "0";
  readonly align: "left" | "right";
  readonly isSigned: boolean;
  /** The sign of a value that is not negative: "+", a blank, or nothing. */
  readonly plus: string;
  readonly signAt: "start" | "end" | "overpunch";
  readonly round: boolean;
}

/** The last digit of a zoned decimal, 0 to 9: with a plus, and then with a minus. */
export const OVERPUNCH = "{ABCDEFGHI}JKLMNOPQR";

/** What is lost below this part of a field's last digit is the noise of arithmetic, as in 0.1 + 0.2. */
export const NOISE = 1e-6;

/** Below this, an integer is exact in a double, and so is told apart from the next when scaled. */
const MAX_UNITS = 1e15;

const PLUS = 0x2b;
const MINUS = 0x2d;

/** `digits` with their sign and padding. If they do not fit, it is longer than the form's width. */
export function layOut(form: NumberForm, isNegative: boolean, digits: string): string {
  const { width, signAt } = form;
  let sign = isNegative ? "-" : form.plus;
  let tail = "";
  if (signAt !== "start") {
    if (signAt === "end") tail = sign || " ";
    else if (sign !== "") {
      const last = digits.length - 1;
      digits = digits.slice(0, last) + OVERPUNCH[digits.charCodeAt(last) - 0x30 + 10 * +isNegative];
    }
    sign = "";
  }
  const room = width - sign.length - digits.length - tail.length;
  if (form.pad === "0") return sign + zeros(room) + digits + tail;
  return (form.align === "left" ? sign + digits + spaces(room) : spaces(room) + sign + digits) +
    tail;
}

/** Throws unless `value` is `back`, or is as near to it as noise or `round` allows. */
export function checkReadsBack(
  value: number | bigint,
  back: number | bigint,
  round: boolean,
  noise: number,
): void {
  if (round || (value <= back && value >= back)) return;
  if (typeof value === "number" && Math.abs(value - Number(back)) <= noise) return;
  throw doesNotFit(value, `it would read back as ${back}; set \`round\` to allow that`);
}

/** Fast path: C's `%8.3f` and `%5d`, looking at each character once. Other text is for `general`. */
function plainReader(
  { point, precision, isSigned }: NumberForm,
  general: Codec["read"],
): Codec["read"] {
  const pointCode = point === "" ? -1 : point.charCodeAt(0);
  const unit = POWERS_OF_TEN[precision];
  const tail = point === "" ? 0 : precision + 1;
  return (line, start, end, isEven) => {
    // The engine copies a short slice, and reads a copy quicker than a part of a longer text.
    const text = line.slice(start, end);
    const pointAt = text.length - tail;
    let at = 0;
    let code = text.charCodeAt(at);
    while (code === SPACE && at < pointAt - 1) code = text.charCodeAt(++at);
    const isNegative = code === MINUS && isSigned && at < pointAt - 1;
    if (isNegative) code = text.charCodeAt(++at);
    let units = code - 0x30;
    let isValid = units >>> 0 < 10;
    while (++at < text.length) {
      code = text.charCodeAt(at);
      if (at === pointAt) isValid &&= code === pointCode;
      else {
        isValid &&= (code - 0x30) >>> 0 < 10;
        units = units * 10 + (code - 0x30);
      }
    }
    if (!isValid || (isNegative && units === 0)) return general(line, start, end, isEven);
    return (isNegative ? -units : units) / unit;
  };
}

function quickReader(form: NumberForm, exact: Codec["read"]): Codec["read"] {
  const { precision, align, isSigned, signAt } = form;
  const point = form.point === "" ? -1 : form.point.charCodeAt(0);
  const impliedUnit = form.point === "" ? POWERS_OF_TEN[precision] : 1;
  return (line, start, end, isEven) => {
    // Fast path: a sign, up to 15 digits and a point. As one integer the digits are exact, and so is
    // the power of ten, so the one rounding of the division is the right one.
    let stop = end;
    let sign = signAt === "end" ? line.charCodeAt(--stop) : SPACE;
    if (align === "left") stop = skipPadBack(line, start, stop);
    let at = skipPad(line, start, stop);
    if (signAt === "start" && at < stop) {
      const code = line.charCodeAt(at);
      if (code === MINUS || code === PLUS) {
        sign = code;
        at++;
      }
    }
    const first = at;
    let pointAt = -1;
    let units = 0;
    for (; at < stop; at++) {
      const code = line.charCodeAt(at);
      if (code >= 0x30 && code <= 0x39) units = units * 10 + (code - 0x30);
      else if (code === point && pointAt < 0) pointAt = at;
      else {
        const punch = signAt === "overpunch" && at === stop - 1 ? OVERPUNCH.indexOf(line[at]) : -1;
        if (punch < 0) return exact(line, start, end, isEven);
        units = units * 10 + punch % 10;
        if (punch >= 10) sign = MINUS;
      }
    }
    const places = pointAt < 0 ? 0 : stop - pointAt - 1;
    if (stop - first > +(pointAt >= 0) && units < MAX_UNITS && places <= 15) {
      const magnitude = units / (pointAt < 0 ? impliedUnit : POWERS_OF_TEN[places]);
      if (sign === SPACE || sign === PLUS) return magnitude;
      if (sign === MINUS && isSigned && units > 0) return -magnitude;
    }
    return exact(line, start, end, isEven);
  };
}

function quickWriter(form: NumberForm, exact: Codec["write"]): Codec["write"] {
  const { width, precision, hasWholePart, isSigned, round } = form;
  const unit = POWERS_OF_TEN[precision];
  const noise = round ? Infinity : NOISE / unit / 2; // The limit itself is for the exact code.
  const ending = fractionWriter(form.point, precision, "");
  return (value) => {
    // Fast path: up to 15 digits that fit, and are not at a tie or a negative zero.
    if (typeof value !== "number") return exact(value);
    const magnitude = Math.abs(value);
    const units = roundQuickly(magnitude, precision);
    const isNegative = 1 / value < 0;
    if (
      units < 0 || units >= MAX_UNITS || Math.abs(magnitude - units / unit) > noise ||
      (isNegative && (units === 0 || !isSigned))
    ) return exact(value);
    const whole = hasWholePart ? Math.floor(units / unit) : units;
    const digits = integerDigits(whole) + (hasWholePart ? ending(units - whole * unit) : "");
    const text = layOut(form, isNegative, digits);
    return text.length === width ? text : exact(value);
  };
}

/** A codec that gives what `exact` gives, sooner. `exact` must hold doubles in `form`. */
export function quicken(exact: Codec, form: NumberForm): Codec {
  if (form.precision > 15) return exact;
  let read = quickReader(form, exact.read);
  const { width, signAt, align, point, precision } = form;
  if (
    signAt === "start" && align === "right" && width <= 15 &&
    (point === "" || width > precision + 1)
  ) {
    read = plainReader(form, read);
  }
  return { ...exact, read, write: quickWriter(form, exact.write) };
}
