// Which of several sources has the next item of a merge. It is a loser tree: a new key plays
// one match at each level, where a heap would need two.

import { isDate } from "../../_internal/builtin.ts";
import { compareKeys, type OrderKey, toKey } from "../../_internal/order.ts";

/** The key of a source that has run out. It comes after all others. */
const ENDED: unique symbol = /* @__PURE__ */ Symbol("ended");

export class Tournament {
  readonly #keys: (OrderKey | typeof ENDED)[] = [];
  /** For the fast path, each key as a number, or NaN. Numbers and dates are never both here. */
  readonly #numbers: number[] = [];
  #isByDate: boolean | undefined;
  /** Node `n` has the children `2n` and `2n + 1`. The sources are the leaves, after the nodes. */
  #losers: Int32Array | undefined;
  #winner = 0;

  /** Enters one more source, and returns its index. All are entered before the first `play`. */
  enter(): number {
    this.#numbers.push(Infinity);
    return this.#keys.push(ENDED) - 1;
  }

  /** Sets the key of the next item of a source. After a `play`, only the winner's may change. */
  set(index: number, value: unknown): void {
    const key = this.#keys[index] = typeof value === "number" ? value : toKey(value);
    this.#isByDate ??= isDate(key);
    if (this.#isByDate) this.#numbers[index] = isDate(key) ? key.getTime() : NaN;
    else this.#numbers[index] = typeof key === "number" ? key : NaN;
  }

  /** Says that a source has run out. */
  end(index: number): void {
    this.#keys[index] = ENDED;
    this.#numbers[index] = Infinity;
  }

  /** The index of the source whose item comes next, or -1 if all have run out. */
  play(): number {
    const count = this.#keys.length;
    if (count === 0) return -1;
    const losers = this.#losers;
    let winner = this.#winner;
    if (losers === undefined) winner = this.#playAll(this.#losers = new Int32Array(count), 1);
    else {
      const numbers = this.#numbers;
      let number = numbers[winner];
      for (let node = (winner + count) >> 1; node > 0; node >>= 1) {
        const other = losers[node];
        const otherNumber = numbers[other];
        // Fast path: two numbers, or two dates, that differ.
        if (otherNumber > number) continue;
        if (!(otherNumber < number) && !this.#beats(other, winner)) continue;
        losers[node] = winner;
        winner = other;
        number = otherNumber;
      }
    }
    this.#winner = winner;
    return this.#keys[winner] === ENDED ? -1 : winner;
  }

  /** Plays every match under `node`, and returns the winner. */
  #playAll(losers: Int32Array, node: number): number {
    if (node >= losers.length) return node - losers.length;
    const left = this.#playAll(losers, 2 * node);
    const right = this.#playAll(losers, 2 * node + 1);
    const leftWins = this.#beats(left, right);
    losers[node] = leftWins ? right : left;
    return leftWins ? left : right;
  }

  #beats(a: number, b: number): boolean {
    const first = this.#keys[a];
    const second = this.#keys[b];
    if (first === ENDED || second === ENDED) return second === ENDED;
    return (compareKeys(first, second, 1) || a - b) < 0;
  }
}
