// Finding a value inside its padding, by index.

import type { Align } from "../text/align.ts";

export const SPACE = 0x20;

/** The index after the run of the character `pad` at `start`, and at most `end`. */
export function skipPad(line: string, start: number, end: number, pad = SPACE): number {
  const step = pad > 0xffff ? 2 : 1;
  while (start < end && line.codePointAt(start) === pad) start += step;
  return start;
}

/** The index before the run of the character `pad` that ends at `end`, and at least `start`. */
export function skipPadBack(line: string, start: number, end: number, pad = SPACE): number {
  const step = pad > 0xffff ? 2 : 1;
  while (end > start && line.codePointAt(end - step) === pad) end -= step;
  return end;
}

/** The text from `start` to `end`, without the padding that aligning it would have added. */
export function unpad(line: string, start: number, end: number, align: Align, pad = SPACE): string {
  if (align !== "right") end = skipPadBack(line, start, end, pad);
  if (align !== "left") start = skipPad(line, start, end, pad);
  return line.slice(start, end);
}

/** `text` without blanks at either end. Unlike `trim`, it keeps tabs and other white space. */
export function trimBlanks(text: string): string {
  return unpad(text, 0, text.length, "center");
}

export function isBlank(text: string): boolean {
  return skipPad(text, 0, text.length) === text.length;
}
