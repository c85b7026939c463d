// Where in a file to start following it.

import { LineEndings } from "../core/_line_endings.ts";
import { ReadBuffer } from "../core/_read_buffer.ts";
import type { Settings } from "../options.ts";
import type { WatchedFile } from "./_watched_file.ts";

/** How many bytes before an anchor are compared, to notice that the file was rewritten. */
export const WITNESS_LENGTH = 512;

/** An offset in a file, and the bytes that were just before it when it was read. */
export interface Anchor {
  offset: number;
  witness: Uint8Array;
}

export const START: Anchor = { offset: 0, witness: /* @__PURE__ */ new Uint8Array(0) };

/** The anchor at `offset`, or the start if the file is shorter than that. */
export function anchorAt(file: WatchedFile, offset: number): Anchor {
  const length = Math.min(offset, WITNESS_LENGTH);
  const witness = file.read(new Uint8Array(length), offset - length);
  return witness.length === length ? { offset, witness } : START;
}

/** The anchor at `index` in a buffer that still has the bytes before it. */
export function anchorIn({ base, bytes }: ReadBuffer, index: number): Anchor {
  return { offset: base + index, witness: bytes.slice(Math.max(index - WITNESS_LENGTH, 0), index) };
}

/** The index of the first byte from `from` on that is not 0, or else `to`. */
export function afterZeros(bytes: Uint8Array, from: number, to: number): number {
  while (from < to && bytes[from] === 0) from++;
  return from;
}

const WINDOW = 2 ** 16;
/** The most bytes in a line ending, and so the overlap of two windows. */
const OVERLAP = 8;

/** The anchor after the last whole line, which is searched for backwards, a window at a time. */
export function afterLastLine(file: WatchedFile, settings: Settings): Anchor {
  const buffer = new ReadBuffer();
  const endings = new LineEndings(buffer, settings);
  for (let to = file.size;;) {
    // Any multiple of 4 is the start of a code unit.
    const from = Math.max(to - to % 4 - WINDOW, 0);
    buffer.reset(Math.max(from - WITNESS_LENGTH, 0));
    buffer.commit(file.read(buffer.reserve(to - buffer.base), buffer.base).length);
    const first = from - buffer.base;
    if (first < buffer.end) {
      const after = endings.afterLastEnding(first, buffer.end);
      const isHole = afterZeros(buffer.bytes, 0, buffer.end) === buffer.end;
      if (after > first || isHole) return anchorIn(buffer, after);
    }
    if (from === 0) return START;
    to = from + OVERLAP;
  }
}
