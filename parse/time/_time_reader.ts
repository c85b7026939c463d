import { checkType } from "../../_internal/check.ts";
import { type FaultClass, readTimePattern } from "../../_internal/time_pattern.ts";
import { ParseError } from "../error.ts";
import { codeAt, codesOf, FAILED, isDigit, isSpace } from "../token/_codes.ts";
import { instantOf } from "./_instant.ts";
import {
  isGap,
  type NumericPart,
  type PartReader,
  partReaderOf,
  readParts,
} from "./_part_readers.ts";
import { PART_COUNT, planTime, TimePart, type TimePlan } from "./_time_plan.ts";
import type { Defaults } from "./options.ts";

/** Digits, signs and white space all come before the letters. */
const NINE = 0x39;

/** Shared by all readers, since no code of the caller's runs while it is in use. */
const parts = /* @__PURE__ */ new Float64Array(PART_COUNT);

/** A compiled time pattern. `parseTime` and `linePattern` both use it. */
export class TimeReader {
  /** The time that `read` last found, in milliseconds since 1970. */
  time = NaN;
  /** Whether a time may start with `code`. It may give false positives. */
  readonly mayStart: (code: number) => boolean;
  readonly #plan: TimePlan;
  readonly #readers: (PartReader | NumericPart)[];
  /** The text before each reader, and after the last. */
  readonly #literals: number[][];
  /** Tests for the leading whitespace that the pattern either always skips or always refuses. */
  readonly #isLead: ((code: number) => boolean) | undefined;
  /** A run of zeros so long that only `%s` or `%Q` can read it; or "" if the pattern has neither. */
  readonly #zeros: string;

  /** Throws a `Fault` if `pattern` is not valid. */
  constructor(pattern: string, Fault: FaultClass = ParseError) {
    checkType("parse", "the pattern", pattern, "string");
    const { fields, after } = readTimePattern(pattern, Fault);
    this.#plan = planTime(pattern, fields, Fault);
    this.#readers = fields.map((_, i) => partReaderOf({ fields, after }, i, this.#plan));
    this.#literals = [...fields.map(({ before }) => before), after].map(codesOf);

    // At whitespace, "%.f" reads nothing.
    const first = fields.find(({ before, letter }) => before !== "" || letter !== ".f");
    this.#isLead = isGap(codeAt(first?.before ?? after, 0)) ? isGap : first && isSpace;
    const letter = fields[0]?.before === "" ? fields[0].letter : "?";
    if ("aAbBpP".includes(letter)) this.mayStart = (code) => !isDigit(code);
    else this.mayStart = "YymdeHI".includes(letter) ? (code) => code <= NINE : () => true;
    this.#zeros = this.#plan.epoch === "" ? "" : "0".repeat(9 * pattern.length);
  }

  /** Reads at `at` into `time`, and returns the index after what it read, or `FAILED`. */
  read(text: string, at: number, defaults: Defaults): number {
    for (let part = 0; part < PART_COUNT; part++) parts[part] = 0;
    parts[TimePart.offset] = defaults.offset;
    const end = readParts(this.#readers, this.#literals, text, at, parts);
    if (end === FAILED) return FAILED;
    this.time = instantOf(this.#plan, parts, defaults);
    return Number.isNaN(this.time) ? FAILED : end;
  }

  /** Whether reading at `at` and at `at + 1` must end alike, as inside a run of spaces or zeros. */
  readsAlike(text: string, at: number): boolean {
    if (this.#isLead?.(codeAt(text, at))) return this.#isLead(codeAt(text, at + 1));
    return this.#zeros !== "" && text.startsWith(this.#zeros, at);
  }
}
