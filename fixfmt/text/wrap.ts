import { checkObject, checkType } from "../../_internal/check.ts";
import { findLines } from "./_breaks.ts";
import { checkLimit } from "./_cell_options.ts";
import { isolate } from "./_cut.ts";
import { makeSafe } from "./_escapes.ts";
import { OpenStyles } from "./_open_styles.ts";
import { isPlain } from "./width.ts";

/** Options for {@linkcode wrap}. */
export interface WrapOptions {
  /** Whether to keep colour and link escapes. If false, they show as text. Defaults to true. */
  ansi?: boolean;
}

/**
 * {@linkcode wrap}, without checks. With `escape`, each paragraph is escaped before it is wrapped.
 */
export function wrapLines(
  text: string,
  width: number,
  ansi: boolean,
  escape?: (text: string) => string,
): string[] {
  const lines: string[] = [];
  const paragraphs = text.includes("\n") ? text.split(/\r?\n/) : [text];
  let styles: OpenStyles | undefined;
  for (let p = 0; p < paragraphs.length; p++) {
    const given = escape ? escape(paragraphs[p]) : paragraphs[p];
    const plain = isPlain(given);
    const safe = plain ? given : makeSafe(given, ansi);
    if (!plain && safe.includes("\x1b")) styles ??= new OpenStyles();
    const bounds = findLines({ text: safe, isPlain: plain, isEscaped: !!escape, styles }, width);
    if (bounds.length === 0 && p < paragraphs.length - 1) lines.push("");

    let applied = 0;
    for (let i = 0; i < bounds.length; i += 2) {
      const part = safe.slice(bounds[i], bounds[i + 1]);
      let line = plain ? part : isolate(part);
      if (styles) {
        // Escapes among the spaces at a break are not written, but they count.
        styles.apply(safe.slice(applied, bounds[i]));
        line = styles.opening() + line;
        styles.apply(part);
        line += styles.closing();
        applied = bounds[i + 1];
      }
      lines.push(line);
    }
    styles?.apply(safe.slice(applied));
  }
  return lines;
}

/**
 * Breaks `text` into lines of at most `width` columns: at its newlines, at spaces, after tabs, and
 * between CJK characters. A word that is too long is cut, but never inside a grapheme cluster.
 * Spaces at a break are dropped, and an empty text has no lines.
 *
 * Control characters are replaced by visible symbols. Colours and links are closed at the end of
 * each line, and opened again on the next.
 *
 * @example
 * ```ts
 * import { wrap } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(wrap("green tea, or 抹茶ラテ", 10), ["green tea,", "or 抹茶ラ", "テ"]);
 * assertEquals(wrap("\x1b[1mup\ndown", 10), ["\x1b[1mup\x1b[0m", "\x1b[1mdown\x1b[0m"]);
 * ```
 */
export function wrap(text: string, width: number, options: WrapOptions = {}): string[] {
  checkType("wrap", "text", text, "string");
  checkLimit("wrap", "width", width);
  checkObject("wrap", "options", options);
  const { ansi = true } = options;
  checkType("wrap", "ansi", ansi, "boolean");
  return wrapLines(text, width, ansi);
}
