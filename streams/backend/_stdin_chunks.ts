// Standard input as a source that does not block, and that lets the process end once it is left.

import { builtinModule, errorCode } from "../../_internal/host.ts";
import type { ByteSource } from "./source.ts";

interface DenoInput {
  read(buffer: Uint8Array): Promise<number | null>;
  close(): void;
}

const DONE = { done: true, value: undefined } as const;
const PAUSE_MS = 10;

/** Closing ends a read, except in older releases. Those can be told not to wait for it. */
function abandonRead(stdin: DenoInput): void {
  const unref = Object.getOwnPropertySymbols(Object.getPrototypeOf(stdin))
    .find(({ description }) => description === "UNREF");
  if (unref) (stdin as unknown as Record<symbol, () => void>)[unref]();
  stdin.close();
}

/** Deno's `process.stdin` goes on waiting after its end, and its `readable` may fail with EAGAIN. */
function denoChunks(stdin: DenoInput): ByteSource {
  const buffer = new Uint8Array(2 ** 16);
  let [isReading, isLeft] = [false, false];
  const iterator: AsyncIterator<Uint8Array> = {
    async next() {
      while (!isLeft) {
        try {
          isReading = true;
          const count = await stdin.read(buffer);
          return count === null ? DONE : { value: buffer.subarray(0, count) };
        } catch (error) {
          if (errorCode(error) !== "EAGAIN") throw error;
        } finally {
          isReading = false;
        }
        await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      }
      return DONE;
    },
    return() {
      isLeft = true;
      if (isReading) abandonRead(stdin);
      return Promise.resolve(DONE);
    },
  };
  return { [Symbol.asyncIterator]: () => iterator };
}

export function stdinChunks(): ByteSource {
  const { Deno } = globalThis as { Deno?: { stdin: DenoInput } };
  return Deno
    ? denoChunks(Deno.stdin)
    : builtinModule<{ stdin: ByteSource }>("node:process")!.stdin;
}
