import { MORE } from "../_more.ts";
import type { Settings } from "../options.ts";
import type { ReadBuffer } from "./_read_buffer.ts";
import type { ReadOperation } from "./_read_operations.ts";
import { ReadState } from "./_read_state.ts";

/** Adds the next bytes of the stream to `buffer`. It asks for at least `size` of them. */
type FillAtEnd = (buffer: ReadBuffer, size: number) => void;

/**
 * Reads at any offset of a stream. It has a buffer of its own, so the stream's position, its
 * buffered bytes and its decoded lines all stay as they are.
 */
export class OffsetReader {
  readonly #state: ReadState;
  readonly #sequential: ReadBuffer;
  readonly #fill: FillAtEnd;
  /** How many bytes are buffered on each side of an offset: the next one may be on either. */
  readonly #reach: number;

  /** `sequential` is the stream's own buffer, whose bytes need not be read again. */
  constructor(settings: Settings, sequential: ReadBuffer, fill: FillAtEnd) {
    this.#state = new ReadState({ ...settings });
    this.#sequential = sequential;
    this.#fill = fill;
    this.#reach = Math.min(settings.bufferSize, 2 ** 20);
  }

  read<T>(offset: number, operation: ReadOperation<T>): T {
    const { buffer } = this.#state;
    buffer.setEnded(false); // A file may have grown.
    if (offset < buffer.base || offset >= buffer.endOffset) this.#loadAround(offset);
    buffer.moveTo(offset - buffer.base);
    try {
      for (;;) {
        const result = operation(this.#state);
        if (result !== MORE) return result;
        this.#fill(buffer, this.#reach);
      }
    } finally {
      this.#state.abandonValue();
    }
  }

  /** Discards the buffered bytes, because the stream's content may have changed. */
  discard(): void {
    this.#state.buffer.reset(0);
  }

  #loadAround(offset: number): void {
    const { buffer } = this.#state;
    const { base, bytes, endOffset } = this.#sequential;
    const from = Math.max(offset - this.#reach, 0);
    const to = offset + this.#reach;
    if (offset >= base && offset < endOffset) {
      buffer.reset(Math.max(from, base));
      return buffer.append(bytes.subarray(buffer.base - base, Math.min(to, endOffset) - base));
    }
    buffer.reset(from);
    while (buffer.endOffset < offset && !buffer.ended) this.#fill(buffer, to - buffer.endOffset);
    if (buffer.endOffset < offset) buffer.reset(offset); // The offset is past the end.
  }
}
