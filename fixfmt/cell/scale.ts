import { shortestDigits } from "../../_internal/decimal.ts";

/** A unit to show numbers in: each is divided by `factor`, and followed by `suffix`. */
export interface Scale {
  /** The size of the unit. A decimal such as 0.01 means exactly that, not the nearest double. */
  readonly factor: number;
  /** The text after the number. */
  readonly suffix: string;
}

/** The names in {@linkcode SCALES}. */
// deno-fmt-ignore
export type ScaleName =
  | "percent" | "basisPoints"
  | "pico" | "nano" | "micro" | "milli" | "kilo" | "mega" | "giga" | "tera" | "peta" | "exa"
  | "kibi" | "mebi" | "gibi" | "tebi" | "pebi" | "exbi";

/**
 * Ready-made values for the `scale` option of `fixedNumber`.
 *
 * @example
 * ```ts
 * import { fixedNumber, SCALES } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fixedNumber({ size: 3, precision: 1, scale: SCALES.percent })(0.256), "  25.6%");
 * assertEquals(fixedNumber({ size: 3, scale: SCALES.kibi })(65536), "  64Ki");
 * ```
 */
export const SCALES: Readonly<Record<ScaleName, Scale>> = {
  percent: { factor: 1e-2, suffix: "%" },
  basisPoints: { factor: 1e-4, suffix: " bps" },
  pico: { factor: 1e-12, suffix: "p" },
  nano: { factor: 1e-9, suffix: "n" },
  micro: { factor: 1e-6, suffix: "µ" },
  milli: { factor: 1e-3, suffix: "m" },
  kilo: { factor: 1e3, suffix: "k" },
  mega: { factor: 1e6, suffix: "M" },
  giga: { factor: 1e9, suffix: "G" },
  tera: { factor: 1e12, suffix: "T" },
  peta: { factor: 1e15, suffix: "P" },
  exa: { factor: 1e18, suffix: "E" },
  kibi: { factor: 2 ** 10, suffix: "Ki" },
  mebi: { factor: 2 ** 20, suffix: "Mi" },
  gibi: { factor: 2 ** 30, suffix: "Gi" },
  tebi: { factor: 2 ** 40, suffix: "Ti" },
  pebi: { factor: 2 ** 50, suffix: "Pi" },
  exbi: { factor: 2 ** 60, suffix: "Ei" },
};

/** The number `digits × 10^exponent`. */
export interface Decimal {
  digits: bigint;
  exponent: number;
}

/** What the author of `factor` meant: a power of two, or else the decimal as it is written. */
export function exactFactor(factor: number): Decimal {
  const twos = Math.round(Math.log2(factor));
  if (2 ** twos === factor) {
    return { digits: (twos < 0 ? 5n : 2n) ** BigInt(Math.abs(twos)), exponent: Math.min(twos, 0) };
  }
  const { digits, exponent } = shortestDigits(factor);
  return { digits: BigInt(digits), exponent };
}
