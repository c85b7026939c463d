// Turns a line pattern into its plan: a flat list of steps, which never changes afterwards. Each
// step is a field or one end of an optional part, followed by the literal text up to the next step.

import { show } from "../../_internal/check.ts";
import { ParseError } from "../error.ts";
import type { Defaults } from "../time/options.ts";
import { codesOf } from "../token/_codes.ts";
import type { CustomReader } from "./_custom_types.ts";
import { type FieldReader, numberFieldReader, timeFieldReader } from "./_field_readers.ts";
import { type FieldPiece, type PatternPiece, piecesOf } from "./_syntax.ts";

/**
 * - "text" is a text or `word` field. "rest" is a text field that only the line's end can follow.
 * - "int" and "value" are read by a `FieldReader`, and "keyword" is one of `keywords`.
 * - "open" starts an optional part, and "close" ends it.
 * - "literal" has only its literal, and "end" is the end of the line.
 */
type StepKind =
  | "text"
  | "rest"
  | "int"
  | "value"
  | "keyword"
  | "open"
  | "close"
  | "literal"
  | "end";

const NO_STOPS = /* @__PURE__ */ new Uint8Array(0);

/** All kinds of step have the same properties, so the engine sees one hidden class in the matcher. */
class DraftStep {
  readonly index: number;
  kind: StepKind;
  /** The "open" of the innermost optional part around this step. */
  readonly part: PatternStep | undefined;
  /** For an "open", its "close". For a "close", its "open". */
  partner: PatternStep | undefined = undefined;

  /** The literal text that follows, with one space for each run of spaces. */
  literal = "";
  codes: readonly number[] = [];

  /** `undefined` if the step is not a field, and "" if its value is dropped. */
  name: string | undefined = undefined;
  /** Whether the name has a "?" after it. */
  mayBeMissing = false;
  /** Whether the record holds an option for the field. */
  isOption = false;
  /** Whether the field's value is its text in the line. */
  keepsText = false;
  /** The type as the pattern spells it, or "". */
  typeName = "";
  reader: FieldReader | undefined = undefined;
  convert: ((text: string) => unknown) | undefined = undefined;
  /** Longest first. */
  keywords: readonly string[] = [];

  /** Whether the text field is a `word`. */
  isWord = false;
  /** Whether the text field must stay between the line's quotes. */
  isQuoted = false;
  /** The characters before which the text field may end, or `undefined` for any character. */
  stops: string | undefined = undefined;
  /** For each ASCII code, 1 if it is in `stops`. A space there stands for a tab too. */
  asciiStops: Uint8Array = NO_STOPS;
  /** Whether the text field may end at the end of the line. */
  mayEnd = false;
  /** The first character of the text field's literal, or "" if it has none. */
  stop = "";

  /** Whether the step can match in more than one way from the same index. */
  hasAlternatives = false;
  /** Whether the line cannot match once this step has run out of alternatives. */
  isDecisive = false;

  constructor(index: number, kind: StepKind, part: PatternStep | undefined) {
    this.index = index;
    this.kind = kind;
    this.part = part;
  }
}

export type PatternStep = Readonly<DraftStep>;

/** The options of `linePattern`, checked. */
export interface PatternSettings {
  escapedQuotes: boolean | "keep";
  binary: boolean;
  timeDefaults: Defaults;
  types: ReadonlyMap<string, CustomReader>;
}

function keywordsOf(pattern: string, type: string, offset: number, custom: string[]): string[] {
  const keywords = type.split("|").sort((a, b) => b.length - a.length);
  if (keywords.length === 1) {
    const names = [...custom, "word", "int", "float", "hex", "int64", "size"].join(", ");
    const known = `${names}, a time such as %F, words such as on|off, or the option \`types\``;
    throw new ParseError(pattern, offset, `${show(type)} is not a type; use ${known}`);
  }
  if (keywords.includes("")) {
    throw new ParseError(pattern, offset, 'a word is empty; put "?" after the name instead');
  }
  return keywords;
}

function setField(
  step: DraftStep,
  pattern: string,
  { name, mayBeMissing, type, typeOffset }: FieldPiece,
  { types, binary, timeDefaults }: PatternSettings,
): void {
  step.name = name;
  step.mayBeMissing = mayBeMissing;
  step.isOption = mayBeMissing || step.part !== undefined;
  step.typeName = type ?? "";
  const custom = type === undefined ? undefined : types.get(type);
  if (custom !== undefined) {
    step.kind = "value";
    step.keepsText = true;
    step.reader = custom.reader;
    step.convert = custom.convert;
  } else if (type === undefined || type === "word") {
    step.keepsText = true;
    step.isWord = type === "word";
  } else {
    step.reader = type.includes("%")
      ? timeFieldReader(pattern, typeOffset, type, timeDefaults)
      : numberFieldReader(type, binary, pattern.charAt(typeOffset + type.length + 1));
    step.kind = step.reader === undefined ? "keyword" : type === "int" ? "int" : "value";
    if (!step.reader) step.keywords = keywordsOf(pattern, type, typeOffset, [...types.keys()]);
  }
}

function countQuotes(piece: PatternPiece): number {
  return piece.kind === "literal" ? piece.text.split('"').length - 1 : 0;
}

/** What can come next in a line: one of `chars` (any, if that is `undefined`), or the line's end. */
interface Lookahead {
  chars: string | undefined;
  mayEnd: boolean;
}

const ANYTHING: Lookahead = { chars: undefined, mayEnd: true };

function either(a: Lookahead, b: Lookahead): Lookahead {
  if (a.chars === undefined || b.chars === undefined) return ANYTHING;
  return { chars: [...new Set(a.chars + b.chars)].join(""), mayEnd: a.mayEnd || b.mayEnd };
}

function setStops(step: DraftStep, { chars, mayEnd }: Lookahead): void {
  if (chars === "" && !step.isWord) step.kind = "rest";
  step.stops = chars;
  step.mayEnd = mayEnd;
  step.stop = step.literal.charAt(0);
  step.asciiStops = new Uint8Array(128).fill(+(chars === undefined));
  for (const code of codesOf(chars?.replace(" ", " \t") ?? "")) step.asciiStops[code] = 1;
}

/** Tells each text field where it may end, from what the steps after it can start with. */
function lookAhead(steps: readonly DraftStep[]): void {
  const starts = new Array<Lookahead>(steps.length);
  let next: Lookahead = { chars: "", mayEnd: true };
  for (const step of steps.toReversed()) {
    if (step.literal !== "") next = { chars: [...step.literal][0], mayEnd: false };
    if (step.kind === "text") setStops(step, next);
    if (step.kind === "open") next = either(next, starts[step.partner!.index]);
    else if (step.name !== undefined) next = ANYTHING;
    starts[step.index] = next;
  }
}

function hasAlternatives({ kind, isWord, stop, mayBeMissing }: PatternStep): boolean {
  // A word that a space follows can end only at its first blank.
  if (kind === "text") return !(isWord && stop === " ");
  return kind === "open" || kind === "keyword" || (mayBeMissing && kind !== "rest");
}

/**
 * A step is decisive if no step before it has alternatives. Unquoted text is also decisive if those
 * alternatives can only make it start later: when it fails, it has tried every end that a later
 * start could reach.
 */
function markDecisive(steps: readonly DraftStep[]): void {
  let [isAfterAlternatives, movesForward] = [false, true];
  for (const step of steps) {
    const { kind } = step;
    const isUnquotedText = kind === "text" && !step.isQuoted;
    step.hasAlternatives = hasAlternatives(step);
    step.isDecisive = !isAfterAlternatives || (isUnquotedText && !step.isWord && movesForward);
    // From a later start, a time or a user's type may end earlier. An integer never does.
    movesForward &&= isUnquotedText || kind === "literal" ||
      (!step.hasAlternatives && (kind === "int" || !isAfterAlternatives));
    isAfterAlternatives ||= step.hasAlternatives;
  }
}

/** @throws {ParseError} If `pattern` is not valid. */
export function planPattern(pattern: string, settings: PatternSettings): readonly PatternStep[] {
  const pieces = piecesOf(pattern);
  const steps: DraftStep[] = [];
  const allQuotes = pieces.reduce((sum, piece) => sum + countQuotes(piece), 0);
  let quotes = 0;
  let part: PatternStep | undefined;

  function add(kind: StepKind): DraftStep {
    const step = new DraftStep(steps.length, kind, part);
    steps.push(step);
    return step;
  }

  for (const piece of pieces) {
    if (piece.kind === "literal") {
      quotes += countQuotes(piece);
      // A space after a tab starts a new step. The matcher then enters a long run of blanks from
      // its middle only at the start of a literal, which is where the memo can notice a repeat.
      for (const [i, text] of piece.text.split(/(?<=\t)(?= )/).entries()) {
        const step = i === 0 && steps.length > 0 ? steps.at(-1)! : add("literal");
        step.literal = text;
        step.codes = codesOf(text);
      }
    } else if (piece.kind === "field") {
      const step = add("text");
      setField(step, pattern, piece, settings);
      step.isQuoted = settings.escapedQuotes !== false && step.kind === "text" &&
        quotes % 2 === 1 && quotes < allQuotes;
    } else if (piece.kind === "open") {
      part = add("open");
    } else {
      const open = steps[part!.index];
      part = open.part;
      const close = add("close");
      [open.partner, close.partner] = [close, open];
    }
  }
  add("end");
  lookAhead(steps);
  markDecisive(steps);
  return steps;
}
