// Files and text codecs from the host. No built-in is imported, so a bundler has nothing to shim.

import { codeForErrorName } from "./old_deno.ts";

/** What `stat` tells of a file. With the option `bigint`, the numbers are exact on Windows too. */
export interface FileStatus {
  size: number | bigint;
  dev: number | bigint;
  /** Older Deno on Windows has none. */
  ino: number | bigint | null;
  mode: number | bigint;
  mtimeMs: number | bigint | null;
  birthtimeMs: number | bigint | null;
  isFile(): boolean;
  isDirectory(): boolean;
  isBlockDevice(): boolean;
}

/** The part of `node:fs` that Platen uses. Deno, Node and Bun all provide it. */
export interface FileSystem {
  openSync(path: string | URL, flags: string): number;
  closeSync(fd: number): void;
  open(path: string | URL, flags: string, callback: (error: unknown, fd: number) => void): void;
  read(
    fd: number,
    into: Uint8Array,
    offset: number,
    length: number,
    at: null,
    callback: (error: unknown, count: number) => void,
  ): void;
  statSync(path: string | URL, options: { bigint: true }): FileStatus;
  fstatSync(fd: number, options?: { bigint: true }): FileStatus;
  readSync(fd: number, into: Uint8Array, offset: number, length: number, at: number | null): number;
  writeSync(
    fd: number,
    from: Uint8Array,
    offset: number,
    length: number,
    at: number | null,
  ): number;
}

/** One of Node's built-in modules, if the host has it. */
export function builtinModule<T>(name: string): T | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return process?.getBuiltinModule?.(name) as T | undefined;
}

let fs: FileSystem | undefined;

/** The host's files, or `undefined` in a browser. */
export function fileSystem(): FileSystem | undefined {
  return fs ??= builtinModule("node:fs");
}

/** Whether `fd` is a terminal. An edge worker may have files and no terminals. */
export function isTerminal(fd: number): boolean {
  return builtinModule<{ isatty(fd: number): boolean }>("node:tty")?.isatty(fd) ?? false;
}

/** Whether this is a worker thread of Deno, Node or Bun. */
export function isWorkerThread(): boolean {
  return builtinModule<{ isMainThread: boolean }>("node:worker_threads")?.isMainThread === false;
}

interface NodeTimers {
  setImmediate(callback: () => void): unknown;
  setTimeout(callback: () => void, delay: number): { unref(): unknown };
  setInterval(callback: () => void, delay: number): { unref(): unknown };
  clearInterval(timer: unknown): void;
}

/** `node:timers`, on a host that has files. A test's fake timers usually replace only the globals. */
export function nodeTimers(): NodeTimers {
  return builtinModule("node:timers")!;
}

type TextCodecs = Pick<typeof globalThis, "TextDecoder" | "TextEncoder">;

/** The host's `TextDecoder` and `TextEncoder`. Jest's jsdom hides the globals, but not Node's own. */
export function textCodecs(): TextCodecs {
  return typeof TextEncoder === "undefined" ? builtinModule("node:util")! : globalThis;
}

let encoder: InstanceType<typeof TextEncoder> | undefined;

/** A shared `TextEncoder`, made when first needed. */
export function utf8Encoder(): InstanceType<typeof TextEncoder> {
  return encoder ??= new (textCodecs().TextEncoder)();
}

/** The `code` of a system error, such as "EPIPE". */
export function errorCode(error: unknown): unknown {
  const { code, name } = Object(error);
  return code ?? codeForErrorName(name);
}

const MAX_PAUSE_MS = 16;

/** Calls `operation` until it is neither interrupted nor told to try again. */
export function retrying<T>(operation: () => T): T {
  for (let pause = 0.125;; pause = Math.min(pause * 2, MAX_PAUSE_MS)) {
    try {
      return operation();
    } catch (error) {
      const code = errorCode(error);
      if (code === "EAGAIN") sleep(pause);
      else if (code !== "EINTR") throw error;
    }
  }
}

function sleep(milliseconds: number): void {
  // A browser page may not block, so there the caller spins.
  if (fileSystem()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A sink that takes nothing this many times running is stuck. */
const MAX_EMPTY_WRITES = 100;

/** Hands `bytes` to `write`, which returns how many it took, until all are taken. */
export function writeAll(bytes: Uint8Array, write: (bytes: Uint8Array) => number): void {
  for (let empty = 0; bytes.length > 0;) {
    const taken = retrying(() => write(bytes));
    empty = taken === 0 ? empty + 1 : 0;
    if (!Number.isInteger(taken) || taken < 0 || taken > bytes.length || empty > MAX_EMPTY_WRITES) {
      throw new Error(`write() returned ${taken} for ${bytes.length} bytes`);
    }
    if (taken === bytes.length) return;
    bytes = bytes.subarray(taken);
  }
}
