// A sum of numbers with one rounding, at the end, so that it does not depend on their order.

/** Every finite number is a whole multiple of 2 to the power of minus this. */
const SCALE = 1074;

/** What rounding took from `a + b` when it gave `sum`. It is NaN if the sum is not finite. */
function roundingError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return (a - (sum - fromB)) + (b - fromB);
}

/** `value`, which is finite, in units of 2 ** -SCALE. */
function toUnits(value: number): bigint {
  let shift = SCALE;
  for (; !Number.isInteger(value); shift--) value *= 2;
  return BigInt(value) << BigInt(shift);
}

/** The number nearest to `units`, with a tie going to the even one. */
function fromUnits(units: bigint): number {
  if (units < 0n) return -fromUnits(-units);
  // `Number` rounds correctly, but would overflow. So it gets the first 64 bits, and the last of
  // them is set if any later bit is.
  const shift = Math.max(units.toString(2).length - 64, 0);
  const first = units >> BigInt(shift);
  const rounded = Number(first << BigInt(shift) === units ? first : first | 1n);
  return rounded * powerOfTwo(shift - SCALE);
}

/** `2 ** exponent`, which the language lets an engine get slightly wrong. */
function powerOfTwo(exponent: number): number {
  let power = 1;
  for (let i = Math.abs(exponent); i > 0; i--) power *= exponent < 0 ? 0.5 : 2;
  return power;
}

/**
 * A running sum. The invariant: `#first`, `#errors` and `#overflow` add up to exactly the sum of the
 * finite values.
 */
export class ExactSum {
  /** How many values have been added. */
  count = 0;
  /** The sum as plain addition gives it. */
  #first = 0;
  /** Each item collects the rounding errors of the one before it. Integers make no errors. */
  #errors: number[] | undefined;
  /** The values that would have made `#first` overflow, in units of 2 ** -SCALE. */
  #overflow = 0n;
  /** The plain sum of the NaNs and infinities. */
  #notFinite = 0;

  add(value: number): void {
    this.count++;
    const sum = this.#first + value;
    const error = roundingError(this.#first, value, sum);
    if (Number.isFinite(error)) {
      this.#first = sum;
      if (error !== 0) this.#addError(error);
    } else if (Number.isFinite(value)) {
      this.#overflow += toUnits(value);
    } else {
      this.#notFinite += value;
    }
  }

  #addError(error: number): void {
    const errors = this.#errors ??= [];
    for (let i = 0; i < errors.length; i++) {
      const before = errors[i];
      errors[i] = before + error;
      error = roundingError(before, error, errors[i]);
      if (error === 0) return;
    }
    errors.push(error);
  }

  /** The number nearest to the exact sum. */
  total(): number {
    if (this.#notFinite !== 0) return this.#notFinite;
    const errors = this.#errors ?? [];
    // One addition is correctly rounded.
    if (errors.length <= 1 && this.#overflow === 0n) return this.#first + (errors[0] ?? 0);
    return fromUnits(
      errors.reduce(
        (units, error) => units + toUnits(error),
        toUnits(this.#first) + this.#overflow,
      ),
    );
  }
}
