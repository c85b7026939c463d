// Divides a line among the steps of a pattern. This file defines what a pattern matches.
//
// The matcher makes one pass, in which each step takes its first alternative: text ends as early as
// it can, and an optional part is present. That is nearly always right. If a step fails, the matcher
// backtracks to the latest step that has another alternative, and starts a new pass from there.
//
// Why the time is linear in the line. Whether the rest of a pattern matches depends only on the step
// and on the index in the line, and not on how the matcher got there. So if it arrives at the same
// step and index twice, the first visit has failed, and the second can stop at once. `SearchMemo`
// records the visits. There are (steps × indices) of them, and each costs a constant: a long run of
// digits or blanks is recorded as one visit, and so is read once.
//
// For example, take `{a},{b},{n:int}` and the line `p,q,r,s`:
//
//   a = "p"    b = "q"     n fails at "r"
//              b = "q,r"   n fails at "s"
//              b reaches the end of the line, and has now visited indices 2 to 7
//   a = "p,q"  b starts at index 4, which it has visited, and fails at once
//
// Without the memo, b would scan the rest of the line again for each end of a. Two shortcuts spare
// most lines the memo, and only ever remove visits: `isDecisive` in the plan, and `bound` below.

import { splitsPair } from "../../_internal/text.ts";
import { SAFE_DIGITS } from "../number/_digits.ts";
import { codeAt, FAILED, isDigit, MINUS, ZERO } from "../token/_codes.ts";
import type { Diagnosis } from "./_diagnosis.ts";
import {
  endsWord,
  isBlank,
  isEscape,
  QUOTE,
  skipBlanks,
  skipPatternLiteral,
  skipWord,
  trimmedLength,
} from "./_literal.ts";
import { SearchMemo } from "./_memo.ts";
import type { PatternStep } from "./_pattern_plan.ts";

/**
 * The memo is made once (retries × line length) passes this number. Most searches end sooner, and
 * the work that they may repeat is bounded by it.
 */
const MEMO_THRESHOLD = 16_384;

/** The `choice` of an "open" step whose part is left out. */
const LEFT_OUT = 1;

/**
 * What one step took of the latest line. A step occurs at most once in a pass, so the captures are
 * the whole stack that backtracking needs.
 */
export class StepCapture {
  start = 0;
  end = 0;
  /** Which alternative the step took, from 0. A text field is told by its `end` instead. */
  choice = 0;
  /** The value of a number, a time or a keyword, or `undefined` if the field is missing. */
  value: unknown = undefined;
}

/**
 * All the state that changes from line to line. The next call of `matches` overwrites it, so the
 * captures must be copied out before any code of the user's runs: that code may use the same pattern.
 */
export class Matcher {
  /** One for each step. */
  readonly captures: readonly StepCapture[];
  /** Whether the line has a backslash that a quoted field must mind. */
  hasBackslash = false;

  readonly #steps: readonly PatternStep[];
  readonly #memoThreshold: number;
  readonly #hasQuotedField: boolean;
  #trimmedLength = 0;
  /** `undefined` until it matters. */
  #hasTab: boolean | undefined = undefined;
  #memo: SearchMemo | undefined = undefined;
  #diagnosis: Diagnosis | undefined = undefined;

  constructor(steps: readonly PatternStep[], memoThreshold: number = MEMO_THRESHOLD) {
    this.captures = steps.map(() => new StepCapture());
    this.#steps = steps;
    this.#memoThreshold = memoThreshold;
    this.#hasQuotedField = steps.some(({ isQuoted }) => isQuoted);
  }

  /** Whether the steps cover `line`. Each failure of a step is reported to `diagnosis`. */
  matches(line: string, diagnosis: Diagnosis | undefined): boolean {
    this.#trimmedLength = trimmedLength(line);
    this.#hasTab = undefined;
    this.hasBackslash = this.#hasQuotedField && line.indexOf("\\") >= 0;
    this.#diagnosis = diagnosis;

    const reached = this.#pass(line, 0, 0, 0, line.length + 1);
    const isMatch = reached === this.#steps.length || this.#backtrack(line, reached);
    this.#memo = this.#diagnosis = undefined;
    return isMatch;
  }

  /** Whether `step` is inside an optional part that is left out, so that its capture is stale. */
  isLeftOut(step: PatternStep): boolean {
    for (let part = step.part; part !== undefined; part = part.part) {
      if (this.captures[part.index].choice === LEFT_OUT) return true;
    }
    return false;
  }

  /**
   * Runs the steps from `index` at `at`, and returns the index of the step that fails, or the number
   * of steps. The first step starts with the alternative `choice`, and if it is text, ends before
   * `bound`.
   */
  #pass(line: string, index: number, at: number, choice: number, bound: number): number {
    const steps = this.#steps;
    const { captures } = this;
    for (;; index++, choice = 0, bound = line.length + 1) {
      const step = steps[index];
      const capture = captures[index];
      capture.start = at;
      switch (step.kind) {
        case "text":
          if (choice > 0) at = this.#nextEnd(step, line, capture.end);
          else if (step.isWord && !step.mayBeMissing) at = this.#firstWordEnd(step, line, at);
          if (at !== FAILED) at = this.#text(step, capture, line, at, bound);
          break;
        case "int":
          at = this.#int(step, capture, line, at, choice);
          break;
        case "value":
        case "keyword":
          at = this.#value(step, capture, line, at, choice);
          break;
        case "rest":
          at = capture.end = Math.max(at, this.#trimmedLength);
          break;
        case "open": {
          const next = choice === 0 ? this.#literal(step, line, at) : FAILED;
          capture.choice = next === FAILED ? LEFT_OUT : 0;
          if (next === FAILED) index = step.partner!.index - 1;
          else at = next;
          break;
        }
        case "end":
          if (at >= this.#trimmedLength) return index + 1;
          this.#diagnosis?.note("end", step, at);
          return index;
        default:
          at = this.#literal(step, line, at);
      }
      if (at === FAILED) return index;
    }
  }

  /** Whether another alternative before the step `index`, which has failed, leads to a match. */
  #backtrack(line: string, index: number): boolean {
    const steps = this.#steps;
    const { captures } = this;
    let untilMemo = this.#memoThreshold;
    let bound = line.length + 1;
    while (!steps[index].isDecisive) {
      const { kind, isQuoted, isWord, part, partner } = steps[index];
      // This field has tried every end from its start, and every match passes through it. So an
      // earlier text field need not reach that start, which rejects most lines with no retry.
      if (kind === "text" && !isQuoted && !isWord && part === undefined) {
        bound = captures[index].start;
      }

      const wasLeftOut = kind === "close" && captures[partner!.index].choice === LEFT_OUT;
      index = wasLeftOut ? partner!.index : index - 1;
      const capture = captures[index];
      if (!canRetry(steps[index], capture, bound)) continue;

      if ((untilMemo -= line.length + 1) < 0) this.#memo ??= new SearchMemo(line, steps.length);
      const reached = this.#pass(line, index, capture.start, capture.choice + 1, bound);
      if (reached === steps.length) return true;
      if (reached !== index) bound = line.length + 1;
      index = reached;
    }
    return false;
  }

  /** Matches the literal of `step` at `at`, and returns the index after it, or `FAILED`. */
  #literal(step: PatternStep, line: string, at: number): number {
    if (this.#memo?.visitLiteral(step, at) === false) return FAILED;
    const next = skipPatternLiteral(line, at, step.codes);
    if (next === FAILED && step.kind !== "text") this.#diagnosis?.note("literal", step, at);
    return next;
  }

  /** The index after the first character of a word that starts at `at`, or `FAILED`. */
  #firstWordEnd(step: PatternStep, line: string, at: number): number {
    const end = this.#nextEnd(step, line, at);
    if (end <= line.length) return end;
    this.#diagnosis?.note("value", step, at);
    return FAILED;
  }

  /**
   * Ends a text field at the first index from `from`, and before `bound`, that has its literal.
   * Returns the index after the literal, or `FAILED`.
   */
  #text(step: PatternStep, capture: StepCapture, line: string, from: number, bound: number) {
    const { stop } = step;
    const canSearch = stop !== "" && this.#memo === undefined &&
      !(stop === " " && (this.#hasTab ??= line.includes("\t"))) &&
      !(step.isQuoted && this.hasBackslash);
    if (!canSearch) return this.#walk(step, capture, line, from, bound);
    const next = searchText(step, capture, line, from, bound);
    const diagnosis = this.#diagnosis;
    if (diagnosis === undefined) return next;
    // Only the walk can tell how far a field got before it failed.
    if (next === FAILED && diagnosis.isFirstTry(step)) {
      return this.#walk(step, capture, line, from, bound);
    }
    diagnosis.noteText(step, from, true);
    return next;
  }

  /** Does the work of `#text` in every case, by looking at each character. */
  #walk(step: PatternStep, capture: StepCapture, line: string, end: number, bound: number) {
    let reached = end;
    let next = FAILED;
    for (; end < bound; end = this.#nextEnd(step, line, end)) {
      if (this.#memo?.visitField(step, end) === false) break;
      reached = end;
      if (!isStop(step, line, end) && !(step.mayEnd && end >= this.#trimmedLength)) continue;
      next = this.#literal(step, line, end);
      if (next !== FAILED) break;
    }
    capture.end = end;
    this.#diagnosis?.noteText(step, reached, next !== FAILED);
    return next;
  }

  /** The next index after `end` at which a text field could end. It is past the line if none is. */
  #nextEnd(step: PatternStep, line: string, end: number): number {
    const code = codeAt(line, end);
    if (step.isWord && endsWord(code)) return line.length + 1;
    if (step.isQuoted) {
      if (code === QUOTE) return line.length + 1;
      if (isEscape(line, end)) return end + 2;
    }
    // The literal would take the rest of this run of blanks from any index in it. With a memo, each
    // index must still be visited, so that a later start inside the run is noticed.
    const isRun = step.stop === " " && isBlank(code) && this.#memo === undefined;
    return isRun ? skipBlanks(line, end) : end + 1;
  }

  #int(step: PatternStep, capture: StepCapture, line: string, at: number, choice: number): number {
    if (choice === 0 && this.#memo === undefined) {
      // The common case: a few digits with no sign, and then the literal.
      let value = 0;
      let end = at;
      for (let code; isDigit(code = codeAt(line, end)); end++) value = value * 10 + (code - ZERO);
      const next = end > at && end - at <= SAFE_DIGITS
        ? skipPatternLiteral(line, end, step.codes)
        : FAILED;
      if (next !== FAILED) {
        capture.choice = 0;
        capture.value = value;
        return next;
      }
    }
    return this.#value(step, capture, line, at, choice);
  }

  /**
   * Takes the first alternative, from `choice` on, that the literal follows. They are the value or
   * each keyword, and then, if the field may be missing, "-" and nothing.
   */
  #value(step: PatternStep, capture: StepCapture, line: string, at: number, choice: number) {
    const count = step.reader === undefined ? step.keywords.length : 1;
    for (; choice < (step.mayBeMissing ? count + 2 : count); choice++) {
      let end: number;
      if (choice < count) {
        end = this.#read(step, capture, line, at, choice);
      } else {
        capture.value = undefined;
        end = choice > count ? at : codeAt(line, at) === MINUS ? at + 1 : FAILED;
      }
      const next = end === FAILED ? FAILED : this.#literal(step, line, end);
      if (next === FAILED) continue;
      capture.end = end;
      capture.choice = choice;
      return next;
    }
    return FAILED;
  }

  #read(step: PatternStep, capture: StepCapture, line: string, at: number, choice: number): number {
    const { reader } = step;
    let end: number;
    if (reader === undefined) {
      const keyword = capture.value = step.keywords[choice];
      end = line.startsWith(keyword, at) ? at + keyword.length : FAILED;
    } else {
      if (this.#memo?.visitField(step, at) === false) return FAILED;
      end = reader.mayStart(codeAt(line, at)) ? reader.read(line, at, capture) : FAILED;
    }
    if (end === FAILED) this.#diagnosis?.note("value", step, at);
    return end;
  }
}

/** Does the work of `Matcher.#text` with `indexOf`, where only one character can start the literal. */
function searchText(
  { stop, codes, isQuoted, isWord }: PatternStep,
  capture: StepCapture,
  line: string,
  end: number,
  bound: number,
): number {
  if (isWord) bound = Math.min(bound, skipWord(line, end) + 1);
  if (isQuoted && stop !== '"') bound = Math.min(bound, line.indexOf('"', end) + 1 || bound);
  while ((end = line.indexOf(stop, end)) >= 0 && end < bound) {
    const after = stop === " " ? skipBlanks(line, end + 1) : end + 1;
    const next = skipPatternLiteral(line, after, codes, 1);
    if (next !== FAILED) {
      capture.end = end;
      return next;
    }
    if (isQuoted && stop === '"') break;
    end = after;
  }
  return FAILED;
}

/** Whether what follows the text field `step` can start with the character at `at`. */
function isStop({ asciiStops, stops }: PatternStep, line: string, at: number): boolean {
  if (at === line.length) return false;
  const code = line.charCodeAt(at);
  if (code < asciiStops.length) return asciiStops[code] === 1;
  return (stops === undefined || stops.includes(line[at])) && !splitsPair(line, at);
}

/** Whether `step` could take something other than it has. A text field must end before `bound`. */
function canRetry(step: PatternStep, { end, choice }: StepCapture, bound: number): boolean {
  if (!step.hasAlternatives) return false;
  return step.kind === "text" ? end + 1 < bound : step.kind !== "open" || choice !== LEFT_OUT;
}
