// Fast path: reads and writes numbers of up to 15 digits. It hands all else to `_exact_number.ts`.

import {
  fractionWriter,
  integerDigits,
  POWERS_OF_TEN,
  roundQuickly,
} from "../../_internal/decimal.ts";
import { hasFastPaths } from "../../_internal/fast_paths.ts";
import { zeros } from "../../_internal/text.ts";
import type { ColumnUnit } from "./_column_unit.ts";
import {
  exactNumberCodec,
  NOISE,
  type NumberForm,
  OVERPUNCH,
  signAndPad,
} from "./_exact_number.ts";
import type { FieldCodec } from "./_field_codec.ts";
import { skipPadBack } from "./_field_padding.ts";

/** Integers below this are exact as doubles, and stay distinct when divided by a power of ten. */
const MAX_UNITS = 1e15;

const SPACE = 0x20;
const PLUS = 0x2b;
const MINUS = 0x2d;

/** The value of `units` of the last of `places` decimals, or NaN if the exact code must decide. */
function scaled(units: number, places: number, sign: number, isSigned: boolean): number {
  if (!(units < MAX_UNITS) || places > 15) return NaN;
  // The digits and the power of ten are both exact, so the division is correctly rounded.
  const value = places === 0 ? units : units / POWERS_OF_TEN[places];
  if (sign === SPACE || sign === PLUS) return value;
  return sign === MINUS && isSigned && units > 0 ? -value : NaN;
}

/** The reader must stay small, or V8 will not inline it in a layout's generated code. */
function quickReader(form: NumberForm, exact: FieldCodec["read"]): FieldCodec["read"] {
  const { point, precision, isSigned, signAt } = form;
  const [isFirst, isLast, isLeft] = [signAt === "start", signAt === "end", form.align === "left"];
  const pointCode = point === "" ? -1 : point.charCodeAt(0);
  const impliedPlaces = point === "" ? precision : 0;
  const punches = signAt === "overpunch" ? OVERPUNCH : "";

  function read(text: string): number {
    let last = text.length - 1;
    let sign = isLast ? text.charCodeAt(last--) : SPACE;
    if (isLeft) last = skipPadBack(text, 0, last + 1) - 1;
    let at = 0;
    let code = text.charCodeAt(0);
    while (code === SPACE && at < last) code = text.charCodeAt(++at);
    if ((code === MINUS || code === PLUS) && isFirst && at < last) {
      sign = code;
      code = text.charCodeAt(++at);
    }
    let units = code - 0x30;
    if (units >>> 0 > 9) return NaN;
    let places = impliedPlaces;
    let awaited = pointCode;
    while (++at <= last) {
      code = text.charCodeAt(at);
      if ((code - 0x30) >>> 0 <= 9) units = units * 10 + (code - 0x30);
      else if (code === awaited) {
        places = last - at;
        awaited = -1;
      } else {
        const punch = punches.indexOf(text[at]);
        if (punch < 0 || at < last) return NaN;
        units = units * 10 + punch % 10;
        if (punch >= 10) sign = MINUS;
      }
    }
    return scaled(units, places, sign, isSigned);
  }

  return (line, start, end, lineEnd, isEven) => {
    // V8 copies a short slice, and reads the copy faster than it reads a slice of a larger string.
    const value = isLast && end > lineEnd ? NaN : read(line.slice(start, end));
    return Number.isNaN(value) ? exact(line, start, end, lineEnd, isEven) : value;
  };
}

function quickWriter(form: NumberForm, exact: FieldCodec["write"]): FieldCodec["write"] {
  const { width, precision, point, minDigits, isSigned, round } = form;
  const unit = POWERS_OF_TEN[precision];
  const noise = round ? Infinity : NOISE / unit / 2; // Near the limit, the exact code decides.
  const ending = point === "" ? undefined : fractionWriter(point, precision, "");
  return (value) => {
    if (typeof value !== "number") return exact(value);
    const magnitude = Math.abs(value);
    const units = roundQuickly(magnitude, precision);
    const isNegative = 1 / value < 0;
    if (
      units < 0 || units >= MAX_UNITS || Math.abs(magnitude - units / unit) > noise ||
      (isNegative && (units === 0 || !isSigned))
    ) return exact(value);
    const whole = ending ? Math.floor(units / unit) : units;
    let digits = integerDigits(whole);
    if (digits.length < minDigits) digits = zeros(minDigits - digits.length) + digits;
    if (ending) digits += ending(units - whole * unit);
    const text = signAndPad(form, isNegative, digits, digits.length);
    return text.length === width ? text : exact(value);
  };
}

/** The exact codec for `form`, behind the fast path if its numbers are plain digits. */
export function numberCodec(unit: ColumnUnit, form: NumberForm): FieldCodec {
  const { precision, point, minDigits, group, suffix, factor, words } = form;
  const exact = exactNumberCodec(unit, form);
  const isPlain = !form.bigint && precision <= 15 && minDigits > 0 && /^\S?$/.test(point) &&
    group + suffix === "" && factor.digits === 1n && factor.exponent === 0 &&
    !/\d/.test([...words.keys()].join());
  if (!isPlain || !hasFastPaths()) return exact;
  return { ...exact, read: quickReader(form, exact.read), write: quickWriter(form, exact.write) };
}
