import { eastAsianWidth } from "get-east-asian-width";
import { checkType } from "../../_internal/check.ts";
import { styleEnd, UNSAFE } from "./_escapes.ts";

const ESCAPE = 0x1b;
const JOINER = 0x200d;
const KEYCAP = 0x20e3;
const EMOJI_STYLE = 0xfe0f;

// A code point's traits: its columns in the two low bits, and these flags.
const COLUMNS = 3;
const KNOWN = 4;
const PICTOGRAPH = 8;
const SKIN_TONE = 16;

// The soft hyphen and the Hangul fillers take room. Hangul vowels and finals are drawn inside the
// syllable before them.
const INVISIBLE =
  /(?![\xad\u115f\u3164\uffa0])[\p{Mn}\p{Me}\p{Cf}\p{DI}\u1160-\u11ff\ud7b0-\ud7ff]/u;

function findTraits(codePoint: number): number {
  const char = String.fromCodePoint(codePoint);
  const columns = UNSAFE.test(char) ? 1 : INVISIBLE.test(char) ? 0 : eastAsianWidth(codePoint);
  return columns | KNOWN |
    (/(?=\p{Emoji})\p{Extended_Pictographic}/u.test(char) ? PICTOGRAPH : 0) |
    (/\p{Emoji_Modifier}/u.test(char) ? SKIN_TONE : 0);
}

/** The traits of the first two planes, filled in as characters are met. */
const TRAITS = /* @__PURE__ */ new Uint8Array(0x20000);

function traitsOf(codePoint: number): number {
  if (codePoint >= TRAITS.length) return findTraits(codePoint);
  return TRAITS[codePoint] ||= findTraits(codePoint);
}

/** Whether a code point takes two columns by itself, as CJK characters and most emoji do. */
export function isWide(codePoint: number): boolean {
  return (traitsOf(codePoint) & COLUMNS) === 2;
}

function isKeycapBase(code: number): boolean {
  return (code >= 0x30 && code <= 0x39) || code === 0x23 || code === 0x2a;
}

/**
 * Walks `text` from `start` up to the first code point that would take it past `limit` columns.
 *
 * Only in an emoji sequence does a cluster's width differ from the sum of its code points', so
 * following those sequences gives the width by cluster with no segmenter.
 */
export function measure(text: string, limit: number, start = 0): { width: number; index: number } {
  let width = 0;
  let index = start;
  let emoji = 0; // The columns of the emoji sequence in progress, if any.
  while (index < text.length) {
    let code = text.charCodeAt(index);
    let next = index + 1;
    let columns = 1;
    if (code >= 0x20 && code < 0x7f) {
      emoji = 0;
    } else if (code === ESCAPE) {
      const end = styleEnd(text, index);
      if (end > index) {
        next = end;
        columns = 0;
      }
      emoji = 0;
    } else {
      if ((code & 0xfc00) === 0xd800) code = text.codePointAt(index)!;
      if (code > 0xffff) next++;
      const traits = traitsOf(code);
      columns = traits & COLUMNS;
      const joined = emoji > 0 && text.charCodeAt(index - 1) === JOINER;
      if (
        joined ? traits & PICTOGRAPH : emoji > 0 && (code === EMOJI_STYLE || traits & SKIN_TONE)
      ) {
        columns = 2 - emoji;
        emoji = 2;
      } else if (traits & PICTOGRAPH) {
        emoji = columns;
      } else if (code !== JOINER || joined) {
        emoji = 0;
        if ((code === EMOJI_STYLE || code === KEYCAP) && index > start) {
          columns = isKeycapBase(text.charCodeAt(index - 1)) ? 1 : 0;
        }
      }
    }
    if (width + columns > limit) break;
    width += columns;
    index = next;
  }
  return { width, index };
}

const PLAIN = /^[ -~]*$/;

/** Whether `text` is printable ASCII, in which each index is one column and one cluster. */
export function isPlain(text: string): boolean {
  return PLAIN.test(text);
}

/**
 * Returns the width of `text` in terminal columns.
 *
 * CJK characters and emoji sequences take 2; combining marks, colours and links take 0. Any other
 * control character takes 1, the width of the symbol that a cell shows for it.
 *
 * @example
 * ```ts
 * import { displayWidth } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(["abc", "東京", "👍🏿", "\x1b[1mok\x1b[0m"].map(displayWidth), [3, 4, 2, 2]);
 * ```
 */
export function displayWidth(text: string): number {
  checkType("measure text", "text", text, "string");
  // Fast path: printable ASCII.
  return isPlain(text) ? text.length : measure(text, Infinity).width;
}
