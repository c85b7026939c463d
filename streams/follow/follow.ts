import { checkInteger } from "../../_internal/check.ts";
import type { FileSystem } from "../../_internal/host.ts";
import { MORE } from "../_more.ts";
import { checkPath, needFiles } from "../backend/_descriptor.ts";
import { checkSignal, onAbort } from "../backend/_abort_signal.ts";
import { BufferedLineIterator } from "../core/_line_iterator.ts";
import { inFile, StreamError } from "../error.ts";
import { checkOptions, checkText, type Settings, type StreamOptions } from "../options.ts";
import {
  type Checkpoint,
  checkpointAt,
  formatCheckpoint,
  parseCheckpoint,
  resume,
} from "./_checkpoint.ts";
import { FilePass } from "./_file_pass.ts";
import { afterLastLine, type Anchor, anchorAt, START } from "./_anchor.ts";
import { WatchedFile } from "./_watched_file.ts";

/** Options for {@linkcode follow}. */
export interface FollowOptions extends StreamOptions {
  /**
   * Where to start: after the last whole line ("end"), at the start, at a saved `checkpoint`, or at a
   * byte offset. If an offset is past the end, the file was truncated, so reading begins at the
   * start. Defaults to "end".
   */
  from?: "end" | "start" | number | (string & Record<never, never>);
  /** Ends the loop, with no error, when it aborts. */
  signal?: AbortSignal;
  /** The milliseconds between two polls of a file that has no new lines. Defaults to 100. */
  interval?: number;
}

/** The lines of a file that is being written. */
export interface Follower extends AsyncIterableIterator<string> {
  /** The byte offset in the current file after the last line that was given. */
  readonly position: number;
  /**
   * A string to store. A later run that gets it as `from` continues at `position`, or begins at the
   * start if the file has been replaced or rewritten. The string contains none of the file's text.
   */
  readonly checkpoint: string;
}

type FollowStart = "end" | "start" | number | Checkpoint;

/** The file is read synchronously, so after this many bytes the event loop gets a turn. */
const TURN = 2 ** 20;

function findStart(from: FollowStart, file: WatchedFile, settings: Settings): Anchor {
  if (typeof from === "object") return resume(from, file);
  if (typeof from === "number") return anchorAt(file, from);
  return from === "end" ? afterLastLine(file, settings) : START;
}

class FileFollower extends BufferedLineIterator implements Follower {
  readonly #files: FileSystem;
  readonly #path: string | URL;
  readonly #options: FollowOptions;
  readonly #from: FollowStart;
  #stopListening: (() => void) | undefined;
  #file: WatchedFile | undefined;
  /** The last pass stays when its file is closed, to say where it ended. */
  #pass: FilePass | undefined;
  #isStopped = false;
  /** Ends the current pause. */
  #wake: (() => void) | undefined;

  constructor(path: string | URL, options: FollowOptions, from: FollowStart) {
    super();
    this.#files = needFiles("follow a file");
    this.#path = path;
    this.#options = options;
    this.#from = from;
    // "end" is the end at the time of the call, and not of the first read.
    try {
      this.#open(from);
    } catch (error) {
      this.stop();
      throw error;
    }
    this.#stopListening = onAbort(options.signal, () => this.stop());
  }

  get position(): number {
    if (this.#pass) return this.#pass.position;
    const from = this.#from;
    return typeof from === "object" ? from.offset : typeof from === "number" ? from : 0;
  }

  get checkpoint(): string {
    const pass = this.#pass;
    if (pass) return formatCheckpoint(checkpointAt(pass.anchor, pass.file.inode, pass.learnt));
    return formatCheckpoint(typeof this.#from === "object" ? this.#from : checkpointAt(START, 0n));
  }

  protected takeDecoded(): string | undefined {
    return this.#isStopped ? undefined : this.#pass?.decodedLine();
  }

  protected async *generate(): AsyncGenerator<string, void, undefined> {
    const { interval } = this.#options;
    try {
      while (!this.#isStopped) {
        // A file that appears is a new one, unless a checkpoint knows it.
        const file = this.#file ??
          this.#open(typeof this.#from === "object" && !this.#pass ? this.#from : "start");
        // This is asked before the reads, so that they see all that the old file will ever have.
        const isReplaced = file?.isReplaced();
        const pass = this.#pass!;
        if (file) yield* this.#wholeLines(pass);
        if (this.#isStopped) return;
        if (!file || !(isReplaced || pass.isTruncated)) {
          await this.#pause(interval!);
          continue;
        }
        const last = pass.lastLine();
        if (last !== undefined) yield last;
        if (this.#isStopped) return;
        if (pass.isTruncated) this.#startPass(file, "start", true);
        else this.#closeFile();
      }
    } catch (error) {
      throw error instanceof StreamError ? inFile(error, this.#path) : error;
    } finally {
      this.stop();
    }
  }

  /** The lines that the file has now. */
  async *#wholeLines(pass: FilePass): AsyncGenerator<string, void, undefined> {
    for (let sinceTurn = 0; !this.#isStopped;) {
      const line = pass.wholeLine();
      if (line !== MORE) yield line;
      else if (sinceTurn >= TURN) await this.#pause(sinceTurn = 0);
      else {
        const count = pass.fill();
        if (count === 0) return;
        sinceTurn += count;
      }
    }
  }

  #open(from: FollowStart): WatchedFile | undefined {
    const file = this.#file = WatchedFile.open(this.#files, this.#path);
    if (file) this.#startPass(file, from, false);
    return file;
  }

  #startPass(file: WatchedFile, from: FollowStart, isAfterTruncation: boolean): void {
    const learnt = typeof from === "object" ? from.encoding : this.#pass?.learnt;
    const find = (settings: Settings): Anchor => findStart(from, file, settings);
    this.#pass = new FilePass(file, this.#options, find, { learnt, isAfterTruncation });
  }

  #pause(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds);
      this.#wake = () => resolve(clearTimeout(timer));
    });
  }

  #closeFile(): void {
    const file = this.#file;
    this.#file = undefined;
    file?.close();
  }

  protected stop(): void {
    this.#isStopped = true;
    this.#stopListening?.();
    this.#wake?.();
    this.#closeFile();
  }
}

/**
 * Reads the whole lines of a file as another process writes them, like `tail -F`. It waits for a
 * file that does not exist yet, and starts again after a truncation. After a rotation, it finishes
 * the old file first. A `break`, an abort or the end of an `await using` block closes the file.
 *
 * @throws {StreamError} "io" if the file exists and cannot be opened.
 * @throws {SyntaxError} If a checkpoint is damaged.
 * @throws {RangeError} If a checkpoint is of a later version.
 *
 * @example
 * ```ts
 * import { follow } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 * import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
 * import { tmpdir } from "node:os";
 *
 * const folder = mkdtempSync(`${tmpdir()}/example-`);
 * const path = `${folder}/app.log`;
 * appendFileSync(path, "old\nne");
 * const log = follow(path);
 * appendFileSync(path, "w\n");
 * for await (const line of log) {
 *   assertEquals([line, log.position], ["new", 8]);
 *   break;
 * }
 * rmSync(folder, { recursive: true });
 * ```
 */
export function follow(
  path: string | URL,
  options: FollowOptions = {},
): Follower & AsyncDisposable {
  const action = "follow a file";
  checkPath(action, path);
  checkText(action, checkOptions(options));
  const { from = "end", interval = 100, signal } = options;
  if (typeof from !== "string") checkInteger(action, "from", from, 0);
  const isCheckpoint = typeof from === "string" && from !== "end" && from !== "start";
  const start = isCheckpoint ? parseCheckpoint(from) : from as FollowStart;
  checkInteger(action, "interval", interval, 1, 2 ** 31 - 1);
  checkSignal(signal);
  return new FileFollower(path, { ...options, interval }, start);
}
