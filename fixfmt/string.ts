import { checkChoice, checkObject, checkType, outOfRange } from "../_internal/check.ts";
import { spaces } from "../_internal/text.ts";
import { contain, cut } from "./_cut.ts";
import {
  type Align,
  checkColumn,
  checkLabel,
  checkSize,
  defineFormatter,
  type Formatter,
} from "./formatter.ts";
import { displayWidth, isPlain, measure } from "./width.ts";

/** Options for {@linkcode pad}. */
export interface PadOptions {
  /** Where the text sits. Defaults to "left". */
  align?: Align;
  /** The character that fills the rest, one column wide. Defaults to a space. */
  pad?: string;
  /** Whether colour and link escapes pass. If false, they are shown as text. Defaults to true. */
  ansi?: boolean;
}

/** Options for {@linkcode elide}. */
export interface ElideOptions {
  /** What stands for the part that is cut. Defaults to "…". */
  ellipsis?: string;
  /** Where to cut, from 0 (the start) to 1 (the end). Defaults to 1. */
  position?: number;
  /** Whether colour and link escapes pass. If false, they are shown as text. Defaults to true. */
  ansi?: boolean;
}

/** Options for {@linkcode fixedString}. */
export interface FixedStringOptions extends PadOptions, ElideOptions {
  /** The width of the cell, in columns. */
  size: number;
}

/** Throws unless `align` is an {@linkcode Align}. */
export function checkAlign(action: string, align: unknown): void {
  checkChoice(action, "align", align, ["left", "right", "center"]);
}

/** Adds `count` columns of `pad` around `text`. */
export function fill(text: string, count: number, align: Align, pad = " "): string {
  if (count <= 0) return text;
  if (align === "center") {
    return fill(fill(text, count >> 1, "right", pad), count - (count >> 1), "left", pad);
  }
  const padding = pad === " " ? spaces(count) : pad.repeat(count);
  return align === "left" ? text + padding : padding + text;
}

function checkPadding(action: string, options: PadOptions): Required<PadOptions> {
  checkObject(action, "options", options);
  const { align = "left", pad = " ", ansi = true } = options;
  checkAlign(action, align);
  if (pad !== " ") checkColumn(action, "pad", pad);
  checkType(action, "ansi", ansi, "boolean");
  return { align, pad, ansi };
}

function checkElision(action: string, size: number, options: ElideOptions): Required<ElideOptions> {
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
 * Lengthens `text` to `width` columns. Wider text is not cut. Control characters get stand-ins, and
 * open colours and links are closed.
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
  const safe = isPlain(text) ? text : contain(text, ansi);
  return fill(safe, width - displayWidth(safe), align, pad);
}

/**
 * Shortens `text` to `width` columns, never inside a grapheme cluster; a column left over by the
 * cut becomes a space. Narrower text is not padded. Control characters get stand-ins, and open
 * colours and links are closed.
 *
 * @example
 * ```ts
 * import { elide } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(elide("/usr/local/share/fonts", 12, { position: 0 }), "…share/fonts");
 * ```
 */
export function elide(text: string, width: number, options: ElideOptions = {}): string {
  checkType("elide", "text", text, "string");
  checkSize("elide", "width", width);
  checkObject("elide", "options", options);
  const { ellipsis, position, ansi } = checkElision("elide", width, options);
  const safe = contain(text, ansi);
  if (displayWidth(safe) <= width) return safe;
  const short = cut(safe, width, ellipsis, position);
  return short + spaces(width - displayWidth(short));
}

/**
 * A formatter that pads or elides strings to `size` columns.
 *
 * @example
 * ```ts
 * import { fixedString } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * const cell = fixedString({ size: 10 });
 * assertEquals(cell("testing"), "testing   ");
 * assertEquals(cell("Hello, world!"), "Hello, wo…");
 * ```
 */
export function fixedString(options: FixedStringOptions): Formatter<string> {
  const action = "make a string formatter";
  const { align, pad } = checkPadding(action, options);
  const { size } = options;
  checkSize(action, "size", size);
  const { ellipsis, position, ansi } = checkElision(action, size, options);

  function format(value: string): string {
    checkType("format a string", "the value", value, "string");
    // Fast path: printable ASCII that fits.
    if (value.length <= size && isPlain(value)) return fill(value, size - value.length, align, pad);
    const safe = contain(value, ansi);
    const { width } = measure(safe, Infinity);
    if (width <= size) return fill(safe, size - width, align, pad);
    const short = cut(safe, size, ellipsis, position);
    return fill(short, size - displayWidth(short), align, pad);
  }
  return defineFormatter(format, size, { kind: "string", align, options: { ...options } });
}
