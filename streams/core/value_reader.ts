import { MORE, type More } from "../_more.ts";
import { type AnyCodec, isFixed, type ValueSource, VARIABLE } from "../codec/codec.ts";
import { endOfStream, StreamError } from "../error.ts";
import { MAX_CAPACITY, type ReadBuffer, tooMuch } from "./read_buffer.ts";

/** A length that no read can take is waited for only this far, in case the stream is just short. */
const PATIENCE = 2 ** 20;

/** The read of one value, over as many fills as it takes. */
export class ValueReader implements ValueSource {
  /** The bytes after `buffer.start` that the value has used so far. */
  used = 0;
  readonly maxTextLength: number;
  readonly #buffer: ReadBuffer;
  readonly #littleEndian: boolean;
  /** The progress of each codec that waits, the outermost last. */
  #suspended: unknown[] | undefined;

  constructor(buffer: ReadBuffer, littleEndian: boolean, maxTextLength: number) {
    this.#buffer = buffer;
    this.#littleEndian = littleEndian;
    this.maxTextLength = maxTextLength;
  }

  get position(): number {
    return this.#buffer.base + this.#buffer.start + this.used;
  }

  has(count: number, what?: string): boolean {
    const buffer = this.#buffer;
    const left = buffer.available - this.used;
    if (left >= count) return true;
    const { position } = this;
    if (buffer.lacks(this.used + count)) {
      if (count > MAX_CAPACITY && left >= PATIENCE) throw tooMuch(position);
      return false;
    }
    if (what === undefined) throw endOfStream(count, position, left);
    const message = `Cannot read ${what} at position ${position}: the stream ends first`;
    throw new StreamError("end-of-stream", message, { position });
  }

  ahead(): Uint8Array {
    const { bytes, start, end } = this.#buffer;
    return bytes.subarray(start + this.used, end);
  }

  byteAt(index: number): number {
    return this.#buffer.bytes[this.#buffer.start + this.used + index];
  }

  advance(count: number): void {
    this.used += count;
  }

  read<T>(codec: AnyCodec<T, never>): T | More {
    if (!isFixed(codec)) return codec[VARIABLE].read(this);
    if (!this.has(codec.size)) return MORE;
    const { view, start } = this.#buffer;
    const value = codec.read(view, start + this.used, this.#littleEndian);
    this.used += codec.size;
    return value;
  }

  suspend(progress: unknown): More {
    (this.#suspended ??= []).push(progress);
    return MORE;
  }

  resume<Progress>(): Progress | undefined {
    return this.#suspended?.pop() as Progress | undefined;
  }
}
