// Workarounds for old releases of Deno. Each one names the first release that does not need it, and
// can be deleted when the README's oldest supported release has reached that.

import { crc32 } from "./crc32.ts";

/** Before Deno 2.1.5, the error for a descriptor that is not ready has a name, but no `code`. */
export function codeForErrorName(name: unknown): string | undefined {
  return name === "WouldBlock" ? "EAGAIN" : undefined;
}

/** The private part of a `node:zlib` inflater in these releases, which will not change any more. */
interface OldInflater {
  bytesWritten?: number;
  _handle: {
    write(...args: unknown[]): { callback?(inputLeft: number, roomLeft: number): void };
    writeSync(...args: unknown[]): [inputLeft: number, roomLeft: number] | undefined;
  };
}

/** Before Deno 2.4.3, an inflater has no `bytesWritten`. This gives it one. */
export function ensureBytesWritten(anyInflater: { bytesWritten?: number }): void {
  if (anyInflater.bytesWritten !== undefined) return;
  const inflater = anyInflater as OldInflater;
  const handle = inflater._handle;
  inflater.bytesWritten = 0;
  handle.write = (...args) => {
    const request: ReturnType<typeof handle.write> = {};
    const [inputLeft, roomLeft] = handle.writeSync(...args) ?? [];
    if (inputLeft === undefined) return request; // It has failed, and has emitted the error.
    inflater.bytesWritten! += args[3] as number - inputLeft;
    queueMicrotask(() => request.callback?.(inputLeft, roomLeft!));
    return request;
  };
}

/**
 * Before Deno 2.3.6, the `crc32` of `node:zlib` throws or gives a negative number. This returns the
 * host's function if it works, and otherwise Platen's.
 */
export function workingCrc32(hostCrc32: typeof crc32 | undefined): typeof crc32 {
  try {
    return hostCrc32!(Uint8Array.of(0), 1) === crc32(Uint8Array.of(0), 1) ? hostCrc32! : crc32;
  } catch {
    return crc32;
  }
}

/**
 * Before Deno 2.5.4, `isFIFO()` of `node:fs` is false for a pipe. The mode is right, so this takes
 * the file type from that, as `S_IFMT` does.
 */
export function fileTypeBits({ mode }: { mode: number | bigint }): number {
  return Number(mode) & 0o170000;
}

/**
 * Before Deno 2.8.2, closing `Deno.stdin` does not end a read that waits, and the process cannot
 * exit. This calls a private method that tells the event loop not to wait for that read.
 */
export function unrefStdin(stdin: object): void {
  const unref = Object.getOwnPropertySymbols(Object.getPrototypeOf(stdin))
    .find(({ description }) => description === "UNREF");
  if (unref) (stdin as Record<symbol, () => void>)[unref]();
}
