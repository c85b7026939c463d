import { checkInteger } from "../_internal/check.ts";
import { errorCode, type FileSystem, retrying } from "../_internal/host.ts";
import { none, type Option, some } from "../option/mod.ts";
import { FILE_PATHS, type StreamBackend } from "./backend/backend.ts";
import {
  checkNotDirectory,
  checkPath,
  needFiles,
  seekableBackend,
  sequentialBackend,
} from "./backend/_descriptor.ts";
import {
  checkMode,
  type FileMode,
  type FileOptions,
  OPEN_FLAGS,
  restrict,
} from "./backend/mode.ts";
import { ioError, StreamError } from "./error.ts";
import { Stream } from "./stream.ts";

function backendFor(files: FileSystem, fd: number, mode: FileMode, origin?: number): StreamBackend {
  const status = files.fstatSync(fd);
  checkNotDirectory(status);
  // After a seek the descriptor's own offset stops moving, and other programs share a standard one.
  if (!status.isFile() || (fd <= 2 && origin === undefined)) {
    return restrict(sequentialBackend(files, fd), mode);
  }
  if (mode !== "append") return restrict(seekableBackend(files, fd, origin), mode);
  return restrict({ ...sequentialBackend(files, fd), position: Number(status.size) }, mode);
}

/**
 * Opens a file. Close the stream, or declare it with `using`.
 *
 * @throws {StreamError} "io" if the file cannot be opened, with the system's error as `cause`.
 *
 * @example
 * ```ts
 * import { openFile } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 * import { mkdtempSync, rmSync } from "node:fs";
 * import { tmpdir } from "node:os";
 *
 * const folder = mkdtempSync(`${tmpdir()}/example-`);
 * const path = `${folder}/notes.txt`;
 * {
 *   using file = openFile(path, { mode: "write", encoding: "utf-16" });
 *   file.writeLine("naïve");
 * }
 * {
 *   using file = openFile(path);
 *   assertEquals([...file.lines()], ["naïve"]);
 * }
 * rmSync(folder, { recursive: true });
 * ```
 */
export function openFile(path: string | URL, options: FileOptions = {}): Stream {
  checkPath("open a file", path);
  const mode = checkMode(options, "read");
  const action = `open ${JSON.stringify(path)}`;
  const files = needFiles(action);
  let fd: number | undefined;
  try {
    fd = retrying(() => files.openSync(path, OPEN_FLAGS[mode]));
    const backend = backendFor(files, fd, mode, 0);
    FILE_PATHS.set(backend, path);
    return new Stream(backend, options);
  } catch (cause) {
    if (fd !== undefined) files.closeSync(fd);
    throw ioError(action, cause);
  }
}

/** Whether Deno's or Node's own permissions refused, and not the system. */
function isNotPermitted(error: unknown): boolean {
  return (error as Error).name === "NotCapable" || errorCode(error) === "ERR_ACCESS_DENIED";
}

/**
 * Like {@linkcode openFile}, but returns none if the system cannot open the file. A bad option, or
 * a permission that the runtime was not given, still throws.
 *
 * @example
 * ```ts
 * import { tryOpenFile } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tryOpenFile("no/such/file").isNone(), true);
 * ```
 */
export function tryOpenFile(path: string | URL, options: FileOptions = {}): Option<Stream> {
  try {
    return some(openFile(path, options));
  } catch (error) {
    const isSystems = error instanceof StreamError && error.code === "io";
    if (isSystems && !isNotPermitted(error.cause)) return none();
    throw error;
  }
}

/**
 * A stream over an open descriptor from `node:fs`. Position 0 is the descriptor's current offset.
 * Pass the `mode` that the descriptor was opened in, because the system does not report it. Closing
 * the stream closes the descriptor, except for descriptors 0, 1 and 2, which stay open and cannot
 * seek.
 *
 * @example
 * ```ts
 * import { fileStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * using output = fileStream(1); // Unlike `stdout()`, this is buffered.
 * assertEquals(output.writeLine("quick"), 6);
 * ```
 */
export function fileStream(fd: number, options: FileOptions = {}): Stream {
  checkInteger("open a descriptor", "fd", fd, 0, 2 ** 31 - 1);
  const mode = checkMode(options, "readWriteExisting");
  const action = `open descriptor ${fd}`;
  const files = needFiles(action);
  try {
    return new Stream(backendFor(files, fd, mode), options);
  } catch (cause) {
    throw ioError(action, cause);
  }
}
