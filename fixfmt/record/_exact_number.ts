// A number field, for any value and any text. `_number_form.ts` has the quick way.

import { isNumeric, show, wrongType } from "../../_internal/check.ts";
import { roundedDigits, splitAtPoint, trimZeros } from "../../_internal/decimal.ts";
import { zeros } from "../../_internal/text.ts";
import { type Codec, doesNotFit } from "./_codec.ts";
import { checkReadsBack, layOut, NOISE, type NumberForm, OVERPUNCH } from "./_number_form.ts";
import { trimBlanks } from "./_padding.ts";

/** The number `digits × 10^exponent`. A fraction has no trailing zero, and zero has no digits. */
interface Digits {
  digits: string;
  exponent: number;
}

/** A sign, a whole part, any one mark and a fraction, and an exponent as C or Fortran writes it. */
const NUMBER = /^([+-]?)(\d*)(?:([^\dDEde])(\d*))?(?:[DEde]([+-]?\d{1,4}))?$/;

function reduce(digits: string, exponent: number): Digits {
  digits = digits.replace(/^0+/, "");
  if (digits === "") return { digits, exponent: 0 };
  const spare = Math.min(digits.length - trimZeros(digits).length, Math.max(-exponent, 0));
  return { digits: digits.slice(0, digits.length - spare), exponent: exponent + spare };
}

/** The nearest double, unless that has other digits. */
function toNumber({ digits, exponent }: Digits): number | undefined {
  if (digits === "") return 0;
  const value = Number(`${digits}e${exponent}`);
  const isHeld = value > 0 && value < Infinity && roundedDigits(value, -exponent) === digits;
  return isHeld ? value : undefined;
}

function toBigInt({ digits, exponent }: Digits): bigint | undefined {
  return exponent < 0 ? undefined : BigInt(digits + zeros(exponent));
}

/** Why `body` is not a number of `form`, with the option that would accept it. */
function malformed(form: NumberForm, body: string, mark?: string): SyntaxError {
  const last = body.at(-1) ?? " ";
  const hint = !/\d/.test(body)
    ? ""
    : "+-".includes(last) && form.signAt !== "end"
    ? '; set `signAt: "end"` for a sign in the last column'
    : OVERPUNCH.includes(last) && /^\d+.$/.test(body)
    ? '; set `signAt: "overpunch"` for a sign in the last digit'
    : mark !== "." && mark !== ","
    ? ""
    : form.point !== ""
    ? `; set \`point\` if ${show(mark)} is the decimal point`
    : form.hasWholePart
    ? ""
    : " with no point, as `impliedPoint` is set";
  return new SyntaxError(`expected a number${hint}`);
}

/** `point` is what may be read as one, and `form.point` what is written. */
export function exactNumberCodec(form: NumberForm, point: string, bigint: boolean): Codec {
  const { width, precision, hasWholePart, align, isSigned, signAt, round } = form;
  const convert = bigint ? toBigInt : toNumber;
  const cannotHold = bigint
    ? "it is not an integer"
    : "a double cannot hold it; set `bigint` for a long integer";
  const noise = NOISE * 10 ** -precision;

  /** `body` with its sign at the start, wherever the form has it. */
  function signFirst(body: string, lastColumn: string): string {
    if (signAt === "start") return body;
    if (signAt === "end") {
      if ("+- ".includes(lastColumn)) return (lastColumn === "-" ? "-" : "+") + body;
      throw new SyntaxError('expected "+", "-" or a blank in the last column, as `signAt` says');
    }
    const punch = OVERPUNCH.indexOf(body.at(-1) ?? " ");
    return punch < 0 ? "+" + body : (punch < 10 ? "+" : "-") + body.slice(0, -1) + punch % 10;
  }

  function read(line: string, start: number, end: number): number | bigint {
    const columns = line.slice(start, signAt === "end" ? end - 1 : end);
    const body = trimBlanks(columns);
    const [, sign, whole = "", mark, fraction = "", power] =
      NUMBER.exec(signFirst(body, line[end - 1])) ?? [];
    if (
      whole + fraction === "" || (mark !== undefined && (mark !== point || !hasWholePart)) ||
      (power !== undefined && (!hasWholePart || signAt === "overpunch"))
    ) throw malformed(form, body, mark);
    if (align === "right" && columns.endsWith(" ")) {
      throw new SyntaxError(
        'expected a number aligned to the right; set `align: "left"` if it is not',
      );
    }
    if (sign === "-" && !isSigned) throw new SyntaxError('expected no minus, as `sign` is "none"');
    const places = hasWholePart ? fraction.length : precision;
    const decimal = reduce(whole + fraction, Number(power ?? 0) - places);
    if (precision === 0 && decimal.exponent < 0) {
      throw new SyntaxError("expected an integer; set `precision` for decimals");
    }
    const magnitude = convert(decimal);
    if (magnitude === undefined) throw new SyntaxError(cannotHold);
    return sign === "-" ? -magnitude : magnitude;
  }

  function write(value: unknown): string {
    if (!isNumeric(value)) {
      throw wrongType("write a number in a record", "the value", "a number or a bigint", value);
    }
    if (typeof value === "number" && !Number.isFinite(value)) {
      throw doesNotFit(value, "it is not finite; `optional` writes a missing value");
    }
    const hasMinus = value < 0 || Object.is(value, -0);
    const units = roundedDigits(hasMinus ? -value : value, precision);
    const decimal = reduce(units, -precision);
    if (hasMinus && !isSigned && decimal.digits !== "") {
      throw doesNotFit(value, 'it is negative, and `sign` is "none"');
    }
    const digits = hasWholePart ? splitAtPoint(units, precision).join(form.point) : units;
    const text = layOut(form, hasMinus && isSigned, digits);
    if (text.length > width) {
      throw doesNotFit(value, `${show(text)} has ${text.length} columns, and the field ${width}`);
    }
    const back = convert(decimal);
    if (back === undefined) throw doesNotFit(value, cannotHold);
    checkReadsBack(value, hasMinus ? -back : back, round, noise);
    return text;
  }
  return { width, align, read, write };
}
