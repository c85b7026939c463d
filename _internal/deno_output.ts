// Writes to a descriptor on Deno, each byte once.
//
// When a non-blocking descriptor is full, Deno may have written a part of what it was given before
// it throws EAGAIN, and the count is lost. So each call here gets a piece whose fate is certain.

import { errorCode, type FileSystem, isTerminal, retrying, writeAll } from "./host.ts";
import { fileTypeBits } from "./old_deno.ts";

interface DenoOutput {
  writeSync(bytes: Uint8Array): number;
}

/** The part of `Deno` that is used. */
export interface DenoHost {
  build: { os: string };
  stdout: DenoOutput;
  stderr: DenoOutput;
}

const FIFO = 0o010000;
const DEVICE = 0o020000;
const SOCKET = 0o140000;
const LF = 0x0a;
const NOTHING = /* @__PURE__ */ new Uint8Array(0);
/** The size of the line buffer that Rust, and so Deno, keeps in front of standard output. */
const LINE_BUFFER = 1024;

/** Whether the socket `fd` is known to be a Unix one. `fstat` does not tell it from TCP. */
function isLocalSocket(fd: number): boolean {
  type Binding = { binding(name: string): { guessHandleType(fd: number): string } };
  try {
    const { process } = globalThis as unknown as { process: Binding };
    return process.binding("util").guessHandleType(fd) === "PIPE";
  } catch {
    return false;
  }
}

/** The most bytes that `fd` takes either whole or not at all. */
function atomicSize({ build: { os } }: DenoHost, files: FileSystem, fd: number): number {
  if (os === "windows") return Infinity; // Its writes always wait.
  const type = fileTypeBits(files.fstatSync(fd));
  if (type === FIFO) return os === "linux" ? 4096 : 512;
  if (type === SOCKET) return !isLocalSocket(fd) ? 1 : os === "linux" ? 2048 : 512;
  return type === DEVICE && isTerminal(fd) ? 1 : Infinity;
}

/**
 * Writes the start of `bytes` through the line buffer, and returns how much. The buffer passes on
 * lines, and long text with no line feed, in one system call. Shorter text it always takes.
 */
function writeToStdout(stdout: DenoOutput, bytes: Uint8Array, atomic: number): number {
  const lines = bytes.lastIndexOf(LF, atomic - 1) + 1;
  if (lines > 0) return stdout.writeSync(lines < bytes.length ? bytes.subarray(0, lines) : bytes);
  const start = bytes.subarray(0, 2 ** 16);
  const end = start.indexOf(LF);
  const text = end < 0 ? start : start.subarray(0, end);
  if (text.length >= LINE_BUFFER) return stdout.writeSync(text);
  stdout.writeSync(NOTHING); // Others may have left something in the buffer.
  try {
    stdout.writeSync(text);
  } catch (error) {
    if (errorCode(error) !== "EAGAIN") throw error;
    retrying(() => stdout.writeSync(NOTHING));
  }
  return text.length;
}

/** `node:fs` writes all or throws, so where it takes parts there is no safe way to go on. */
function writeToOther(files: FileSystem, fd: number, bytes: Uint8Array, atomic: number): number {
  if (atomic > 1) return files.writeSync(fd, bytes, 0, Math.min(bytes.length, atomic), null);
  try {
    return files.writeSync(fd, bytes, 0, bytes.length, null);
  } catch (cause) {
    if (errorCode(cause) !== "EAGAIN") throw cause;
    const reason = "Deno does not tell how much it took: open it without O_NONBLOCK";
    throw new Error(`the non-blocking descriptor ${fd} is full, and ${reason}`, { cause });
  }
}

/** A function that writes all of its bytes to `fd`. */
export function denoWriter(
  deno: DenoHost,
  files: FileSystem,
  fd: number,
): (bytes: Uint8Array) => void {
  const atomic = fd === 2 ? Infinity : atomicSize(deno, files, fd);
  function writeSome(bytes: Uint8Array): number {
    if (fd === 2) return deno.stderr.writeSync(bytes); // It has no buffer, and its count is true.
    if (fd !== 1) return writeToOther(files, fd, bytes, atomic);
    if (atomic === Infinity) return deno.stdout.writeSync(bytes);
    return writeToStdout(deno.stdout, bytes, atomic);
  }
  return (bytes) => writeAll(bytes, writeSome);
}
