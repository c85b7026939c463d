// The set behind `seq.deduplicate` and `unique`.

/** A set whose values are equal by SameValueZero, and options by their content. */
export class Seen {
  /** The values met inside no option, inside one, inside two, and so on. */
  readonly #byDepth: Set<unknown>[] = [new Set()];
  readonly #isOption: (value: unknown) => value is { isSome(): boolean };

  /** It is given `isOption`, which this folder cannot import. */
  constructor(isOption: (value: unknown) => value is { isSome(): boolean }) {
    this.#isOption = isOption;
  }

  /** Adds `value`, and returns whether it is new. */
  add(value: unknown): boolean {
    let depth = 0;
    for (; typeof value === "object" && this.#isOption(value) && value.isSome(); depth++) {
      value = (value as { value?: unknown }).value;
    }
    const set = this.#byDepth[depth] ??= new Set();
    const { size } = set;
    return set.add(value).size > size;
  }
}
