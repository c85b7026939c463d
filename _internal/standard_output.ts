// Standard output and error: each write is complete when it returns, in order with `console.log`.

import { type DenoHost, denoWriter } from "./deno_output.ts";
import { type FileSystem, isTerminal, isWorkerThread, utf8Encoder, writeAll } from "./host.ts";

interface NodeOutput {
  isTTY?: boolean;
  writableLength: number;
  writableBuffer?: { chunk: string | Uint8Array }[];
  write(bytes: Uint8Array): unknown;
  _handle?: { setBlocking?(blocking: boolean): unknown };
}

interface OutputHost {
  Deno?: DenoHost;
  process: Record<"stdout" | "stderr", NodeOutput> & {
    once(event: "exit", listener: () => void): unknown;
    versions: { bun?: string };
  };
}

type ByteWriter = (bytes: Uint8Array) => void;

const host = globalThis as unknown as OutputHost;

/**
 * Writes beside Node's own stream. That queues what a full pipe refuses, and a direct write would
 * overtake the queue, so the stream is made to wait too.
 */
function beside(output: NodeOutput, direct: ByteWriter): ByteWriter {
  output._handle?.setBlocking?.(true);
  let isRescued = false;
  /** `process.exit` drops the queue, so what has not yet been started is written out then. */
  function rescue(): void {
    try {
      for (const { chunk } of output.writableBuffer ?? []) {
        direct(typeof chunk === "string" ? utf8Encoder().encode(chunk) : chunk);
      }
    } catch {
      // The reader has gone, and there is no caller left to tell.
    }
  }
  return (bytes) => {
    if (!output.writableLength) return direct(bytes);
    // What Node queued before the first write here has to leave first.
    if (!isRescued) host.process.once("exit", rescue);
    isRescued = true;
    output.write(bytes.slice());
  };
}

/** Writes all of its bytes to `fd`, and waits while that is full. */
export function descriptorWriter(files: FileSystem, fd: number): ByteWriter {
  if (host.Deno) return denoWriter(host.Deno, files, fd);
  return (bytes) => writeAll(bytes, (rest) => files.writeSync(fd, rest, 0, rest.length, null));
}

/**
 * Output goes straight to the descriptor, which is quick and reports a closed pipe at once, except
 * in two places. A Windows console garbles bytes that the host has not turned into UTF-16, and in a
 * worker `console.log` goes by way of the main thread.
 */
function chooseWrite(files: FileSystem, fd: 1 | 2): ByteWriter {
  const direct = descriptorWriter(files, fd);
  const { Deno, process } = host;
  if (Deno) return direct; // It goes through Deno's own stream, which has neither problem.
  const inWorker = isWorkerThread();
  if (process.versions.bun && !inWorker && !isTerminal(fd)) return direct;
  const output = process[fd === 1 ? "stdout" : "stderr"];
  return inWorker || output.isTTY ? (bytes) => output.write(bytes.slice()) : beside(output, direct);
}

const writes: ByteWriter[] = [];
let writeListener: ((fd: 1 | 2, bytes: Uint8Array) => void) | undefined;

/** Sets the one function that is called before each `writeStandard`, or removes it. */
export function beforeStandardWrite(listener: typeof writeListener): void {
  writeListener = listener;
}

/** Writes all of `bytes` to standard output or error. The caller may reuse them at once. */
export function writeStandard(files: FileSystem, fd: 1 | 2, bytes: Uint8Array): void {
  writeListener?.(fd, bytes);
  (writes[fd] ??= chooseWrite(files, fd))(bytes);
}

/** Whether `stream` is Node's stream for standard output or error, which other code keeps using. */
export function isStandardOutput(stream: object): boolean {
  return stream === host.process?.stdout || stream === host.process?.stderr;
}
