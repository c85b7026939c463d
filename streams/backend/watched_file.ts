// One open file that another process is writing, and may cut short or replace.

import { errorCode, type FileStatus, type FileSystem, retrying } from "../../_internal/host.ts";
import { unsupported } from "../error.ts";
import type { StreamBackend } from "./backend.ts";

/** How many of the last bytes seen are compared, to tell that a file has been written anew. */
const WITNESS_LENGTH = 512;

/** What `operation` gives, or `undefined` if its file is not there. */
function unlessMissing<T>(operation: () => T): T | undefined {
  try {
    return retrying(operation);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
}

export class WatchedFile {
  /** Whether the bytes that were seen are no longer there. Reads then find the end. */
  isTruncated = false;
  readonly #files: FileSystem;
  readonly #fd: number;
  readonly #status: FileStatus;
  /** The furthest offset seen, and the bytes just before it. */
  #seen = 0;
  #witness: Uint8Array = new Uint8Array(0);

  private constructor(files: FileSystem, fd: number) {
    this.#files = files;
    this.#fd = fd;
    this.#status = files.fstatSync(fd, { bigint: true });
  }

  /** Opens the file at `path`, if one is there. */
  static open(files: FileSystem, path: string | URL): WatchedFile | undefined {
    return unlessMissing(() => {
      // Opening a pipe would block.
      if (files.statSync(path, { bigint: true }).isFile()) {
        return new WatchedFile(files, files.openSync(path, "r"));
      }
      throw unsupported(`follow ${JSON.stringify(path)}`, "it is not a regular file");
    });
  }

  get size(): number {
    return Number(this.#files.fstatSync(this.#fd).size);
  }

  /**
   * Whether `path` is now another file that has been written to. While that is empty, the writer
   * may still have this one open.
   */
  isReplacedAt(path: string | URL): boolean {
    const now = unlessMissing(() => this.#files.statSync(path, { bigint: true }));
    return now !== undefined && now.size > 0 &&
      (now.ino !== this.#status.ino || now.dev !== this.#status.dev);
  }

  /** A back end that goes on from `position`, taking what is there now as the file. */
  backendAt(position: number): StreamBackend {
    this.isTruncated = false;
    this.#seen = position;
    this.#witness = this.#bytesBefore(position, Math.min(position, WITNESS_LENGTH));
    return {
      position,
      read: (buffer) => {
        const count = this.#read(buffer, position);
        position += count;
        return count;
      },
      seek: (offset) => position = offset,
    };
  }

  close(): void {
    this.#files.closeSync(this.#fd);
  }

  #bytesBefore(end: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    if (length === 0) return bytes;
    return bytes.subarray(0, this.#files.readSync(this.#fd, bytes, 0, length, end - length));
  }

  #read(buffer: Uint8Array, at: number): number {
    const count = this.#files.readSync(this.#fd, buffer, 0, buffer.length, at);
    // The size alone would miss a file that was cut and has grown past the old end since. The check
    // follows the read, so no byte of the new content is taken for the old.
    const witness = this.#witness;
    const now = this.#bytesBefore(this.#seen, witness.length);
    this.isTruncated ||= witness.some((byte, i) => byte !== now[i]);
    if (this.isTruncated) return 0;
    if (at === this.#seen && count > 0) {
      const added = buffer.subarray(Math.max(count - WITNESS_LENGTH, 0), count);
      this.#witness = Uint8Array.of(...witness, ...added).slice(-WITNESS_LENGTH);
      this.#seen += count;
    }
    return count;
  }
}
