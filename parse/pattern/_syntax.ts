// Splits a line pattern into pieces: literal text, fields, and the two ends of each optional part.

import { show } from "../../_internal/check.ts";
import { ParseError } from "../error.ts";

/** `{name?:type}`. */
export interface FieldPiece {
  kind: "field";
  /** "" if the value is dropped. */
  name: string;
  mayBeMissing: boolean;
  /** `undefined` for text. */
  type: string | undefined;
  /** Where the type starts in the pattern. */
  typeOffset: number;
}

/** In the text of a literal, one space stands for each run of spaces. */
export type PatternPiece = FieldPiece | { kind: "literal"; text: string } | {
  kind: "open" | "close";
};

const NOT_IN_NAME = /[^\p{L}\p{M}\p{N}_$@.-]/u;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** The field in the braces at `start` and `end`. */
function fieldAt(pattern: string, start: number, end: number): FieldPiece {
  const inside = pattern.slice(start + 1, end);
  const [head] = inside.split(":", 1);
  const mayBeMissing = head.endsWith("?");
  const name = mayBeMissing ? head.slice(0, -1) : head;
  const stray = NOT_IN_NAME.exec(name);
  if (stray) {
    const problem = `a field's name cannot hold ${show(stray[0])}`;
    const advice = 'a type follows ":", and a brace is written "{{"';
    throw new ParseError(pattern, start + 1 + stray.index, `${problem}; ${advice}`);
  }
  const type = head === inside ? undefined : inside.slice(head.length + 1);
  return { kind: "field", name, mayBeMissing, type, typeOffset: start + head.length + 2 };
}

/** @throws {ParseError} If the braces or the names in `pattern` are not valid. */
export function piecesOf(pattern: string): PatternPiece[] {
  const pieces: PatternPiece[] = [];
  const names = new Set<string>();
  /** Where the optional parts that are still open start. */
  const openings: number[] = [];

  function fail(offset: number, problem: string): never {
    throw new ParseError(pattern, offset, problem);
  }

  function addText(char: string): void {
    const last = pieces.at(-1);
    if (last?.kind === "literal") last.text += char;
    else pieces.push({ kind: "literal", text: char });
  }

  function addField(start: number): number {
    const end = pattern.indexOf("}", start);
    if (end < 0 || pattern.lastIndexOf("{", end) > start) {
      fail(start, 'the field is never closed; a brace is written "{{"');
    }
    const field = fieldAt(pattern, start, end);
    if (names.has(field.name)) fail(start, `the name ${show(field.name)} is used twice`);
    if (field.name !== "") names.add(field.name);
    pieces.push(field);
    return end;
  }

  // A literal with a lone surrogate could match half of a pair in the line.
  const half = pattern.search(LONE_SURROGATE);
  if (half >= 0) fail(half, "the pattern has half of a surrogate pair");

  for (let at = 0; at < pattern.length; at++) {
    const char = pattern[at];
    if (char === "}" && openings.length > 0) {
      openings.pop();
      pieces.push({ kind: "close" });
    } else if ((char === "{" || char === "}") && pattern[at + 1] === char) {
      addText(pattern[at++]);
    } else if (char === "}") {
      fail(at, 'nothing is open here; a brace is written "}}"');
    } else if (pattern.startsWith("{?", at)) {
      openings.push(at++);
      pieces.push({ kind: "open" });
    } else if (char === "{") {
      at = addField(at);
    } else if (char !== " " || pattern[at - 1] !== " ") {
      addText(char);
    }
  }
  if (openings.length > 0) fail(openings.at(-1)!, "the optional part is never closed");
  return pieces;
}
