// Where the lines of a paragraph start and end.
//
// The paragraph has been through `makeSafe`. `bare` is the same with NULs for its escapes, so that
// a search in either direction can pass over them.

import { splitsPair } from "../../_internal/text.ts";
import { clusterAround } from "./_cut.ts";
import { blankStyles } from "./_escapes.ts";
import type { OpenStyles } from "./_open_styles.ts";
import { displayWidth, isWide, measure } from "./width.ts";

const BLANKED = 0;
const SPACE = 0x20;
const JOINER = 0x200d;
/** No character below this is wide, or joins another. */
const FIRST_MARK = 0x300;

/** Punctuation that may not start a line, and punctuation that may not end one. */
const CLOSING = "!),.:;?]}’”…、。〉》」』】〕・ー！），．：；？］｝";
const OPENING = "([{‘“〈《「『【〔（［｛";

/** Visible white space. A line keeps these characters, and may end after them. */
const SEPARATORS = "␉␋␌␍␤\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u200b\u205f";

function isSeparator(code: number): boolean {
  return code >= 0x2000 && code <= 0x2424 && SEPARATORS.includes(String.fromCharCode(code));
}

/** Whether a cluster starts at `index`, which has a space or a wide character on one side. */
function startsCluster(bare: string, index: number): boolean {
  const before = bare.charCodeAt(index - 1);
  const after = bare.charCodeAt(index);
  if (index === bare.length || (before < FIRST_MARK && after < FIRST_MARK)) return true;
  // Only across a joiner could the answer depend on more than the two neighbours.
  if (before === JOINER && after !== SPACE) return false;
  const from = Math.max(index - 2, 0);
  return clusterAround(bare.slice(from, index + 2), index - from).start === index - from;
}

/** Whether a line may end just before the character at `index`. */
function canBreak(bare: string, index: number): boolean {
  const after = bare.charCodeAt(index);
  if (after === BLANKED) return false;
  let last = index - 1;
  while (last > 0 && bare.charCodeAt(last) === BLANKED) last--;
  const before = bare.charCodeAt(last);
  if (before === SPACE || after === SPACE) return startsCluster(bare, index);
  if ((before < FIRST_MARK && after < FIRST_MARK) || splitsPair(bare, index)) return false;
  if (isSeparator(before)) return !isSeparator(after) && startsCluster(bare, index);
  const base = bare.codePointAt(splitsPair(bare, last) ? last - 1 : last)!;
  return (isWide(base) || isWide(bare.codePointAt(index)!)) && !OPENING.includes(bare[last]) &&
    !CLOSING.includes(bare[index]) && startsCluster(bare, index);
}

/** The end of the cluster at `index`, found without segmenting the rest of a long text. */
function clusterEnd(bare: string, index: number): number {
  for (let size = 16;; size *= 2) {
    const { end } = clusterAround(bare.slice(index, index + size), 0);
    if (end < size - 1) return index + end;
  }
}

/** Where to cut a word at or before `limit`. The line from `start` keeps at least one cluster. */
function cutWord(bare: string, start: number, limit: number, isEscaped: boolean): number {
  let end = start + clusterAround(bare.slice(start, limit + 2), limit - start).start;
  if (isEscaped) {
    let backslashes = 0;
    while (end - backslashes > start && bare[end - backslashes - 1] === "\\") backslashes++;
    end -= backslashes % 2;
    if (end === start && bare[start] === "\\") return clusterEnd(bare, start + 1);
  }
  return end > start ? end : clusterEnd(bare, start);
}

/** The end of the line from `start` to `end` without its last spaces; `start` if it is blank. */
function trimEnd(bare: string, start: number, end: number): number {
  for (let at = end - 1; at >= start; at--) {
    if (bare.charCodeAt(at) === SPACE) end = at;
    else if (bare.charCodeAt(at) !== BLANKED) return end;
  }
  return start;
}

/** The first index from `index` on that has something to show. */
function skipBlanks(bare: string, index: number): number {
  while (bare[index] === "\0" || (bare[index] === " " && startsCluster(bare, index + 1))) index++;
  return index;
}

/** A paragraph, and what is known of it. */
export interface Paragraph {
  text: string;
  /** Whether it is all printable ASCII. */
  isPlain: boolean;
  /** Whether a backslash in it must stay with the next character. */
  isEscaped: boolean;
  /** The styles that are open at its start; `undefined` if the text has had no escape so far. */
  styles: OpenStyles | undefined;
}

/** The start and the end of each line, in turn. A line takes as many words as fit in `width`. */
export function findLines(
  { text, isPlain, isEscaped, styles }: Paragraph,
  width: number,
): number[] {
  const bare = isPlain ? text : blankStyles(text);
  // Fast path: in printable ASCII, an index is a column.
  const reach = (start: number): number =>
    isPlain ? Math.min(start + width, text.length) : measure(text, width, start).index;

  /** Whether a line can hold the word at `start`, which goes on at least to `end`. */
  function wordFits(start: number, end: number): boolean {
    while (end < text.length && !canBreak(bare, end)) end++;
    return displayWidth(text.slice(start, end)) <= width;
  }

  function lineEnd(start: number): number {
    const limit = reach(start);
    if (limit === text.length) return limit;
    let word = limit;
    while (word > start && !canBreak(bare, word)) word--;
    // A word that no line can hold starts on this one.
    const isWhole = word > start && (word === limit || wordFits(word, limit));
    return isWhole ? word : cutWord(bare, start, limit, isEscaped);
  }

  const bounds = [];
  for (let start = 0; start < text.length;) {
    const end = lineEnd(start);
    let shownEnd = trimEnd(bare, start, end);
    // The end of a paragraph is no break, so spaces that can be seen there stay.
    if (end === text.length && shownEnd < end && styles?.paintsSpace(text, shownEnd)) {
      shownEnd = end;
    }
    if (shownEnd > start) bounds.push(start, shownEnd);
    start = skipBlanks(bare, end);
  }
  return bounds;
}
