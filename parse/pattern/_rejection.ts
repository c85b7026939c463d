// How the readers behind `linePattern`, `lineVariants` and `logfmt` report a line that does not match.

import { show } from "../../_internal/check.ts";

/** Why a line does not match. */
export interface LineMismatch {
  offset: number;
  problem: string;
  /** How far the pattern got, if that is not `offset`. `lineVariants` compares patterns by this. */
  reach?: number;
  /** What the user's own code threw. */
  cause?: unknown;
}

/**
 * The result for a line that does not match. Finding the reason costs more than the match itself,
 * and `match` does not need it, so it is found only on request. `explain` never calls a `convert`.
 */
export class Rejection {
  readonly explain: (line: string) => LineMismatch;

  constructor(explain: (line: string) => LineMismatch) {
    this.explain = explain;
  }
}

export type ReadOrReject<T> = (line: string) => T | Rejection;

/** The message of something that the user's code threw. */
export function messageOfThrown(thrown: unknown): string {
  const { message } = Object(thrown);
  return typeof message === "string" ? message : show(thrown);
}
