// The bytes of a stream that have arrived, and how far they have been consumed.
//
//     bytes:   | consumed | available | free |
//              0        start        end
//
// Only this class changes these fields. Its invariants are:
//
// - `bytes[i]` is the byte at the stream offset `base + i`, and `0 <= start <= end`.
// - `reserve` may move the bytes, or replace the array. An index or a view is valid only until the
//   next `reserve`, `append` or `reset`. A stream offset stays valid.
// - `start` is exact, except while `LineSplitter` serves a batch of lines. It then lags behind the
//   lines that were served, until `LineSplitter.settle` moves it. So any other read gets the buffer
//   from `ReadState.open`, which settles first.
// - `limit` lets a fast path skip that call: where `holds` is true, `start` is exact and the bytes
//   are there. `allowDirectReads` sets it to `end`. It goes back to 0 when the splitter starts a
//   batch (`forbidDirectReads`), when the bytes move, and on `reset`.

import { viewFor } from "../codec/_view.ts";
import { StreamError } from "../error.ts";

const MAX_CAPACITY = 2 ** 31 - 1;

/** How many bytes it takes to recognise a compressed format. */
export const HEAD_LENGTH = 10;

function tooMuch(position: number): StreamError {
  const message = `Cannot read at position ${position}: one read is limited to 2 GiB`;
  return new StreamError("too-long", message, { position });
}

export class ReadBuffer {
  #bytes: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  #view: DataView = viewFor(this, this.#bytes);
  #start = 0;
  #end = 0;
  #base = 0;
  #limit = 0;
  #missing = 0;
  #ended = false;
  #isComplete = false;
  readonly #history: number;
  readonly #head: number[] = [];

  /** `history` is how many consumed bytes stay in the buffer, just before `start`. */
  constructor(history = 0) {
    this.#history = history;
  }

  get bytes(): Uint8Array<ArrayBuffer> {
    return this.#bytes;
  }

  get view(): DataView {
    return this.#view;
  }

  get start(): number {
    return this.#start;
  }

  get end(): number {
    return this.#end;
  }

  /** The stream offset of `bytes[0]`. */
  get base(): number {
    return this.#base;
  }

  /** The stream offset of `start`. */
  get position(): number {
    return this.#base + this.#start;
  }

  /** The stream offset of `end`, where the source continues. */
  get endOffset(): number {
    return this.#base + this.#end;
  }

  get available(): number {
    return this.#end - this.#start;
  }

  /** How many more bytes the waiting read is known to need. `lacks` sets it. */
  get missing(): number {
    return this.#missing;
  }

  /** Whether the source has no more bytes. */
  get ended(): boolean {
    return this.#ended;
  }

  /**
   * Whether no byte of the data is still to come, so that a last line needs no ending. That is so at
   * the end, and also when the source has reported an error about what follows its data.
   */
  get isComplete(): boolean {
    return this.#isComplete;
  }

  /** The first bytes of the stream, as far as they have passed through this buffer. */
  head(): readonly number[] {
    const head = this.#head;
    while (head.length >= this.#base && head.length < Math.min(this.endOffset, HEAD_LENGTH)) {
      head.push(this.#bytes[head.length - this.#base]);
    }
    return head;
  }

  /** Whether a read of `count` bytes has to wait for more. */
  lacks(count: number): boolean {
    this.#missing = this.#ended ? 0 : Math.max(count - this.available, 0);
    return this.#missing > 0;
  }

  /** Whether `count` bytes, at least one, can be read at `start` with no other check. */
  holds(count: number): boolean {
    return this.#start + count <= this.#limit;
  }

  allowDirectReads(): void {
    this.#limit = this.#end;
  }

  forbidDirectReads(): void {
    this.#limit = 0;
  }

  /** Consumes `count` of the available bytes, and returns the index of the first. */
  consume(count: number): number {
    const start = this.#start;
    this.#start = start + count;
    return start;
  }

  /** Moves `start` to `index`, which is from 0 to `end`. */
  moveTo(index: number): void {
    this.#start = index;
  }

  /** Room for `size` more bytes. The caller fills the front of it, and then calls `commit`. */
  reserve(size: number): Uint8Array<ArrayBuffer> {
    this.#missing = 0;
    if (this.#end + size > this.#bytes.length) this.#makeRoom(size);
    return this.#bytes.subarray(this.#end, this.#end + size);
  }

  /** Makes the first `count` bytes of the reserved room available. */
  commit(count: number): void {
    this.#end += count;
  }

  /** Adds a copy of `chunk` to the available bytes. */
  append(chunk: Uint8Array): void {
    this.reserve(chunk.length).set(chunk);
    this.commit(chunk.length);
  }

  /** Records whether the source has ended. A file that has ended may grow again. */
  setEnded(ended: boolean): void {
    this.#ended = this.#isComplete = ended;
  }

  /** Records that all the data is here, but that the next fill will throw. */
  setComplete(): void {
    this.#isComplete = true;
  }

  /** Discards all bytes. The next byte to arrive is the one at the stream offset `position`. */
  reset(position: number): void {
    this.#base = position;
    this.#start = this.#end = this.#limit = 0;
    this.setEnded(false);
  }

  #makeRoom(size: number): void {
    this.head(); // The first bytes may be about to leave the buffer.
    const from = Math.max(this.#start - this.#history, 0);
    const kept = this.#end - from;
    if (kept + size > MAX_CAPACITY) throw tooMuch(this.position);
    // At least as much is left free as is moved, so moving costs a constant for each byte read.
    const wanted = Math.min(2 * kept + size, MAX_CAPACITY);
    if (wanted <= this.#bytes.length && this.#bytes.length <= 16 * wanted + 2 ** 20) {
      this.#bytes.copyWithin(0, from, this.#end);
    } else {
      const bytes = new Uint8Array(Math.min(wanted + size, MAX_CAPACITY));
      bytes.set(this.#bytes.subarray(from, this.#end));
      this.#bytes = bytes;
      this.#view = viewFor(this, bytes);
    }
    this.#base += from;
    this.#start -= from;
    this.#end = kept;
    this.#limit = 0;
  }
}
