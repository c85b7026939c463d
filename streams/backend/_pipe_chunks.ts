// A named pipe or a device as a source that does not block the thread.
//
// The system cannot cancel such a read, and the process cannot exit while one waits. So nothing is
// read ahead, as `fs.createReadStream` would.

import { errorCode, type FileSystem } from "../../_internal/host.ts";
import { ignore } from "./_waiting.ts";
import type { ChunkSource } from "./source.ts";

const CHUNK_SIZE = 2 ** 16;
const RETRY_MS = 10;

/**
 * A function that gives the next chunk of `read`, which is valid until the one after it. It retries
 * while a non-blocking descriptor is empty, unless `isReleased` has become true.
 */
export function chunkReader(
  read: (buffer: Uint8Array) => Promise<number | null>,
  isReleased: () => boolean,
): ChunkSource["read"] {
  const buffer = new Uint8Array(CHUNK_SIZE);
  return async () => {
    while (!isReleased()) {
      try {
        const count = await read(buffer);
        return count ? { value: buffer.subarray(0, count) } : { done: true };
      } catch (error) {
        if (errorCode(error) === "EOF") break; // This is how a pipe ends on Windows.
        if (errorCode(error) !== "EAGAIN") throw error;
      }
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    return { done: true };
  };
}

function promiseOf(call: (callback: (error: unknown, n: number) => void) => void): Promise<number> {
  return new Promise((resolve, reject) => call((error, n) => error ? reject(error) : resolve(n)));
}

/** The chunks of a path, which this opens and closes, or of a descriptor, which stays open. */
export function pipeChunks(files: FileSystem, pipe: string | URL | number): ChunkSource {
  let fd = typeof pipe === "number" ? pipe : undefined;
  let reading: Promise<unknown> = Promise.resolve();
  let isReleased = false;
  async function read(into: Uint8Array): Promise<number> {
    fd ??= await promiseOf((callback) => files.open(pipe as string | URL, "r", callback));
    if (isReleased) return 0;
    return promiseOf((callback) => files.read(fd!, into, 0, into.length, null, callback));
  }
  return {
    read: chunkReader((into) => reading = read(into), () => isReleased),
    async release() {
      isReleased = true;
      await reading.catch(ignore);
      if (fd !== undefined && fd !== pipe) files.closeSync(fd);
    },
  };
}
