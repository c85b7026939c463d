// The switch with which the tests run both a plain engine and the fast one that stands for it.
// A pattern, struct, layout, summary or pipeline reads the switch once, when it is made.

/**
 * "auto": a fast engine starts after its warm-up. "off": it never starts. "eager": it starts at the
 * first use.
 */
export type FastPathMode = "auto" | "off" | "eager";

/** Generating code takes about as long as this many uses of the plain code save. */
const WARM_UP = 4096;

let mode: FastPathMode = "auto";

/** Sets the switch. Only tests and benchmarks call this. */
export function setFastPaths(value: FastPathMode): void {
  mode = value;
}

/**
 * How many uses the plain code serves before the fast engine starts. It is 0 for "eager", and
 * `Infinity` for "off".
 */
export function warmUpUses(): number {
  return mode === "auto" ? WARM_UP : mode === "eager" ? 0 : Infinity;
}

/** Whether to use a fast path that needs no warm-up. */
export function hasFastPaths(): boolean {
  return mode !== "off";
}
