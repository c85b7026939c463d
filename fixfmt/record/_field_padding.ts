// The padding around a value in its columns.

import type { Align } from "../text/align.ts";

const SPACE = 0x20;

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
export function unpad(
  line: string,
  align: Align,
  start = 0,
  end = line.length,
  pad = SPACE,
): string {
  if (align !== "right") end = skipPadBack(line, start, end, pad);
  if (align !== "left") start = skipPad(line, start, end, pad);
  return line.slice(start, end);
}

export function isAllSpaces(text: string): boolean {
  return skipPad(text, 0, text.length) === text.length;
}
