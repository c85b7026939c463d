// The pairs of a step and an index that the matcher has visited in one line. `_matcher.ts` explains
// why a second visit can stop at once.

import { codeAt, SPACE } from "../token/_codes.ts";
import { isBlank } from "./_literal.ts";
import type { PatternStep } from "./_pattern_plan.ts";

export class SearchMemo {
  readonly #line: string;
  /** Two rows for each step, made on first use. A row has one bit for each index in the line. */
  readonly #rows: (Int32Array | undefined)[];

  constructor(line: string, stepCount: number) {
    this.#line = line;
    this.#rows = new Array(2 * stepCount);
  }

  /**
   * Records that `step` reads a value at `at`, or that its text has reached `at`. Returns whether
   * this is the first visit. All the indices from which a value reads alike count as one.
   */
  visitField({ index, reader }: PatternStep, at: number): boolean {
    while (this.#visit(2 * index, at)) {
      if (!reader?.readsAlike(this.#line, at++)) return true;
    }
    return false;
  }

  /**
   * Records that the literal of `step` starts at `at`. Returns whether this is the first visit. For
   * a literal that starts with a space, a whole run of blanks counts as one index.
   */
  visitLiteral({ index, literal }: PatternStep, at: number): boolean {
    const line = this.#line;
    const isInRun = codeAt(literal, 0) === SPACE && isBlank(codeAt(line, at));
    while (this.#visit(2 * index + 1, at)) {
      if (!isInRun || !isBlank(codeAt(line, ++at))) return true;
    }
    return false;
  }

  #visit(row: number, at: number): boolean {
    const bits = this.#rows[row] ??= new Int32Array((this.#line.length >> 5) + 1);
    const before = bits[at >> 5];
    bits[at >> 5] = before | 1 << (at & 31);
    return bits[at >> 5] !== before;
  }
}
