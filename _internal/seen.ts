// The set behind `seq.deduplicate` and `unique`.

import { ownString } from "./own_string.ts";

/** A set whose values are equal by SameValueZero, and options by their content. */
export class Seen {
  /** The values met inside no option, inside one, inside two, and so on. */
  readonly #byDepth: Set<unknown>[] = [new Set()];
  readonly #isOption: (value: unknown) => value is { isSome(): boolean };
  readonly #copiesStrings: boolean;

  /**
   * `isOption` is passed in because this folder cannot import it. Set `copiesStrings` if the values
   * come from a stream, so that the set does not keep the chunks that they were cut from.
   */
  constructor(
    isOption: (value: unknown) => value is { isSome(): boolean },
    { copiesStrings }: { copiesStrings: boolean },
  ) {
    this.#isOption = isOption;
    this.#copiesStrings = copiesStrings;
  }

  /** Adds `value`, and returns whether it is new. */
  add(value: unknown): boolean {
    let depth = 0;
    for (; typeof value === "object" && this.#isOption(value) && value.isSome(); depth++) {
      value = (value as { value?: unknown }).value;
    }
    const set = this.#byDepth[depth] ??= new Set();
    if (this.#copiesStrings && typeof value === "string") {
      if (set.has(value)) return false;
      value = ownString(value);
    }
    const { size } = set;
    return set.add(value).size > size;
  }
}
