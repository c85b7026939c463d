// Finds line endings among the buffered bytes, in any encoding. Every index is into the buffer.

import { MORE, type More } from "../_more.ts";
import { unitAt } from "../encoding/_encoding.ts";
import type { Settings } from "../options.ts";
import type { ReadBuffer } from "./_read_buffer.ts";

const CR = 0x0d;

/** The result of `afterLine` for a line longer than `maxLineLength`. */
export const TOO_LONG = -1;

export class LineEndings {
  readonly #buffer: ReadBuffer;
  readonly #settings: Settings;
  /**
   * A range of stream offsets that has no line ending, so that a long line is searched only once.
   */
  #searchedFrom = -1;
  #searchedTo = 0;

  constructor(buffer: ReadBuffer, settings: Settings) {
    this.#buffer = buffer;
    this.#settings = settings;
  }

  /** Forgets what is known about bytes that are about to change. */
  reset(): void {
    this.#searchedFrom = -1;
  }

  /** The index after the line at `from`, or `undefined` if the bytes so far do not finish it. */
  afterLine(from: number): number | typeof TOO_LONG | undefined {
    const { base, end, isComplete } = this.#buffer;
    const { maxLineLength, newline, encoding } = this.#settings;
    const position = base + from;
    const at = this.find(this.#searchedFrom === position ? this.#searchedTo - base : from);
    this.#searchedFrom = position;
    this.#searchedTo = base + at;
    const length = this.lengthAt(at);
    // At the very end, half an ending belongs to the line.
    const isText = isComplete && length === MORE && newline !== undefined &&
      at + encoding.unit <= end;
    if ((isText ? at + encoding.unit : at) - from > maxLineLength) return TOO_LONG;
    return length === MORE ? undefined : at + length;
  }

  /**
   * The index after the last line at `from`, which the end of the stream finishes. A last CR is an
   * ending then, though half a code unit may follow it.
   */
  afterLastLine(from: number): number {
    const { base, end } = this.#buffer;
    const at = Math.max(this.#searchedTo - base, from);
    return this.isLastCr(at) ? at + this.#settings.encoding.unit : end;
  }

  /** Whether a CR at `at` ends a line, given that no LF can follow it. */
  isLastCr(at: number): boolean {
    return this.#settings.newline === undefined && this.#unitAt(at) === CR;
  }

  /** The index after the last whole line ending between `from` and `to`, or else `from`. */
  afterLastEnding(from: number, to: number): number {
    const { unit } = this.#settings.encoding;
    for (let at = to - (to - from) % unit - unit; at >= from; at -= unit) {
      const length = this.lengthAt(at);
      if (length !== MORE && length > 0 && at + length <= to) return at + length;
    }
    return from;
  }

  #unitAt(at: number): number {
    const { encoding } = this.#settings;
    return at + encoding.unit <= this.#buffer.end ? unitAt(encoding, this.#buffer.bytes, at) : -1;
  }

  /** The bytes in the line ending at `at`: 0 if there is none, or MORE if later bytes decide. */
  lengthAt(at: number): number | More {
    const { newline, encoding: { unit, lineFeed = 0x0a } } = this.#settings;
    const code = this.#unitAt(at);
    if (code < 0) return MORE;
    if (newline === "\x85") return this.#nextLineAt(at);
    if (code === lineFeed) return newline === undefined || newline === "\n" ? unit : 0;
    if (code === 0) return newline === "\0" ? unit : 0;
    if (code !== CR || newline === "\n" || newline === "\0") return 0;
    if (newline === "\r") return unit;
    const next = this.#unitAt(at + unit);
    return next < 0 ? MORE : next === lineFeed ? 2 * unit : newline === undefined ? unit : 0;
  }

  #nextLineAt(at: number): number | More {
    const { unit, nextLine } = this.#settings.encoding;
    for (const [i, wanted] of nextLine!.entries()) {
      const code = this.#unitAt(at + i * unit);
      if (code !== wanted) return code < 0 ? MORE : 0;
    }
    return nextLine!.length * unit;
  }

  /**
   * The index, from `at` on, of the first line ending or of the first byte that later bytes may
   * make into one.
   */
  find(at: number): number {
    const { newline, encoding: { unit, lineFeed = 0x0a, nextLine } } = this.#settings;
    const { bytes, end } = this.#buffer;
    // Every line ending starts with one of these two bytes.
    const first = newline === "\x85"
      ? nextLine![0]
      : newline === "\0"
      ? 0
      : newline === "\n"
      ? lineFeed
      : CR;
    const second = newline === undefined ? lineFeed : first;
    for (;; at += unit) {
      // Fast path: bytes that start no ending.
      if (unit === 1) { while (at < end && bytes[at] !== first && bytes[at] !== second) at++; }
      if (this.lengthAt(at) !== 0) return at;
    }
  }
}
