// The host's zlib, behind one interface for Deno, Node and Bun.

import type { crc32 } from "../../_internal/crc32.ts";
import { builtinModule } from "../../_internal/host.ts";
import { ensureBytesWritten, workingCrc32 } from "../../_internal/old_deno.ts";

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

const CHUNK_SIZE = 2 ** 18;

/** The host's zlib, or `undefined` in a browser. */
export function hostZlib(): Zlib | undefined {
  const zlib = builtinModule<NodeZlib>("node:zlib");
  return zlib && {
    inflater() {
      const inflater = zlib.createInflateRaw({ chunkSize: CHUNK_SIZE });
      ensureBytesWritten(inflater);
      return inflater;
    },
    crc32: workingCrc32(zlib.crc32),
  };
}
