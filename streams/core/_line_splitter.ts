// The line splitter. It decodes many lines at once and serves them from that string, and only
// works out their length in bytes when the stream's position is needed.

import { MORE, type More } from "../_more.ts";
import { decode, decodeWhole, tryDecode } from "../encoding/_transcode.ts";
import { badData, StreamError } from "../error.ts";
import type { Settings } from "../options.ts";
import { LineEndings, TOO_LONG } from "./_line_endings.ts";
import type { MarkFinder } from "./_byte_order_mark.ts";
import type { ReadBuffer } from "./_read_buffer.ts";

/** The most bytes decoded at once. A line that the caller keeps can hold its whole batch alive. */
const MAX_SPAN = 64 * 1024;

/** What an attempt to decode the next batch has found. */
type LoadResult =
  /** A batch is decoded. It is empty only at the end of the stream. */
  | "batch"
  /** The next line is above `maxLineLength`. Its start is decoded, and its rest must be skipped. */
  | "cut line"
  /** The stream ends inside a line, and the caller wants only whole lines. */
  | "unfinished line"
  /** The buffer does not hold a whole line yet. */
  | More;

export class LineSplitter {
  /** The offset of a line that is too long, while the rest of it is being skipped. */
  cutAt: number | undefined;
  /** The part of that line that is kept. */
  #cutText = "";
  /** The offset of the line that was served last, if that was a cut line. */
  #lastCutAt: number | undefined;
  /** The offset from which no line is started. */
  #stopAt = Infinity;

  readonly #buffer: ReadBuffer;
  readonly #settings: Settings;
  readonly #mark: MarkFinder;
  readonly #endings: LineEndings;

  /** The batch: whole lines with their endings, or else the last line. The next starts at `#at`. */
  #text = "";
  #at = 0;
  /** What ends every line of the batch, or "" where LF, CRLF and CR may be mixed. */
  #ending = "";
  /** The indices in `#text` of the next LF and CR, or its length. Stale when below `#at`. */
  #lf = -1;
  #cr = -1;
  /** The indices in the buffer between which the batch lies. */
  #batchStart = 0;
  #batchEnd = 0;
  /** The lines served that `buffer.start` has not yet been moved past. */
  #served = 0;
  /**
   * The bytes to decode next time. It grows while only lines are read, and any other read resets
   * it, so that mixing lines with values wastes little decoding.
   */
  #span = 0;

  constructor(buffer: ReadBuffer, settings: Settings, mark: MarkFinder) {
    this.#buffer = buffer;
    this.#settings = settings;
    this.#mark = mark;
    this.#endings = new LineEndings(buffer, settings);
  }

  /** The next line of the batch, if it has one. */
  next(keepEnds: boolean): string | undefined {
    const text = this.#text;
    const at = this.#at;
    if (at >= text.length) return undefined;
    this.#served++;
    const ending = this.#ending;
    let end: number;
    if (ending.length > 0) {
      end = indexOrEnd(text, ending, at);
      this.#at = end + ending.length;
    } else {
      if (this.#lf < at) this.#lf = indexOrEnd(text, "\n", at);
      if (this.#cr < at) this.#cr = indexOrEnd(text, "\r", at);
      end = Math.min(this.#lf, this.#cr);
      this.#at = this.#lf === end + 1 ? end + 2 : end + 1;
    }
    return text.slice(at, keepEnds ? this.#at : end);
  }

  /** The next line, or `undefined` at the end. Unless `partial`, an unfinished one is the end. */
  read(keepEnds: boolean, partial: boolean): string | undefined | More {
    const line = this.next(keepEnds);
    if (line !== undefined) return line;
    this.#lastCutAt = undefined;
    const loaded = this.#load(partial);
    if (loaded === MORE) return MORE;
    if (loaded === "cut line") return this.#passRest(keepEnds, partial);
    if (loaded === "unfinished line") return this.#noLine();
    // A batch with no text may still have bytes: a byte-order mark, or escape sequences.
    if (this.#text === "") this.#buffer.moveTo(this.#batchEnd);
    return this.next(keepEnds) ?? this.#noLine();
  }

  /** The next line, unconsumed, or `undefined` at the end. */
  peek(): string | undefined | More {
    if (this.#at >= this.#text.length) {
      const loaded = this.#load(true);
      if (loaded === MORE) return MORE;
      if (loaded === "cut line") return this.#cutText;
    }
    const at = this.#at;
    const served = this.#served;
    const line = this.next(false);
    this.#at = at;
    this.#served = served;
    // A last line may have grown by the time that it is read.
    if (this.#buffer.ended) this.drop();
    return line ?? this.#noLine();
  }

  /**
   * Serves only lines that start before the stream offset `offset`, and gives MORE after those. The
   * caller reads nothing but lines, so batches have their full size from the start.
   */
  stopBefore(offset: number): void {
    this.#stopAt = offset;
    this.#span = MAX_SPAN;
  }

  /** The stream offset of the line that was served last, or of the next line after a `settle`. */
  lastLineOffset(): number {
    if (this.#served === 0) return this.#lastCutAt ?? this.#buffer.position;
    // Settling all lines but the last keeps the cost linear when this is called for every line.
    this.#skipLines(this.#served - 1);
    this.#served = 1;
    return this.#buffer.position;
  }

  /** Throws if the stream starts like a compressed file. */
  checkNotCompressed(): void {
    const advice = this.#settings.adviceOnFormat?.();
    if (advice) throw new StreamError("decode", `Cannot read text: ${advice}`, { position: 0 });
  }

  /** Moves `buffer.start` past the lines that have been served. */
  settle(): void {
    if (this.#served === 0) return;
    const buffer = this.#buffer;
    if (this.#at >= this.#text.length) {
      buffer.moveTo(this.#batchEnd);
    } else if (this.#text.length === this.#batchEnd - this.#batchStart) {
      // Fast path: no text is longer than its bytes, so here each index stands for one byte.
      buffer.moveTo(this.#batchStart + this.#at);
    } else this.#skipLines(this.#served);
    this.#served = 0;
  }

  /** Settles, and forgets the rest of the batch, so that the bytes can be read some other way. */
  drop(): void {
    this.settle();
    this.#text = "";
    this.#span = 0;
    this.cutAt = undefined;
  }

  /** Drops the batch and all that is known about bytes that are about to change. */
  reset(): void {
    this.drop();
    this.#endings.reset();
  }

  /** Moves `buffer.start` past `count` lines of the batch. */
  #skipLines(count: number): void {
    let at = Math.max(this.#buffer.start, this.#batchStart);
    for (let i = 0; i < count; i++) at = this.#endings.afterLine(at)!;
    this.#buffer.moveTo(at);
  }

  /** The end of the lines. If an error follows the data, MORE makes the caller fill, and get it. */
  #noLine(): undefined | More {
    return this.#buffer.ended ? undefined : MORE;
  }

  /** Decodes the next batch. Unless `partial`, it leaves a last line that has no ending. */
  #load(partial: boolean): LoadResult {
    if (this.cutAt !== undefined) return "cut line";
    const buffer = this.#buffer;
    const settings = this.#settings;
    this.settle();
    buffer.forbidDirectReads();
    if (buffer.position >= this.#stopAt) return MORE;
    const from = this.#mark.textStart();
    if (from === MORE) return MORE;
    let first = this.#endings.afterLine(from);
    if (first === TOO_LONG) return this.#cut(from);
    if (first === undefined) {
      if (!buffer.isComplete) return MORE;
      if (!partial) return "unfinished line";
      first = this.#endings.afterLastLine(from);
    }

    const span = settings.encoding.charLength ? Math.min(this.#span, settings.maxLineLength) : 0;
    const limit = Math.min(from + span, buffer.end, this.#stopAt - buffer.base);
    let to = this.#endings.afterLastEnding(first, limit);
    let text = tryDecode(settings, buffer.bytes.subarray(from, to));
    this.#span = Math.min(4 * this.#span + 256, MAX_SPAN);
    if (text === undefined) {
      // The batch has a bad byte somewhere. The lines before that byte must be served first.
      this.#span = 0;
      to = first;
      text = decode(settings, buffer.bytes.subarray(from, to), buffer.base + from);
    }
    this.#text = text;
    this.#at = 0;
    this.#lf = this.#cr = -1;
    this.#ending = settings.newline ?? (text.includes("\r") ? "" : "\n");
    this.#batchStart = from;
    this.#batchEnd = to;
    return "batch";
  }

  #cut(from: number): "cut line" {
    const { base, bytes } = this.#buffer;
    const { cutsLines, maxLineLength } = this.#settings;
    if (!cutsLines) {
      const reason = `it is longer than maxLineLength, ${maxLineLength} bytes`;
      throw badData(
        "too-long",
        "the line",
        base + from,
        `${reason}: raise that, or set \`longLines: "cut"\``,
      );
    }
    const kept = bytes.subarray(from, from + maxLineLength);
    this.#cutText = decodeWhole(this.#settings, kept, base + from);
    return "cut line";
  }

  /** Consumes a line that is cut, as its bytes come, so that they take no memory. */
  #passRest(keepEnds: boolean, partial: boolean): string | undefined | More {
    const buffer = this.#buffer;
    this.cutAt ??= buffer.position;
    const at = this.#endings.find(buffer.start);
    buffer.moveTo(at);
    let length = this.#endings.lengthAt(at);
    if (length !== MORE) buffer.consume(length);
    else if (!buffer.isComplete) return MORE;
    else if (!partial) return this.#noLine();
    else {
      length = this.#endings.isLastCr(at) ? this.#settings.encoding.unit : 0;
      buffer.moveTo(buffer.end);
    }
    this.#lastCutAt = this.cutAt;
    this.cutAt = undefined;
    if (!keepEnds) return this.#cutText;
    return this.#cutText + tryDecode(this.#settings, buffer.bytes.subarray(at, at + length));
  }
}

function indexOrEnd(text: string, part: string, from: number): number {
  const index = text.indexOf(part, from);
  return index < 0 ? text.length : index;
}
