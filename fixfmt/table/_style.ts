// What each style of table draws around its cells.

import { dropStyles, makeSafe } from "../text/_escapes.ts";
import type { Align } from "../text/align.ts";
import { elide } from "../text/pad.ts";
import { displayWidth } from "../text/width.ts";

interface ColumnShape {
  width: number;
  align: Align;
}

/** The text before, between and after the cells of a line. */
export type Frame = readonly [before: string, between: string, after: string];

export interface TableStyle {
  frame: Frame;
  /** The line under the headers. */
  rule(columns: readonly ColumnShape[]): string;
  top?(columns: readonly ColumnShape[]): string;
  bottom?(columns: readonly ColumnShape[]): string;
  /** Escapes a cell's text, in a style that has markup. */
  escape?(text: string): string;
  /** The narrowest column that the style can draw. */
  minWidth: number;
}

export function framed([before, between, after]: Frame, cells: readonly string[]): string {
  return before + cells.join(between) + after;
}

function line(frame: Frame, char: string): (columns: readonly ColumnShape[]) => string {
  return (columns) => framed(frame, columns.map(({ width }) => char.repeat(width)));
}

function markdownRule({ width, align }: ColumnShape): string {
  return (align === "center" ? ":" : "-") + "-".repeat(width - 2) + (align === "left" ? "-" : ":");
}

/** Markdown has no colours or terminal links, so their escapes are dropped. */
function escapeMarkdown(text: string): string {
  return makeSafe(dropStyles(text), false).replace(/[\\`*_[\]<>|~&$]/g, "\\$&");
}

export function unescapeMarkdown(text: string): string {
  return text.replace(/\\(.)/g, "$1");
}

/** A newline inside a cell of markdown. */
export const LINE_BREAK = "<br>";

/** Escapes as much of `text` as then fits. It is cut first, so no backslash loses its character. */
export function elideEscaped(
  text: string,
  width: number,
  escape: (text: string) => string,
): string {
  let escaped = escape(text);
  for (let size = width; displayWidth(escaped) > width;) {
    escaped = escape(elide(text, size).trimEnd());
    size -= Math.ceil((displayWidth(escaped) - width) / 2);
  }
  return escaped;
}

export const TABLE_STYLES: Record<"plain" | "box" | "markdown", TableStyle> = {
  plain: { frame: ["", "  ", ""], rule: /* @__PURE__ */ line(["", "  ", ""], "-"), minWidth: 1 },
  box: {
    frame: ["│ ", " │ ", " │"],
    top: /* @__PURE__ */ line(["┌─", "─┬─", "─┐"], "─"),
    rule: /* @__PURE__ */ line(["├─", "─┼─", "─┤"], "─"),
    bottom: /* @__PURE__ */ line(["└─", "─┴─", "─┘"], "─"),
    minWidth: 1,
  },
  markdown: {
    frame: ["| ", " | ", " |"],
    rule: (columns) => framed(["| ", " | ", " |"], columns.map(markdownRule)),
    escape: escapeMarkdown,
    minWidth: 3,
  },
};
