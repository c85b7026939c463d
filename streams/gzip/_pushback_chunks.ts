import { checkBytes } from "../../_internal/check.ts";
import type { ChunkSource } from "../backend/source.ts";
import { StreamError } from "../error.ts";

export function damaged(reason: string, cause?: unknown): StreamError {
  const message = `Cannot read further: the gzip data is damaged, as ${reason}`;
  return new StreamError("io", message, cause === undefined ? {} : { cause });
}

/** The chunks of a source, of which a part can be put back. Each is good until the next is taken. */
export class PushbackChunks {
  /** Whether the source has ended, or failed, by itself. */
  hasEnded = false;
  readonly #source: ChunkSource;
  #rest: Uint8Array | undefined;

  constructor(source: ChunkSource) {
    this.#source = source;
  }

  /** At least one byte, or `undefined` at the end. */
  async take(): Promise<Uint8Array | undefined> {
    let chunk = this.#rest;
    this.#rest = undefined;
    while (!chunk?.length) {
      if (this.hasEnded) return undefined;
      const { done, value } = await this.#read();
      if (done) this.hasEnded = true;
      else checkBytes("take a chunk", "it", value);
      chunk = done ? undefined : value as Uint8Array;
    }
    return chunk;
  }

  /** At least one byte, which gzip data must have here. */
  async need(): Promise<Uint8Array> {
    const chunk = await this.take();
    if (chunk) return chunk;
    throw damaged("it is cut short");
  }

  /** Puts back the end of what `take` has just given. */
  putBack(rest: Uint8Array): void {
    this.#rest = rest;
  }

  /** Whether `first` and `second` come next. It consumes nothing. */
  async startsWith(first: number, second: number): Promise<boolean> {
    let head = await this.take();
    if (head?.length === 1 && head[0] === first) {
      const rest = await this.take() ?? [];
      head = new Uint8Array(1 + rest.length).fill(first, 0, 1);
      head.set(rest, 1);
    }
    this.#rest = head;
    return head?.[0] === first && head[1] === second;
  }

  /** Consumes the bytes before the first that passes `test`, and says whether there is one. */
  async skipUntil(test: (byte: number) => boolean): Promise<boolean> {
    for (let chunk; (chunk = await this.take());) {
      const at = chunk.findIndex(test);
      if (at < 0) continue;
      this.putBack(chunk.subarray(at));
      return true;
    }
    return false;
  }

  async #read(): ReturnType<ChunkSource["read"]> {
    try {
      return await this.#source.read();
    } catch (error) {
      this.hasEnded = true;
      throw error;
    }
  }
}
