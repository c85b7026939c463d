// One open path of `inputLines`: a read state, and a way to get more bytes into it.

import { onAbort } from "../backend/_abort_signal.ts";
import { ChunkFeed } from "../backend/_chunk_feed.ts";
import { callBackend, fillFrom, type StreamBackend } from "../backend/backend.ts";
import type { ChunkSource } from "../backend/source.ts";
import type { ReadState } from "../core/_read_state.ts";
import { closedError } from "../error.ts";
import { decompressed } from "../gzip/_decompress.ts";

export interface InputFile {
  readonly state: ReadState;
  /** Whether only some of the lines are read, so that their numbers are not known. */
  readonly isDivided: boolean;
  /** How far the reader has come, in bytes of the file as it is stored. */
  readonly bytesDone: number;
  /** Does a bounded amount of work towards the next line. The caller then tries to read it again. */
  fill(): Promise<void> | void;
  /** Ends a `fill` that waits, and releases the file. It may be called more than once. */
  close(): Promise<void> | void;
}

/** A regular file. It never has to wait, and a synchronous read costs far less than another. */
export class PlainFile implements InputFile {
  readonly state: ReadState;
  readonly isDivided: boolean = false;
  protected readonly backend: StreamBackend;
  #isClosed = false;

  constructor(state: ReadState, backend: StreamBackend) {
    this.state = state;
    this.backend = backend;
  }

  get bytesDone(): number {
    const { buffer, lines } = this.state;
    return buffer.ended ? buffer.endOffset : lines.lastLineOffset();
  }

  fill(): void {
    fillFrom(this.backend, this.state.buffer, this.state.settings.bufferSize);
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    callBackend("close", () => this.backend.close!());
  }
}

/** A feed that may decompress its source, and that counts the bytes before decompression. */
export class CountingFeed extends ChunkFeed {
  readonly #counter: { bytes: number };

  constructor(source: ChunkSource, decompress: boolean) {
    const counter = { bytes: 0 };
    const counted: ChunkSource = {
      ...source,
      async read() {
        const next = await source.read();
        counter.bytes += (next.value as Uint8Array | undefined)?.length ?? 0;
        return next;
      },
    };
    super(decompress ? decompressed(counted) : counted);
    this.#counter = counter;
  }

  get bytesRead(): number {
    return this.#counter.bytes;
  }
}

/** A file whose bytes arrive in chunks: gzip, a pipe or a device. */
export class ChunkedFile implements InputFile {
  readonly state: ReadState;
  readonly isDivided = false;
  readonly feed: CountingFeed;
  readonly #stopListening: () => void;
  #closing: Promise<void> | undefined;

  constructor(state: ReadState, feed: CountingFeed, signal: AbortSignal | undefined) {
    this.state = state;
    this.feed = feed;
    this.#stopListening = onAbort(signal, () => this.#closing ??= this.release());
  }

  get bytesDone(): number {
    return this.feed.bytesRead;
  }

  fill(): Promise<void> {
    return this.feed.fill(this.state.buffer);
  }

  close(): Promise<void> {
    this.#stopListening();
    return this.#closing ??= this.release();
  }

  protected release(): Promise<void> {
    return this.feed.stop(closedError("read"));
  }
}
