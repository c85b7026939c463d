import {
  checkChoice,
  checkInteger,
  checkOptionNames,
  checkType,
  outOfRange,
  show,
} from "../../_internal/check.ts";
import { checkSize } from "../text/_cell_options.ts";
import { CODE_POINTS } from "./_column_unit.ts";
import { type NumberForm, spellNumber } from "./_exact_number.ts";
import { MAKE_FIELD } from "./_field_codec.ts";
import { checkWritable } from "./text_field.ts";

/** Options for `field.number`. */
export interface NumberFieldOptions {
  /** The digits after the point. With 0, the default, the number is an integer. */
  precision?: number;
  /** Whether the point is left out, so that 12.50 is `1250`. Defaults to false. */
  impliedPoint?: boolean;
  /** The decimal point. Defaults to ".". */
  point?: string;
  /**
   * The fewest digits before the point, filled with zeros as by C's `%5.4d`. With 0, which needs a
   * written point, 0.25 is `.25`. Defaults to 1.
   */
  minDigits?: number;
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
  /** Whether the value is a `bigint`. Defaults to false. */
  bigint?: boolean;
}

const OPTIONS = "precision impliedPoint point minDigits pad align sign signAt round bigint";

/** Matches a number in any form. Captures its point, a sign at its end, and the blanks after it. */
const ANY_FORM = /^ *[+-]?(?=[.,]?\d)\d*(?:([.,])\d*)?(?:[DEde][+-]?\d+)?([-+{}A-R])?( *)$/;

/** The option that would make `text` a number, if there is one. */
function advise(form: NumberForm, text: string): string {
  const [, mark = form.readPoint, sign, blanks] = ANY_FORM.exec(text) ?? [];
  if (mark !== form.readPoint) {
    if (form.readPoint === "") return " with no point, as `impliedPoint` is set";
    return form.point && `; set \`point\` if ${show(mark)} is the decimal point`;
  }
  const [at, where] = sign === "+" || sign === "-" ? ["end", "column"] : ["overpunch", "digit"];
  const signAt = `\`signAt: "${at}"\`${form.isSigned ? "" : " and no `sign`"}`;
  if (sign && at !== form.signAt) return `; set ${signAt} for a sign in the last ${where}`;
  const align = `\`align: "left"\`${form.pad === "0" ? " and no `pad`" : ""}`;
  return blanks && form.align === "right" ? ` aligned to the right; set ${align} if it is not` : "";
}

/** The form that `options` describe, once they are checked. */
export function checkForm(width: number, options: NumberFieldOptions): NumberForm {
  checkOptionNames(MAKE_FIELD, options, OPTIONS.split(" "));
  const { precision = 0, impliedPoint = false, point = ".", pad = " ", align = "right" } = options;
  const { minDigits = 1, signAt = "start", round = false, bigint = false } = options;
  const { sign = signAt === "overpunch" ? "always" : "negative" } = options;
  checkSize(MAKE_FIELD, "precision", precision);
  const hasPoint = precision > 0 && !impliedPoint;
  // With no point and no digit, zero would be blank.
  checkInteger(MAKE_FIELD, "minDigits", minDigits, hasPoint ? 0 : 1, width);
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
  // deno-fmt-ignore
  const form: NumberForm = {
    width, precision, point: hasPoint ? point : "",
    readPoint: impliedPoint ? "" : point, minDigits, pad, align, isSigned: sign !== "none",
    plus: sign === "always" ? "+" : "", signAt, round, bigint, isLikeC: true, group: "", suffix: "",
    factor: { digits: 1n, exponent: 0 }, words: new Map(), advise,
  };
  const least = spellNumber(CODE_POINTS, form, false, "0").length;
  if (least > width) throw outOfRange(MAKE_FIELD, "the width", `at least ${least} for 0`, width);
  return form;
}
