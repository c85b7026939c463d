import { checkObject, checkType, outOfRange } from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";
import { checkColumn, checkLabel, checkSize } from "./_cell_options.ts";
import { contain, cut } from "./_cut.ts";
import { type Align, checkAlign, fill } from "./align.ts";
import { displayWidth, isPlain } from "./width.ts";

/** Options for {@linkcode pad}. */
export interface PadOptions {
  /** The alignment of the text. Defaults to "left". */
  align?: Align;
  /** The character that fills the rest, one column wide. Defaults to a space. */
  pad?: string;
  /** Whether to keep colour and link escapes. If false, they show as text. Defaults to true. */
  ansi?: boolean;
}

/** Options for {@linkcode elide}. */
export interface ElideOptions {
  /** The text that replaces the removed part. Defaults to "…". */
  ellipsis?: string;
  /** Where to cut, from 0 (the start) to 1 (the end). Defaults to 1. */
  position?: number;
  /** Whether to keep colour and link escapes. If false, they show as text. Defaults to true. */
  ansi?: boolean;
}

export function checkPadding(action: string, options: PadOptions): Required<PadOptions> {
  checkObject(action, "options", options);
  const { align = "left", pad = " ", ansi = true } = options;
  checkAlign(action, align);
  if (pad !== " ") checkColumn(action, "pad", pad);
  checkType(action, "ansi", ansi, "boolean");
  return { align, pad, ansi };
}

export function checkElision(
  action: string,
  size: number,
  options: ElideOptions,
): Required<ElideOptions> {
  const { position = 1, ansi = true, ellipsis: given = "…" } = options;
  checkType(action, "ansi", ansi, "boolean");
  const ellipsis = checkLabel(action, "ellipsis", given, ansi);
  if (displayWidth(ellipsis) > size) {
    throw outOfRange(action, "ellipsis", `no wider than the ${size} columns of the cell`, given);
  }
  checkType(action, "position", position, "number");
  if (!(position >= 0 && position <= 1)) {
    throw outOfRange(action, "position", "from 0 to 1", position);
  }
  return { ellipsis, position, ansi };
}

/**
 * Pads `text` to `width` columns. Wider text is not cut. Control characters are replaced by visible
 * symbols, and any open colour or link is closed.
 *
 * @example
 * ```ts
 * import { pad } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(pad("東京", 6, { align: "right", pad: "." }), "..東京");
 * ```
 */
export function pad(text: string, width: number, options: PadOptions = {}): string {
  checkType("pad", "text", text, "string");
  checkSize("pad", "width", width);
  const { align, pad, ansi } = checkPadding("pad", options);
  // Fast path: printable ASCII.
  if (isPlain(text)) return fill(text, width - text.length, align, pad);
  const safe = contain(text, ansi);
  return fill(safe, width - displayWidth(safe), align, pad);
}

/**
 * Shortens `text` to `width` columns, with an ellipsis. It never splits a grapheme cluster, and
 * fills a leftover column with a space. Narrower text is not padded. Control characters are
 * replaced by visible symbols, and any open colour or link is closed.
 *
 * @example
 * ```ts
 * import { elide } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(elide("/usr/local/share/fonts", 12, { position: 0 }), "…share/fonts");
 * ```
 */
export function elide(text: string, width: number, options?: ElideOptions): string {
  checkType("elide", "text", text, "string");
  checkSize("elide", "width", width);
  // Fast path: printable ASCII, and the usual ellipsis at the end.
  if (options === undefined && width > 0 && isPlain(text)) {
    return text.length <= width ? text : text.slice(0, width - 1) + "…";
  }
  if (options === undefined) options = {};
  checkObject("elide", "options", options);
  const { ellipsis, position, ansi } = checkElision("elide", width, options);
  const safe = contain(text, ansi);
  if (displayWidth(safe) <= width) return safe;
  const short = cut(safe, width, ellipsis, position);
  return short + spaces(width - displayWidth(short));
}
