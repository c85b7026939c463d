// The numbers of one group, kept whole so that its quantiles are exact.

/** The value at `fraction` of the way from `low` to `high`, rounded as NumPy rounds it. */
function interpolate(low: number, high: number, fraction: number): number {
  if (fraction === 0 || low === high) return low;
  const distance = high - low;
  if (!Number.isFinite(distance)) return low * (1 - fraction) + high * fraction;
  return fraction < 0.5 ? low + distance * fraction : high - distance * (1 - fraction);
}

export class QuantileSample {
  /** How many numbers there are. */
  count = 0;
  #numbers = new Float64Array(8);
  #isSorted = false;

  add(value: number): void {
    if (this.count === this.#numbers.length) {
      const larger = new Float64Array(Math.ceil(this.count * 1.5));
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    this.#numbers[this.count++] = value;
  }

  /** The quantile `q`, or NaN if any number is. There must be numbers, and none may be added later. */
  quantile(q: number): number {
    const numbers = this.#numbers;
    if (!this.#isSorted) numbers.subarray(0, this.count).sort(); // NaN goes last.
    this.#isSorted = true;
    const last = this.count - 1;
    if (Number.isNaN(numbers[last])) return NaN;
    const position = last * q;
    const index = Math.floor(position);
    return interpolate(numbers[index], numbers[index + 1], position - index);
  }
}
