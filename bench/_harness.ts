// What the benchmarks share: repeatable data, and groups whose results are checked equal.

import { deepStrictEqual } from "node:assert";
import { register } from "./_timer.ts";

/** The same numbers from 0 up to 1 on every run. */
function randomSource(seed = 1): () => number {
  return () => {
    seed = Math.imul(seed, 1_664_525) + 1_013_904_223 | 0;
    return (seed >>> 0) / 2 ** 32;
  };
}

export const random: () => number = randomSource();

export function pick<T>(choices: readonly T[]): T {
  return choices[Math.floor(random() * choices.length)];
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** An amount of either sign, below a million, with all the decimals of a computed value. */
export function amount(): number {
  return pick([1, 1, 1, -1]) * (0.01 + random()) * 10 ** Math.floor(random() * 6);
}

/** A word of 3 to 12 ASCII letters. */
export function word(): string {
  return String.fromCharCode(...times(3 + random() * 10, () => 97 + random() * 26));
}

/** A word, or CJK, accents, colour or emoji. */
export function mixedWord(): string {
  return pick([
    word,
    () => String.fromCharCode(...times(2 + random() * 4, () => 0x4e00 + random() * 20_000)),
    () => word() + pick(["é", "ü", "e\u0301", "ñ"]),
    () => `\x1b[3${pick([1, 2, 4])}m${word()}\x1b[39m`,
    () => pick(["👍🏿", "🎉", "👨‍👩‍👧", "🇳🇴", "🚀"]),
  ])();
}

/** Where results go, so that the compiler cannot drop the work. */
export const kept: { value?: unknown } = {};

/** A name that starts with this is a yardstick, and not a peer. */
export const YARDSTICK = "yardstick: ";

/** Benchmarks `platen` beside the others, after checking that all return the same. */
export async function compare(
  group: string,
  contenders: Record<string, () => unknown>,
): Promise<void> {
  const expected = await contenders.platen();
  const jobs: Record<string, () => void | Promise<void>> = {};
  for (const [name, run] of Object.entries(contenders)) {
    const result = run();
    deepStrictEqual(await result, expected, `${name} differs in "${group}"`);
    jobs[name] = result instanceof Promise
      ? async () => void (kept.value = await run())
      : () => void (kept.value = run());
  }
  register(group, jobs);
}

/** {@linkcode compare} for functions that make text from each of `items`. */
export function compareText<T>(
  group: string,
  items: T[],
  contenders: Record<string, (item: T) => string>,
): void {
  const jobs: Record<string, () => void> = {};
  for (const [name, format] of Object.entries(contenders)) {
    deepStrictEqual(
      items.map((item) => format(item)),
      items.map((item) => contenders.platen(item)),
      `${name} differs in "${group}"`,
    );
    jobs[name] = () => {
      let sum = 0;
      // Reading a character makes the engine finish a string that it has only planned to join.
      for (const item of items) sum += format(item).charCodeAt(1);
      kept.value = sum;
    };
  }
  register(group, jobs);
}

/** Stops Platen from generating code, as in a page. The peers still may. */
export function actAsPage(): void {
  Object.assign(globalThis, { document: {} });
}
