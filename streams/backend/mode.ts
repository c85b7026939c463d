import { checkChoice } from "../../_internal/check.ts";
import { encoderOf } from "../encoding/_transcode.ts";
import { checkOptions, type StreamOptions } from "../options.ts";
import type { StreamBackend } from "./backend.ts";

/**
 * How a file is opened. "write" and "readWrite" create it, or empty it; "append" creates it, or
 * adds to its end; "read" and "readWriteExisting" need it to exist.
 */
export type FileMode = "read" | "write" | "append" | "readWrite" | "readWriteExisting";

/** Options for a stream over a file or memory. */
export interface FileOptions extends StreamOptions {
  /** What the stream may do. Defaults to "read" for a path, and otherwise to "readWriteExisting". */
  mode?: FileMode;
}

/** The flags of `open` for each mode. */
export const OPEN_FLAGS: Record<FileMode, string> = {
  read: "r",
  write: "w",
  append: "a",
  readWrite: "w+",
  readWriteExisting: "r+",
};

/** Checks all of `options`, before anything is opened or emptied, and returns the mode. */
export function checkMode(options: FileOptions, fallback: FileMode): FileMode {
  const settings = checkOptions(options);
  const { mode = fallback } = options;
  checkChoice("open a stream", "mode", mode, Object.keys(OPEN_FLAGS));
  if (mode === "write" || mode === "append" || mode === "readWrite") encoderOf(settings.encoding);
  return mode;
}

/**
 * `backend` without the methods that `mode` does not allow. Appending starts at the end, and cannot
 * seek.
 */
export function restrict(backend: StreamBackend, mode: FileMode): StreamBackend {
  if (mode === "read") return { ...backend, write: undefined };
  if (mode === "write") return { ...backend, read: undefined };
  return mode === "append" ? { ...backend, read: undefined, seek: undefined } : backend;
}
