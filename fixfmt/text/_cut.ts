// Shortening text on the boundaries of grapheme clusters.

import { blankStyles, makeSafe, onlyStyles } from "./_escapes.ts";
import { closeStyles } from "./_open_styles.ts";
import { displayWidth, measure } from "./width.ts";

/** Latin, Greek, Cyrillic, kana, ideographs and Hangul syllables: two of these never join. */
const NEVER_JOIN =
  /^[^\u0300-\u036f\u0483-\u3040\u3097-\u30a0\u30fd-\u4dff\ua000-\uabff\ud7a4-\uffff]*$/;

let segmenter: Intl.Segmenter | undefined;

/** The bounds of the grapheme cluster around `index`. */
export function clusterAround(text: string, index: number): { start: number; end: number } {
  // Fast path: neither neighbour can join, so the slow segmenter has nothing to add.
  if (NEVER_JOIN.test(text.slice(Math.max(index - 1, 0), index + 2))) {
    return { start: index, end: index + 1 };
  }
  segmenter ??= new Intl.Segmenter("en");
  // Blanked out, an escape's last letter cannot become the base of a mark that follows it.
  const { index: start, segment } = segmenter.segment(blankStyles(text)).containing(index)!;
  return { start, end: start + segment.length };
}

const JOINS_BACKWARD = /^(?:\u200d|\u20e3|\ufe0f|\p{Emoji_Modifier})/u;
const ZERO_WIDTH_SPACE = "\u200b";

/** Keeps the ends of `text` from forming an emoji, of another width, with what stands beside it. */
export function isolate(text: string): string {
  if (JOINS_BACKWARD.test(text)) text = ZERO_WIDTH_SPACE + text;
  return text.endsWith("\u200d") ? text + ZERO_WIDTH_SPACE : text;
}

/** No control, no surrogate, and nothing that joins. */
const HARMLESS = /^[ -~\xa0-\u200c\u2010-\u2027\u2070-\u20cf\u2100-\ud7ff\uff00-\uffef]*$/;

/** Makes `text` fit to stand beside any other: no controls, no open styles, no joining ends. */
export function contain(text: string, ansi: boolean): string {
  // Fast path: most text in most scripts.
  return HARMLESS.test(text) ? text : closeStyles(isolate(makeSafe(text, ansi)));
}

/**
 * Replaces part of `text` with `ellipsis`, so that it takes at most `width` columns. Both have been
 * through {@linkcode contain}, and `text` is wider than `width`.
 */
export function cut(text: string, width: number, ellipsis: string, position: number): string {
  const room = width - displayWidth(ellipsis);
  const headEnd = clusterAround(text, measure(text, Math.round(room * position)).index).start;
  const head = isolate(text.slice(0, headEnd));
  if (position === 1) return closeStyles(head + ellipsis);

  const hidden = displayWidth(text) - (position === 0 ? room : room - displayWidth(head));
  const tailStart = clusterAround(text, measure(text, hidden - 1).index).end;
  // The styles of the hidden part still apply to the tail.
  const styles = onlyStyles(text.slice(headEnd, tailStart));
  return closeStyles(head + ellipsis + styles + isolate(text.slice(tailStart)));
}
