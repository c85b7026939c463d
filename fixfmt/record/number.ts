import { checkChoice, checkType, outOfRange } from "../../_internal/check.ts";
import { checkSize } from "../text/_check.ts";
import { checkPlace, defineField } from "./_blueprint.ts";
import { checkOptions, MAKE_FIELD } from "./_codec.ts";
import { exactNumberCodec } from "./_exact_number.ts";
import { layOut, type NumberForm, quicken } from "./_number_form.ts";
import { checkOneColumn, checkWritable } from "./text.ts";
import type { Field, FieldPlace } from "./types.ts";

/** Options for `field.number`. */
export interface NumberFieldOptions {
  /** The digits after the point. With 0, the default, it is an integer and has no point. */
  precision?: number;
  /** Whether the point is left out, so that 12.50 is `1250`. Defaults to false. */
  impliedPoint?: boolean;
  /** The decimal point. Defaults to ".". */
  point?: string;
  /** What fills the unused columns. Zeros go after a sign. Defaults to a space. */
  pad?: " " | "0";
  /** Where the number sits. Defaults to "right". */
  align?: "right" | "left";
  /** Which signs to write. Defaults to "negative", or to "always" for an overpunch. */
  sign?: "negative" | "always" | "none";
  /**
   * Where the sign is: before the digits, in the last column, or in the last digit, as COBOL's
   * `{A–I` and `}J–R`. Defaults to "start".
   */
  signAt?: "start" | "end" | "overpunch";
  /** Whether extra decimals are rounded, half to even, and not refused. Defaults to false. */
  round?: boolean;
  /** Whether it reads as a `bigint`. Defaults to false. */
  bigint?: boolean;
}

// deno-fmt-ignore
const OPTIONS = [
  "precision", "impliedPoint", "point", "pad", "align", "sign", "signAt", "round", "bigint",
];

/** The form that `options` describe, once they are checked. */
export function checkForm(width: number, options: NumberFieldOptions): NumberForm {
  checkOptions(MAKE_FIELD, options, OPTIONS);
  const { precision = 0, impliedPoint = false, point = ".", pad = " ", align = "right" } = options;
  const { signAt = "start", round = false, bigint = false } = options;
  const { sign = signAt === "overpunch" ? "always" : "negative" } = options;
  checkSize(MAKE_FIELD, "precision", precision);
  for (const [name, flag] of Object.entries({ impliedPoint, round, bigint })) {
    checkType(MAKE_FIELD, name, flag, "boolean");
  }
  checkWritable("point", point);
  if (!/^[^\w\s+{}-]$/.test(point)) {
    throw outOfRange(MAKE_FIELD, "point", "one mark that is no digit, letter or sign", point);
  }
  checkChoice(MAKE_FIELD, "align", align, ["right", "left"]);
  checkChoice(MAKE_FIELD, "pad", pad, [" ", "0"]);
  checkChoice(MAKE_FIELD, "sign", sign, ["negative", "always", "none"]);
  checkChoice(MAKE_FIELD, "signAt", signAt, ["start", "end", "overpunch"]);
  if (pad === "0" && align === "left") {
    throw outOfRange(MAKE_FIELD, "pad", 'a space when align is "left"', pad);
  }
  if (sign === "none" && signAt !== "start") {
    throw outOfRange(MAKE_FIELD, "signAt", 'left out when sign is "none"', signAt);
  }
  if (impliedPoint && precision === 0) {
    throw outOfRange(MAKE_FIELD, "precision", "at least 1 with impliedPoint", precision);
  }
  const form: NumberForm = {
    width,
    precision,
    point: impliedPoint || precision === 0 ? "" : point,
    hasWholePart: !impliedPoint,
    pad,
    align,
    isSigned: sign !== "none",
    plus: sign === "always" ? "+" : "",
    signAt,
    round,
  };
  const least = layOut(form, false, "0".repeat(form.point === "" ? 1 : precision + 2)).length;
  if (least > width) throw outOfRange(MAKE_FIELD, "the width", `at least ${least} for 0`, width);
  return form;
}

export function number(place: FieldPlace, options: NumberFieldOptions = {}): Field<never> {
  const { width, start } = checkPlace(place);
  const form = checkForm(width, options);
  const { point = ".", bigint = false } = options;
  const exact = exactNumberCodec(form, point, bigint);
  const codec = bigint ? exact : quicken(exact, form);
  return defineField({
    start,
    codec(unit) {
      checkOneColumn(unit, "point", point);
      return codec;
    },
  });
}
