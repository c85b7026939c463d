// The back end for a file descriptor.

import { tagOf } from "../../_internal/builtin.ts";
import { wrongType } from "../../_internal/check.ts";
import {
  errorCode,
  type FileStatus,
  type FileSystem,
  fileSystem,
  isTerminal,
} from "../../_internal/host.ts";
import { descriptorWriter, writeStandard } from "../../_internal/standard_output.ts";
import { unsupported } from "../error.ts";
import type { StreamBackend } from "./backend.ts";

export function checkPath(action: string, path: string | URL): void {
  if (typeof path !== "string" && tagOf(path) !== "URL") {
    throw wrongType(action, "path", "a string or a URL", path);
  }
}

export function needFiles(action: string): FileSystem {
  const files = fileSystem();
  if (files) return files;
  throw unsupported(action, "this runtime has no files");
}

/** A directory can be opened for reading on most systems, and would fail only at the first read. */
export function checkNotDirectory(status: FileStatus): void {
  if (status.isDirectory()) {
    throw Object.assign(new Error("EISDIR: it is a directory"), { code: "EISDIR" });
  }
}

/** Reads from a pipe, a terminal, or a file at the descriptor's own offset. */
function readNext(files: FileSystem, fd: number, buffer: Uint8Array): number {
  try {
    return files.readSync(fd, buffer, 0, buffer.length, null);
  } catch (error) {
    if (errorCode(error) === "EOF") return 0; // How a pipe ends on Windows.
    throw error;
  }
}

/**
 * A back end that continues at the descriptor's own offset, and cannot seek. Pass `isFile` if that
 * is known, to avoid loading `node:tty`.
 */
export function sequentialBackend(files: FileSystem, fd: number, isFile = false): StreamBackend {
  let writeAll: ((bytes: Uint8Array) => void) | undefined;
  return {
    fd,
    isTerminal: !isFile && isTerminal(fd),
    read: (buffer) => readNext(files, fd, buffer),
    write(bytes) {
      if (fd === 1 || fd === 2) writeStandard(files, fd, bytes);
      else (writeAll ??= descriptorWriter(files, fd))(bytes);
      return bytes.length;
    },
    close: () => fd > 2 ? files.closeSync(fd) : undefined,
  };
}

/** The bytes that `read` gives before the end. It is told how many have come so far. */
function countBytes(read: (scratch: Uint8Array, count: number) => number): number {
  const scratch = new Uint8Array(2 ** 16);
  let total = 0;
  for (let count; (count = read(scratch, total)) > 0;) total += count;
  return total;
}

/** The bytes in a file. Those under /proc and /sys report a size that they do not have. */
function sizeOf(files: FileSystem, fd: number): number {
  const size = Number(files.fstatSync(fd).size);
  const readAt = (into: Uint8Array, at: number): number =>
    files.readSync(fd, into, 0, into.length, at);
  try {
    const isThere = size > 0 && readAt(new Uint8Array(1), size - 1) === 1;
    return isThere ? size : countBytes(readAt);
  } catch {
    return size; // The file cannot be read, so its size cannot be checked.
  }
}

/**
 * The offset that a descriptor had before it was advanced by `moved` bytes. `node:fs` has no call
 * for that, so this counts the bytes that are left.
 */
function findOrigin(files: FileSystem, fd: number, moved: number): number {
  const size = sizeOf(files, fd);
  if (size === moved) return 0;
  try {
    return Math.max(size - countBytes((scratch) => readNext(files, fd, scratch)) - moved, 0);
  } catch (error) {
    // Windows has its own codes for a descriptor that only writes.
    if (!["EBADF", "EPERM", "EACCES"].includes(errorCode(error) as string)) throw error;
    throw unsupported(
      "seek",
      "the descriptor cannot be read, so its offset in the file is unknown",
    );
  }
}

/**
 * A back end for a regular file, in which position 0 is the offset `origin`, or else the
 * descriptor's current offset. `node:fs` cannot move a descriptor, so reads and writes use its own
 * offset only until the first seek, and name their offset from then on.
 */
export function seekableBackend(files: FileSystem, fd: number, origin?: number): StreamBackend {
  let position = 0;
  let hasSought = false;
  const offset = (): number | null => hasSought ? origin! + position : null;
  const advance = (count: number): number => {
    position += count;
    return count;
  };
  return {
    ...sequentialBackend(files, fd, true),
    position,
    read: (buffer) => advance(files.readSync(fd, buffer, 0, buffer.length, offset())),
    write: (bytes) => advance(files.writeSync(fd, bytes, 0, bytes.length, offset())),
    seek(distance, whence) {
      origin ??= findOrigin(files, fd, position);
      hasSought = true;
      if (whence === "end") position = sizeOf(files, fd) - origin;
      return position = distance + (whence === "start" ? 0 : position);
    },
  };
}
