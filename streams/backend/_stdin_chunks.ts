// Standard input as a source that does not block the thread. Between two reads it holds nothing that
// would keep the process alive.

import { builtinModule, type FileSystem, nodeTimers } from "../../_internal/host.ts";
import { unrefStdin } from "../../_internal/old_deno.ts";
import { chunkReader, pipeChunks } from "./_pipe_chunks.ts";
import { ignore } from "./_waiting.ts";
import type { ChunkSource } from "./source.ts";

interface DenoStdin {
  read(buffer: Uint8Array): Promise<number | null>;
  close(): void;
}

interface NodeStdin {
  readonly destroyed: boolean;
  readonly errored: unknown;
  readonly readableEnded: boolean;
  on(event: string, listener: (value?: unknown) => void): unknown;
  off(event: string, listener: (value?: unknown) => void): unknown;
  emit(event: "pause"): unknown;
  isPaused(): boolean;
  pause(): unknown;
  resume(): unknown;
  destroy(): unknown;
}

/** Deno's `process.stdin` keeps waiting after its end, and its `readable` may fail with EAGAIN. */
function denoChunks(stdin: DenoStdin): ChunkSource {
  let [isReading, isReleased] = [false, false];
  function read(buffer: Uint8Array): Promise<number | null> {
    isReading = true;
    return stdin.read(buffer).finally(() => isReading = false);
  }
  return {
    read: chunkReader(read, () => isReleased),
    release() {
      isReleased = true;
      if (!isReading) return;
      unrefStdin(stdin);
      stdin.close();
    },
  };
}

/** Lets `stdin` flow until one chunk has come. While it is paused, Node does not wait for it. */
function nextNodeChunk(stdin: NodeStdin): Promise<{ done?: boolean; value?: unknown }> {
  return new Promise((resolve, reject) => {
    const endings = ["end", "error", "close"];
    function onData(value?: unknown): void {
      stopReading();
      // Node stops waiting for the descriptor at a "pause" event, but starts again when it refills
      // its buffer after this "data" event. So it needs a second "pause" after that.
      nodeTimers().setImmediate(() => stdin.isPaused() && stdin.emit("pause"));
      resolve({ value });
    }
    function onEnd(): void {
      stopReading();
      if (stdin.readableEnded) resolve({ done: true });
      else reject(stdin.errored ?? new Error("standard input has been closed"));
    }
    function stopReading(): void {
      for (const event of endings) stdin.off(event, onEnd);
      stdin.off("data", onData);
      stdin.pause();
    }
    if (stdin.readableEnded || stdin.destroyed) return onEnd();
    for (const event of endings) stdin.on(event, onEnd);
    stdin.on("data", onData);
    stdin.resume();
  });
}

function nodeChunks(stdin: NodeStdin): ChunkSource {
  stdin.on("error", ignore); // An error between two reads is reported by the next one.
  return { read: () => nextNodeChunk(stdin), release: (hasEnded) => hasEnded || stdin.destroy() };
}

/** For a directory or a block device, Node's `process.stdin` is empty and reports no error. */
function isHiddenByNode(files: FileSystem): boolean {
  try {
    const status = files.fstatSync(0);
    return status.isDirectory() || status.isBlockDevice();
  } catch {
    return false;
  }
}

/** With `bypassNode`, descriptor 0 is read directly, and not through `process.stdin`. */
export function stdinChunks(files: FileSystem, bypassNode: boolean): ChunkSource {
  const { Deno } = globalThis as { Deno?: { stdin: DenoStdin } };
  if (Deno) return denoChunks(Deno.stdin);
  if (bypassNode || isHiddenByNode(files)) return pipeChunks(files, 0);
  return nodeChunks(builtinModule<{ stdin: NodeStdin }>("node:process")!.stdin);
}
