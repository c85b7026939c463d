// The back end for a file descriptor.

import { errorCode, type FileSystem, fileSystem, isTerminal } from "../../_internal/host.ts";
import { unsupported } from "../error.ts";
import type { StreamBackend } from "./backend.ts";

export function needFiles(action: string): FileSystem {
  const files = fileSystem();
  if (files) return files;
  throw unsupported(action, "this runtime has no files");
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

/** A back end that goes on from wherever the descriptor stands, and cannot seek. */
export function sequentialBackend(files: FileSystem, fd: number): StreamBackend {
  return {
    fd,
    isTerminal: isTerminal(fd),
    read: (buffer) => readNext(files, fd, buffer),
    write: (bytes) => files.writeSync(fd, bytes, 0, bytes.length, null),
    close: () => fd > 2 ? files.closeSync(fd) : undefined,
  };
}

/**
 * Where a descriptor stood in its file, `moved` bytes ago. `node:fs` has no call for that, so this
 * counts the bytes that are left.
 */
function findOrigin(files: FileSystem, fd: number, moved: number): number {
  const { size } = files.fstatSync(fd);
  if (size === moved) return 0;
  const scratch = new Uint8Array(2 ** 20);
  let left = 0;
  try {
    for (let count; (count = readNext(files, fd, scratch)) > 0;) left += count;
  } catch (error) {
    if (errorCode(error) !== "EBADF") throw error;
    throw unsupported(
      "seek",
      "the descriptor cannot be read, so its offset in the file is unknown",
    );
  }
  return size - left - moved;
}

/**
 * A back end for a regular file. Position 0 is the offset `origin`. While that is unknown, reads
 * and writes go on from the descriptor's own offset, and the first seek finds it out.
 */
export function seekableBackend(files: FileSystem, fd: number, origin?: number): StreamBackend {
  let position = 0;
  const offset = (): number | null => origin === undefined ? null : origin + position;
  const advance = (count: number): number => {
    position += count;
    return count;
  };
  return {
    ...sequentialBackend(files, fd),
    position,
    read: (buffer) => advance(files.readSync(fd, buffer, 0, buffer.length, offset())),
    write: (bytes) => advance(files.writeSync(fd, bytes, 0, bytes.length, offset())),
    seek(distance, whence) {
      origin ??= findOrigin(files, fd, position);
      if (whence === "end") position = files.fstatSync(fd).size - origin;
      return position = distance + (whence === "start" ? 0 : position);
    },
  };
}
