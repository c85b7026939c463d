import { checkChoice, checkObject, checkType, outOfRange } from "../../_internal/check.ts";
import { checkColumn, checkLabel, checkSize } from "../text/_cell_options.ts";
import { type Decimal, exactFactor, type Scale } from "./scale.ts";

/** Options for {@linkcode fixedNumber}. */
export interface FixedNumberOptions {
  /** The number of digits before the point. Defaults to 8. */
  size?: number;
  /** The number of decimals. With 0, the point is still shown. By default there is no point. */
  precision?: number;
  /** Which signs to show. The sign takes a column unless this is "none". Defaults to "negative". */
  sign?: "negative" | "always" | "none";
  /** The padding before the digits. Defaults to a space. */
  pad?: " " | "0";
  /** The decimal point. Defaults to ".". */
  point?: string;
  /** The text for NaN. Defaults to "NaN". */
  nan?: string;
  /** The text for infinity. Defaults to "inf". */
  inf?: string;
  /** The character that fills the cell when a number does not fit. Defaults to "#". */
  bad?: string;
  /** A separator for thousands, which widens the cell. Defaults to none. */
  group?: string;
  /** A unit to show numbers in; see `SCALES`. Defaults to none. */
  scale?: Scale;
}

/** {@linkcode FixedNumberOptions}, checked. `point`, `group` and `suffix` are empty if unused. */
export interface NumberStyle extends Required<Omit<FixedNumberOptions, "scale">> {
  factor: Decimal;
  suffix: string;
}

const ACTION = "make a number formatter";

function checkMark(name: string, mark: string): void {
  checkColumn(ACTION, name, mark);
  if (/[\d+-]/.test(mark)) throw outOfRange(ACTION, name, "neither a digit nor a sign", mark);
}

export function checkStyle(options: FixedNumberOptions): NumberStyle {
  checkObject(ACTION, "options", options);
  const { size = 8, precision = 0, sign = "negative", pad = " ", point = ".", bad = "#" } = options;
  const { nan = "NaN", inf = "inf", group = "", scale = { factor: 1, suffix: "" } } = options;
  const hasPoint = options.precision !== undefined;
  checkSize(ACTION, "size", size);
  checkSize(ACTION, "precision", precision);
  if (size + precision === 0) throw outOfRange(ACTION, "size", "at least 1 with no decimals", size);
  checkChoice(ACTION, "sign", sign, ["negative", "always", "none"]);
  checkChoice(ACTION, "pad", pad, [" ", "0"]);
  checkMark("point", point);
  checkColumn(ACTION, "bad", bad);
  if (group !== "") checkMark("group", group);
  if (hasPoint && group === point) throw outOfRange(ACTION, "group", "other than point", group);
  checkObject(ACTION, "scale", scale);
  checkType(ACTION, "scale.factor", scale.factor, "number");
  if (!(scale.factor > 0 && scale.factor < Infinity)) {
    throw outOfRange(ACTION, "scale.factor", "finite and above zero", scale.factor);
  }
  return {
    size,
    precision,
    sign,
    pad,
    bad,
    group,
    point: hasPoint ? point : "",
    nan: checkLabel(ACTION, "nan", nan),
    inf: checkLabel(ACTION, "inf", inf),
    factor: exactFactor(scale.factor),
    suffix: checkLabel(ACTION, "scale.suffix", scale.suffix),
  };
}
