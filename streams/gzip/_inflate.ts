// The deflated part of one gzip member.

import { damaged, type PushbackChunks } from "./_pushback_chunks.ts";
import type { Zlib } from "./_zlib.ts";

/** Up to this many bytes of a member are kept, to go over them again if zlib refuses one. */
const MAX_KEPT = 2 ** 22;

/** One run of zlib. It works one chunk ahead of the reader, and on Node in another thread. */
class InflateRun {
  failure: Error | undefined;
  readonly #inflater: ReturnType<Zlib["inflater"]>;
  #wake: (() => void) | undefined;

  constructor(zlib: Zlib) {
    this.#inflater = zlib.inflater();
    this.#inflater.on("readable", () => this.#wake?.());
    this.#inflater.on("error", (error) => {
      this.failure = error;
      this.#wake?.();
    });
  }

  /** The bytes that have been consumed without fault. */
  get consumed(): number {
    return this.#inflater.bytesWritten;
  }

  /** The output for `chunk`, as far as any `failure`. */
  async *feed(chunk: Uint8Array): AsyncGenerator<Uint8Array, void, undefined> {
    let isBusy = true;
    this.#inflater.write(chunk, () => {
      isBusy = false;
      this.#wake?.();
    });
    for (let output; (output = this.#inflater.read()) || (isBusy && !this.failure);) {
      if (output) yield output;
      else await new Promise<void>((resolve) => this.#wake = resolve);
    }
  }

  close(): void {
    this.#inflater.destroy();
  }
}

/**
 * zlib drops the output of a call that fails. This recovers that output by inflating `data` again,
 * in small steps after the first `sound` bytes, which are known to be good. The first `given` bytes
 * of output are left out.
 */
async function* salvage(
  zlib: Zlib,
  data: Uint8Array,
  sound: number,
  given: number,
): AsyncGenerator<Uint8Array, void, undefined> {
  for (const step of [512, 1]) {
    const run = new InflateRun(zlib);
    try {
      for (let at = 0, made = 0; at < data.length && !run.failure;) {
        sound = Math.max(sound, at);
        const end = at < sound ? sound : at + step;
        for await (const output of run.feed(data.subarray(at, at = end))) {
          made += output.length;
          if (made > given) yield output.subarray(-(made - given));
          given = Math.max(given, made);
        }
      }
    } finally {
      run.close();
    }
  }
}

/** Inflates the data at the start of `input`, and leaves any later bytes unread. */
export async function* inflate(
  zlib: Zlib,
  input: PushbackChunks,
): AsyncGenerator<Uint8Array, void, undefined> {
  const run = new InflateRun(zlib);
  const kept: Uint8Array<ArrayBuffer>[] = [];
  try {
    for (let offered = 0, given = 0; offered === run.consumed;) {
      const chunk = await input.need();
      for await (const output of run.feed(chunk)) {
        given += output.length;
        yield output;
      }
      const used = run.failure ? chunk.length : run.consumed - offered;
      if (offered > MAX_KEPT) kept.length = 0;
      else if (used === chunk.length) kept.push(new Uint8Array(chunk));
      if (run.failure) {
        yield* salvage(
          zlib,
          new Uint8Array(await new Blob(kept).arrayBuffer()),
          run.consumed,
          given,
        );
        throw damaged(`zlib says "${run.failure.message}"`, run.failure);
      }
      input.putBack(chunk.subarray(used));
      offered += chunk.length;
    }
  } finally {
    run.close();
  }
}
