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
   * Where to start: after the last whole line, at the start, at a saved `checkpoint`, or at an
   * offset. An offset past the end means that the file was cut, and is its start. Defaults to "end".
   */
  from?: "end" | "start" | number | (string & Record<never, never>);
  /** Ends the lines when it aborts, with no error. */
  signal?: AbortSignal;
  /** The milliseconds between two looks at a file that has nothing new. Defaults to 100. */
  interval?: number;
}

/** The lines of a file that is being written. */
export interface Follower extends AsyncIterableIterator<string> {
  /** The offset in the present file after the last line given. */
  readonly position: number;
  /**
   * What to store so that a later run, given it as `from`, carries on at `position`. That run
   * starts from the top if the file has been replaced or rewritten meanwhile. It holds none of the
   * file's text.
   */
  readonly checkpoint: string;
}

type FollowStart = "end" | "start" | number | Checkpoint;

/** Reads do not wait, so after this many bytes the timers, and an abort, get a turn. */
const TURN = 2 ** 20;

function find(from: FollowStart, file: WatchedFile, settings: Settings): Anchor {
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
  /** Ends the pause that is under way. */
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
    if (pass) return formatCheckpoint(checkpointAt(pass.anchor, pass.file.inode));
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
        if (pass.isTruncated) this.#pass = new FilePass(file, this.#options, () => START, pass);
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
    if (file) {
      this.#pass = new FilePass(file, this.#options, (settings) => find(from, file, settings));
    }
    return file;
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
 * `tail -F`: the whole lines of a file, as another process writes them. It waits for a file that is
 * not there yet, starts again after truncation, and after rotation finishes the old file first.
 * Leaving the loop, or an abort, closes the file.
 *
 * @throws {StreamError} "io" if the file is there and cannot be opened.
 * @throws {SyntaxError} If a checkpoint is damaged.
 * @throws {RangeError} If a checkpoint is of a later version.
 *
 * @example
 * ```ts
 * import { follow } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const path = Deno.makeTempFileSync();
 * Deno.writeTextFileSync(path, "old\nne");
 * const log = follow(path);
 * Deno.writeTextFileSync(path, "w\n", { append: true });
 * for await (const line of log) {
 *   assertEquals([line, log.position], ["new", 8]);
 *   break;
 * }
 * Deno.removeSync(path);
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
