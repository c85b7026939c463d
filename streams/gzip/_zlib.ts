// The host's zlib, made to look the same on each.

import { crc32 } from "../../_internal/crc32.ts";
import { builtinModule } from "../../_internal/host.ts";

export interface Inflater {
  /** The bytes consumed. It takes none past the end of the deflated data. */
  bytesWritten: number;
  write(chunk: Uint8Array, callback: () => void): unknown;
  read(): Uint8Array | null;
  on(event: "readable" | "error", listener: (error?: Error) => void): unknown;
  destroy(): unknown;
}

export interface Zlib {
  inflater(): Inflater;
  crc32: typeof crc32;
}

interface NodeZlib {
  createInflateRaw(options: { chunkSize: number }): Inflater;
  crc32?: typeof crc32;
}

/** The insides of an inflater on Deno 2.1 to 2.3, which will not change any more. */
interface OldHandle {
  write(...args: unknown[]): { callback?(inputLeft: number, roomLeft: number): void };
  writeSync(...args: unknown[]): [inputLeft: number, roomLeft: number] | undefined;
}

const CHUNK_SIZE = 2 ** 18;

/** Gives an inflater of those releases the `bytesWritten` that it lacks. */
function countInput(inflater: Inflater): void {
  const handle = (inflater as unknown as { _handle: OldHandle })._handle;
  inflater.bytesWritten = 0;
  handle.write = (...args) => {
    const request: ReturnType<OldHandle["write"]> = {};
    const [inputLeft, roomLeft] = handle.writeSync(...args) ?? [];
    if (inputLeft === undefined) return request; // It has failed, and has said so.
    inflater.bytesWritten += args[3] as number - inputLeft;
    queueMicrotask(() => request.callback?.(inputLeft, roomLeft!));
    return request;
  };
}

/** The same releases have a `crc32` that throws, or gives a negative number. */
function isSound(hosts: NodeZlib["crc32"]): hosts is typeof crc32 {
  try {
    return hosts!(Uint8Array.of(0), 1) === crc32(Uint8Array.of(0), 1);
  } catch {
    return false;
  }
}

/** The host's zlib, or `undefined` in a browser. */
export function hostZlib(): Zlib | undefined {
  const zlib = builtinModule<NodeZlib>("node:zlib");
  return zlib && {
    inflater() {
      const inflater = zlib.createInflateRaw({ chunkSize: CHUNK_SIZE });
      if (inflater.bytesWritten === undefined) countInput(inflater);
      return inflater;
    },
    crc32: isSound(zlib.crc32) ? zlib.crc32 : crc32,
  };
}
