import { viewFor } from "../codec/_view.ts";
import { StreamError } from "../error.ts";

const MAX_CAPACITY = 2 ** 31 - 1;

/** Enough to know a compressed format by. */
const HEAD_LENGTH = 10;

function tooMuch(position: number): StreamError {
  const message = `Cannot read at position ${position}: one read is limited to 2 GiB`;
  return new StreamError("too-long", message, { position });
}

/** The bytes that have arrived and are not yet consumed: `bytes[start..end]`. */
export class ReadBuffer {
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  view: DataView = viewFor(this, this.bytes);
  start = 0;
  end = 0;
  /** The offset in the stream of `bytes[0]`. */
  base = 0;
  /** How many more bytes the read in progress is known to need. */
  missing = 0;
  /** Whether the source has no more. */
  ended = false;
  /** How far a value may be read with no other check: `end`, or 0 while `start` may be stale. */
  limit = 0;
  /** How many of the bytes before `start` are kept. */
  history = 0;
  /** The first bytes of the stream, as far as they have passed through. */
  readonly #head: number[] = [];

  get available(): number {
    return this.end - this.start;
  }

  /** Takes note of the first bytes of the stream, and returns those that have been here. */
  noteHead(): readonly number[] {
    const head = this.#head;
    const { base, end } = this;
    while (head.length >= base && head.length < Math.min(base + end, HEAD_LENGTH)) {
      head.push(this.bytes[head.length - base]);
    }
    return head;
  }

  /** Whether a read of `count` bytes has to wait for more. */
  lacks(count: number): boolean {
    this.missing = this.ended ? 0 : Math.max(count - this.available, 0);
    return this.missing > 0;
  }

  /** Room for `size` more bytes. The caller fills some of it, and moves `end`. */
  reserve(size: number): Uint8Array<ArrayBuffer> {
    if (this.end + size > this.bytes.length) this.#makeRoom(size);
    return this.bytes.subarray(this.end, this.end + size);
  }

  /** Forgets all bytes, and goes on from `position`. */
  reset(position: number): void {
    this.base = position;
    this.start = this.end = this.limit = 0;
    this.ended = false;
  }

  #makeRoom(size: number): void {
    this.noteHead();
    const from = Math.max(this.start - this.history, 0);
    const kept = this.end - from;
    if (kept + size > MAX_CAPACITY) throw tooMuch(this.base + this.start);
    // With as much free as is moved, moving costs a constant for each byte read.
    const wanted = Math.min(2 * kept + size, MAX_CAPACITY);
    if (wanted <= this.bytes.length && this.bytes.length <= 16 * wanted + 2 ** 20) {
      this.bytes.copyWithin(0, from, this.end);
    } else {
      const bytes = new Uint8Array(Math.min(wanted + size, MAX_CAPACITY));
      bytes.set(this.bytes.subarray(from, this.end));
      this.bytes = bytes;
      this.view = viewFor(this, bytes);
    }
    this.base += from;
    this.start -= from;
    this.end = kept;
    this.limit = 0;
  }
}
