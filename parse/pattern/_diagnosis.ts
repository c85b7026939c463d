// Works out why a line does not match, from the failures that the matcher reports.

import { show } from "../../_internal/check.ts";
import { splitsPair } from "../../_internal/text.ts";
import { codeAt, SPACE } from "../token/_codes.ts";
import { isBlank, skipBlanks } from "./_literal.ts";
import type { PatternStep } from "./_pattern_plan.ts";
import type { LineMismatch } from "./_rejection.ts";

/** What a step did not find: its value, its literal, the end of its text, or the end of the line. */
type Wanted = "value" | "literal" | "stop" | "end";

interface StepFailure {
  wanted: Wanted;
  step: PatternStep;
  /** How many characters of the step's literal did match. */
  matched: number;
}

const LINE_END = "the end of the line";

function showLiteral(literal: string): string {
  return literal === " " ? "a space" : show(literal);
}

function expectations({ wanted, step, matched }: StepFailure): string[] {
  switch (wanted) {
    case "value":
      if (step.isWord) return ["a word"];
      return step.reader ? [step.reader.expected] : step.keywords.map(show);
    case "literal":
      return [showLiteral(step.literal.slice(matched))];
    case "stop":
      return [...step.stops ?? ""].map(showLiteral).concat(
        step.isWord && step.mayEnd ? LINE_END : [],
      );
    case "end":
      return [LINE_END];
  }
}

/** It keeps only the failures that are furthest into the line, and words them only at the end. */
export class Diagnosis {
  readonly #line: string;
  readonly #steps: readonly PatternStep[];
  readonly #isLeftOut: (step: PatternStep) => boolean;
  readonly #textsTried: boolean[] = [];
  #offset = -1;
  #failures: StepFailure[] = [];
  /** The field that the first of `#failures` is in, or is after. */
  #field: PatternStep | undefined = undefined;

  constructor(
    line: string,
    steps: readonly PatternStep[],
    isLeftOut: (step: PatternStep) => boolean,
  ) {
    this.#line = line;
    this.#steps = steps;
    this.#isLeftOut = isLeftOut;
  }

  /** `step` did not find what it `wanted` at `at`. */
  note(wanted: Wanted, step: PatternStep, at: number): void {
    const line = this.#line;
    let matched = 0;
    if (wanted === "literal") {
      for (const code of step.codes) {
        if (code === SPACE && isBlank(codeAt(line, at))) at = skipBlanks(line, at);
        else if (code === codeAt(line, at)) at++;
        else break;
        matched++;
      }
      if (splitsPair(step.literal, matched)) [at, matched] = [at - 1, matched - 1];
    }
    if (at < this.#offset) return;
    if (at > this.#offset) {
      this.#offset = at;
      this.#failures = [];
      let field = step;
      while (field.index > 0 && (field.name === undefined || this.#isLeftOut(field))) {
        field = this.#steps[field.index - 1];
      }
      this.#field = field;
    }
    this.#failures.push({ wanted, step, matched });
  }

  /** Whether the text field `step` has not been tried before in this line. */
  isFirstTry(step: PatternStep): boolean {
    return !this.#textsTried[step.index];
  }

  /**
   * The text field `step` has found an end, or has reached `at` without one. Only a failure of its
   * first try counts. Every retry fails sooner or later by reaching the end of the line.
   */
  noteText(step: PatternStep, at: number, hasEnded: boolean): void {
    if (!hasEnded && this.isFirstTry(step)) this.note(step.literal ? "literal" : "stop", step, at);
    this.#textsTried[step.index] = true;
  }

  toMismatch(): LineMismatch {
    const expected = [...new Set(this.#failures.flatMap(expectations))].join(" or ");
    const relation = this.#failures[0].wanted === "value" ? "for" : "after";
    const field = this.#field!.name ? ` ${relation} the field ${show(this.#field!.name)}` : "";
    return { offset: this.#offset, problem: `expected ${expected}${field}` };
  }
}
