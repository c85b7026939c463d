/** What the sides need of a `Stream`. */
interface AdaptedStream {
  readonly canRead: boolean;
  readonly canWrite: boolean;
  writeBytes(bytes: Uint8Array): unknown;
  flush(): void;
  close(): void;
}

type WebChunk = Uint8Array<ArrayBuffer>;

/** A `Stream` as web streams. Each side is made on demand, and anew once it has finished. */
export class WebSides {
  readonly #stream: AdaptedStream;
  readonly #readSome: () => WebChunk;
  #readable: ReadableStream<WebChunk> | undefined;
  #writable: WritableStream<Uint8Array> | undefined;

  constructor(stream: AdaptedStream, readSome: () => WebChunk) {
    this.#stream = stream;
    this.#readSome = readSome;
  }

  get readable(): ReadableStream<WebChunk> {
    const finish = (): void => {
      this.#readable = undefined;
      if (!this.#stream.canWrite) this.#stream.close();
    };
    const pull = (controller: ReadableStreamDefaultController<WebChunk>): void => {
      const chunk = finishOnError(this.#readSome, finish);
      if (chunk.length > 0) return controller.enqueue(chunk);
      finish();
      controller.close();
    };
    // With no queue, nothing is consumed until it is asked for, and the position stays true.
    return this.#readable ??= new ReadableStream({ pull, cancel: finish }, { highWaterMark: 0 });
  }

  get writable(): WritableStream<Uint8Array> {
    const finish = (): void => {
      this.#writable = undefined;
      if (!this.#stream.canRead) this.#stream.close();
    };
    const write = (chunk: Uint8Array): void =>
      finishOnError(() => {
        this.#stream.writeBytes(chunk);
        this.#stream.flush();
      }, finish);
    return this.#writable ??= new WritableStream({ write, close: finish, abort: finish });
  }
}

function finishOnError<T>(operation: () => T, finish: () => void): T {
  try {
    return operation();
  } catch (error) {
    finish();
    throw error;
  }
}
