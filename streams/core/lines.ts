// The line splitter. It decodes many lines at once and serves them from that string, and only
// works out their length in bytes if something asks where the stream stands.

import { unitAt } from "../encoding/encoding.ts";
import { StreamError } from "../error.ts";
import type { Settings } from "../options.ts";
import { decode, textStart, tryDecode } from "./decode.ts";
import { MORE, type More, type ReadBuffer } from "./read_buffer.ts";

const LF = 0x0a;
const CR = 0x0d;

/** The most bytes decoded at once. A line that the caller keeps can hold its whole batch alive. */
const MAX_SPAN = 64 * 1024;

export class LineSplitter {
  readonly #buffer: ReadBuffer;
  readonly #settings: Settings;

  /** The batch: whole lines, with their endings. The next one starts at `#at`. */
  #text = "";
  #at = 0;
  /** The indices in `#text` of the next LF and CR, or its length. Stale when below `#at`. */
  #lf = -1;
  #cr = -1;
  #onlyLf = false;
  /** The index in the buffer at which the batch ends. */
  #batchEnd = 0;
  /** The lines served that `buffer.start` has not yet been moved past. */
  #served = 0;
  /**
   * The bytes to decode next time. It grows while only lines are read, and any other read resets
   * it, so that mixing lines with values never decodes much in vain.
   */
  #span = 0;
  /** The stream offsets between which no line ending is: a long line is searched only once. */
  #searchedFrom = -1;
  #searchedTo = 0;

  constructor(buffer: ReadBuffer, settings: Settings) {
    this.#buffer = buffer;
    this.#settings = settings;
  }

  /** The next line of the batch, if it has one. */
  next(): string | undefined {
    const text = this.#text;
    const at = this.#at;
    if (at >= text.length) return undefined;
    this.#served++;
    // Fast path: every line of the batch ends in LF.
    if (this.#onlyLf) {
      const end = text.indexOf("\n", at);
      this.#at = end + 1;
      return text.slice(at, end);
    }
    if (this.#lf < at) this.#lf = indexOrEnd(text, "\n", at);
    if (this.#cr < at) this.#cr = indexOrEnd(text, "\r", at);
    const end = Math.min(this.#lf, this.#cr);
    this.#at = this.#lf === end + 1 ? end + 2 : end + 1;
    return text.slice(at, end);
  }

  /** The next line, or `undefined` at the end. */
  read(): string | undefined | More {
    for (;;) {
      const line = this.next();
      if (line !== undefined) return line;
      const loaded = this.#load();
      if (loaded !== true) return loaded;
    }
  }

  /** The next line, unconsumed, or `undefined` at the end. */
  peek(): string | undefined | More {
    this.drop();
    const from = textStart(this.#buffer, this.#settings);
    if (from === MORE) return MORE;
    const to = this.#afterLine(from);
    if (to === MORE) return MORE;
    if (to === from) return undefined;
    return decode(this.#buffer, this.#settings, from, to).split(/[\r\n]/, 1)[0];
  }

  /** Moves `buffer.start` past the lines that have been served. */
  settle(): void {
    const buffer = this.#buffer;
    if (this.#served > 0 && this.#at >= this.#text.length) {
      buffer.start = this.#batchEnd;
    } else {
      for (let i = 0; i < this.#served; i++) {
        buffer.start = this.#afterEnding(this.#findEnding(buffer.start));
      }
    }
    this.#served = 0;
  }

  /** Settles, and forgets the rest of the batch, so that the bytes can be read some other way. */
  drop(): void {
    this.settle();
    this.#text = "";
    this.#span = 0;
  }

  /** Drops the batch and all that is known about bytes that are about to change. */
  reset(): void {
    this.drop();
    this.#searchedFrom = -1;
  }

  /** Decodes the next batch. Returns true, or `undefined` at the end. */
  #load(): true | undefined | More {
    const buffer = this.#buffer;
    const settings = this.#settings;
    this.settle();
    buffer.limit = 0;
    const from = textStart(buffer, settings);
    if (from === MORE) return MORE;
    const first = this.#afterLine(from);
    if (first === MORE) return MORE;

    const span = settings.encoding.charLength ? Math.min(this.#span, settings.maxLineLength) : 0;
    let to = this.#afterLastEnding(first, Math.min(from + span, buffer.end));
    let text = tryDecode(buffer, settings, from, to);
    this.#span = Math.min(4 * this.#span + 256, MAX_SPAN);
    if (text === undefined) {
      // Somewhere in the batch is a bad byte. The lines before it are due first.
      this.#span = 0;
      to = first;
      text = decode(buffer, settings, from, to);
    }
    buffer.start = text === "" ? to : from;
    this.#text = text;
    this.#at = 0;
    this.#lf = this.#cr = -1;
    this.#onlyLf = text.endsWith("\n") && !text.includes("\r");
    this.#batchEnd = to;
    return to > from || undefined;
  }

  #unitAt(at: number): number {
    const { encoding } = this.#settings;
    return at + encoding.unit <= this.#buffer.end ? unitAt(encoding, this.#buffer.bytes, at) : -1;
  }

  /** The index of the first CR or LF from `at` on, or else the index after the last whole unit. */
  #findEnding(at: number): number {
    const { encoding } = this.#settings;
    const { bytes, end } = this.#buffer;
    for (; at + encoding.unit <= end; at += encoding.unit) {
      const code = unitAt(encoding, bytes, at);
      if (code === LF || code === CR) break;
    }
    return at;
  }

  #afterEnding(at: number): number {
    const { unit } = this.#settings.encoding;
    return at + (this.#unitAt(at) === CR && this.#unitAt(at + unit) === LF ? 2 * unit : unit);
  }

  /** The index after the line at `from` and its ending. */
  #afterLine(from: number): number | More {
    const { base, end, ended } = this.#buffer;
    const { encoding, maxLineLength } = this.#settings;
    const position = base + from;
    const at = this.#findEnding(this.#searchedFrom === position ? this.#searchedTo - base : from);
    this.#searchedFrom = position;
    this.#searchedTo = base + at;
    if (at - from > maxLineLength) {
      const message = `Cannot read the line at position ${position}: ` +
        `it is longer than maxLineLength, ${maxLineLength} bytes`;
      throw new StreamError("too-long", message, { position });
    }
    const code = this.#unitAt(at);
    if (code < 0) return ended ? end : MORE;
    // Only the next unit tells whether a CR is the whole ending.
    if (code === CR && !ended && this.#unitAt(at + encoding.unit) < 0) return MORE;
    return this.#afterEnding(at);
  }

  /** The index after the last complete line ending between `from` and `to`, or else `from`. */
  #afterLastEnding(from: number, to: number): number {
    const { unit } = this.#settings.encoding;
    for (let at = to - (to - from) % unit; at > from; at -= unit) {
      const code = this.#unitAt(at - unit);
      if (code === LF) return at;
      if (code === CR && this.#unitAt(at) >= 0 && this.#unitAt(at) !== LF) return at;
    }
    return from;
  }
}

function indexOrEnd(text: string, char: string, from: number): number {
  const index = text.indexOf(char, from);
  return index < 0 ? text.length : index;
}
