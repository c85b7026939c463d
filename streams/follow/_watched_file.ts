// One open file that another process is writing, and may truncate or replace.

import { errorCode, type FileStatus, type FileSystem, retrying } from "../../_internal/host.ts";
import { callBackend } from "../backend/backend.ts";
import { unsupported } from "../error.ts";

/** What `operation` gives, or `undefined` if its file is not there. */
function unlessMissing<T>(operation: () => T): T | undefined {
  try {
    return retrying(operation);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
}

function looksAlike(a: FileStatus, b: FileStatus): boolean {
  return a.size === b.size && a.mtimeMs === b.mtimeMs && a.birthtimeMs === b.birthtimeMs;
}

/** Each failure of the system is an "io" error that names the path. */
export class WatchedFile {
  readonly #files: FileSystem;
  readonly #path: string | URL;
  readonly #action: string;
  readonly #fd: number;
  readonly #status: FileStatus;

  private constructor(files: FileSystem, path: string | URL, action: string) {
    this.#files = files;
    this.#path = path;
    this.#action = action;
    this.#fd = files.openSync(path, "r");
    this.#status = this.#statusNow();
  }

  /** Opens the file at `path`, if one is there. */
  static open(files: FileSystem, path: string | URL): WatchedFile | undefined {
    const action = `follow ${JSON.stringify(path)}`;
    return callBackend(action, () =>
      unlessMissing(() => {
        // Opening a pipe would block.
        if (files.statSync(path, { bigint: true }).isFile()) {
          return new WatchedFile(files, path, action);
        }
        throw unsupported(action, "it is not a regular file");
      }));
  }

  /** The file's number in its file system, or 0 where the host gives none. */
  get inode(): bigint {
    return BigInt(this.#status.ino ?? 0);
  }

  get size(): number {
    return callBackend(this.#action, () => Number(this.#statusNow().size));
  }

  /**
   * Whether the path is now another file that has been written to. While that is empty, the writer
   * may still have this one open.
   */
  isReplaced(): boolean {
    return callBackend(this.#action, () => {
      const { ino, dev } = this.#status;
      const before = ino ? undefined : this.#statusNow();
      const now = unlessMissing(() => this.#files.statSync(this.#path, { bigint: true }));
      if (now === undefined || Number(now.size) === 0) return false;
      if (!before) return now.ino !== ino || now.dev !== dev;
      // With no inode: the file at the path differs from this one, which did not change meanwhile.
      return !looksAlike(before, now) && looksAlike(before, this.#statusNow());
    });
  }

  /** Fills `into` from `offset`, and returns the part filled, which is short only at the end. */
  read(into: Uint8Array, offset: number): Uint8Array {
    if (into.length === 0) return into;
    const read = (): number => this.#files.readSync(this.#fd, into, 0, into.length, offset);
    return into.subarray(0, callBackend(this.#action, read));
  }

  close(): void {
    callBackend(this.#action, () => this.#files.closeSync(this.#fd));
  }

  #statusNow(): FileStatus {
    return this.#files.fstatSync(this.#fd, { bigint: true });
  }
}
