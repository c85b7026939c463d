// Matches the literal text of a line pattern, and classifies the characters that end a field.

import { codeAt, FAILED, SPACE } from "../token/_codes.ts";

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const QUOTE = 0x22;
export const BACKSLASH = 0x5c;

export function isBlank(code: number): boolean {
  return code === SPACE || code === TAB;
}

/** Whether `code` is a space, tab, CR or LF. */
export function endsWord(code: number): boolean {
  return code <= SPACE && (isBlank(code) || code === LF || code === CR);
}

/** The index of the first space, tab, CR or LF from `at` on, or the end of the line. */
export function skipWord(line: string, at: number): number {
  while (at < line.length && !endsWord(line.charCodeAt(at))) at++;
  return at;
}

/** The length of `line` without the spaces at its end. */
export function trimmedLength(line: string): number {
  let length = line.length;
  while (length > 0 && line.charCodeAt(length - 1) === SPACE) length--;
  return length;
}

/** The index after any spaces and tabs at `at`. */
export function skipBlanks(line: string, at: number): number {
  while (isBlank(codeAt(line, at))) at++;
  return at;
}

/**
 * Matches `codes[first..]` at `at`, and returns the index after the match, or `FAILED`. A space in
 * `codes` matches a whole run of spaces and tabs.
 */
export function skipPatternLiteral(
  line: string,
  at: number,
  codes: readonly number[],
  first = 0,
): number {
  for (let i = first; i < codes.length; i++) {
    const code = codeAt(line, at++);
    if (codes[i] === SPACE && isBlank(code)) at = skipBlanks(line, at);
    else if (code !== codes[i]) return FAILED;
  }
  return at;
}

/** Whether `\"` or `\\` is at `at`. */
export function isEscape(line: string, at: number): boolean {
  if (codeAt(line, at) !== BACKSLASH) return false;
  const next = codeAt(line, at + 1);
  return next === QUOTE || next === BACKSLASH;
}

/** `text` with `\"` and `\\` read as one character each. */
export function unescapeQuotes(text: string): string {
  return text.replace(/\\(["\\])/g, "$1");
}
