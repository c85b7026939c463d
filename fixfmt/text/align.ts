import { checkChoice } from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";

/** The alignment of text in a cell. */
export type Align = "left" | "right" | "center";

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
