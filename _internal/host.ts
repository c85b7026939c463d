// The one place that touches the host. Nothing is imported, so a bundler finds nothing to shim.

/** The part of `node:fs` that Platen uses. Deno, Node and Bun all provide it. */
export interface FileSystem {
  openSync(path: string | URL, flags: string): number;
  closeSync(fd: number): void;
  fstatSync(fd: number): { size: number; isFile(): boolean; isDirectory(): boolean };
  readSync(fd: number, into: Uint8Array, offset: number, length: number, at: number | null): number;
  writeSync(
    fd: number,
    from: Uint8Array,
    offset: number,
    length: number,
    at: number | null,
  ): number;
}

interface NodeOutput {
  writableLength: number;
  writableBuffer?: { chunk: string | Uint8Array }[];
  write(bytes: Uint8Array): unknown;
  _handle?: { setBlocking?(blocking: boolean): unknown };
}

interface Host {
  process?: {
    getBuiltinModule?(name: string): unknown;
    once(event: "exit", listener: () => void): unknown;
    versions: { deno?: string; bun?: string };
    stdout: NodeOutput;
    stderr: NodeOutput;
  };
}

const host = globalThis as unknown as Host;
let fs: FileSystem | undefined;

/** The host's files, or `undefined` in a browser. */
export function fileSystem(): FileSystem | undefined {
  return fs ??= host.process?.getBuiltinModule?.("node:fs") as FileSystem | undefined;
}

/** Whether `fd` is a terminal. Call it only where there is a file system. */
export function isTerminal(fd: number): boolean {
  const tty = host.process!.getBuiltinModule!("node:tty") as { isatty(fd: number): boolean };
  return tty.isatty(fd);
}

/** The `code` of a system error, such as "EPIPE". */
export function errorCode(error: unknown): unknown {
  return (error as { code?: unknown } | null | undefined)?.code;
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

const nodeOutputs: (NodeOutput | null | undefined)[] = [];

/**
 * Node's own stream for descriptor 1 or 2, or `null` on Deno and Bun, whose `console.log` always
 * waits. Node's queues what a full pipe refuses, and a direct write would overtake that queue, so
 * the stream is made to wait too.
 */
function nodeOutput(fd: 1 | 2): NodeOutput | null {
  if (nodeOutputs[fd] === undefined) {
    const process = host.process!;
    const isNode = !process.versions.deno && !process.versions.bun;
    nodeOutputs[fd] = !isNode ? null : fd === 1 ? process.stdout : process.stderr;
    nodeOutputs[fd]?._handle?.setBlocking?.(true);
  }
  return nodeOutputs[fd];
}

function writeNow(files: FileSystem, fd: number, bytes: Uint8Array): void {
  writeAll(bytes, (rest) => files.writeSync(fd, rest, 0, rest.length, null));
}

const rescued = /* @__PURE__ */ new Set<NodeOutput>();

/** `process.exit` drops Node's queue, so what has not yet been started is written out then. */
function rescueAtExit(files: FileSystem, fd: 1 | 2, output: NodeOutput): void {
  if (rescued.has(output)) return;
  rescued.add(output);
  host.process!.once("exit", () => {
    try {
      for (const { chunk } of output.writableBuffer ?? []) {
        writeNow(files, fd, typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk);
      }
    } catch {
      // The reader has gone, and there is no caller left to tell.
    }
  });
}

/** Writes all of `bytes` to standard output or error, in order with `console.log`. */
export function writeStandard(files: FileSystem, fd: 1 | 2, bytes: Uint8Array): void {
  const output = nodeOutput(fd);
  if (!output?.writableLength) return writeNow(files, fd, bytes);
  // What Node queued before the first write here has to leave first.
  rescueAtExit(files, fd, output);
  output.write(bytes.slice());
}
