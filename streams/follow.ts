import { type ItemsAtHand, NEXT_AT_HAND } from "../_internal/at_hand.ts";
import { checkChoice, checkInteger } from "../_internal/check.ts";
import type { FileSystem } from "../_internal/host.ts";
import { callBackend } from "./backend/backend.ts";
import { checkPath, needFiles } from "./backend/descriptor.ts";
import { checkSignal, onAbort } from "./backend/signal.ts";
import { WatchedFile } from "./backend/watched_file.ts";
import { checkOptions, checkText, MAX_LINE_LENGTH, type StreamOptions } from "./options.ts";
import { Stream } from "./stream.ts";

/** Options for {@linkcode follow}. */
export interface FollowOptions extends StreamOptions {
  /**
   * Where to start: after the last whole line, at the start, or at a saved `position`. An offset
   * past the end means that the file was cut, and is its start. Defaults to "end".
   */
  from?: "end" | "start" | number;
  /** Ends the lines when it aborts, with no error. */
  signal?: AbortSignal;
  /** The milliseconds between two looks at a file that has nothing new. Defaults to 100. */
  interval?: number;
}

/** The lines of a file that is being written. */
export interface Follower extends AsyncIterableIterator<string> {
  /** The offset in the present file after the last line given: the `from` that resumes there. */
  readonly position: number;
}

/** Reads do not wait, so after this many characters the timers, and an abort, get a turn. */
const TURN = 2 ** 20;

/** The offset after the last whole line of `file`. */
function afterLastLine(file: WatchedFile, options: StreamOptions): number {
  const { size } = file;
  // These lines are never given, so neither a bad byte nor a tight limit is a fault in them.
  const maxLineLength = Math.max(options.maxLineLength ?? 0, MAX_LINE_LENGTH);
  const lenient: StreamOptions = { ...options, errors: "replace", maxLineLength };
  for (let window = 2 ** 12;; window *= 16) {
    // Any multiple of 4 is the start of a code unit.
    const start = Math.max(size - size % 4 - window, 0);
    const stream = new Stream(file.backendAt(start), lenient);
    const lines = stream.lines({ partial: false });
    let end = start;
    while (!lines.next().done && stream.position <= size) end = stream.position;
    if (end > start || start === 0) return end;
  }
}

class FileFollower implements Follower {
  readonly #files: FileSystem;
  readonly #path: string | URL;
  readonly #options: FollowOptions;
  readonly #lines = this.#run();
  #stopListening: (() => void) | undefined;
  #file: WatchedFile | undefined;
  #stream: Stream | undefined;
  /** The lines that the generator is in the middle of, and how many calls wait for it. */
  #batch: Iterable<string> & Pick<ItemsAtHand<string>, typeof NEXT_AT_HAND> = [];
  #waiting = 0;
  /** The characters that may be given before the next turn. */
  #budget = TURN;
  #isStopped = false;
  /** Ends the pause that is under way. */
  #wake: (() => void) | undefined;

  constructor(path: string | URL, options: FollowOptions) {
    this.#files = needFiles("follow a file");
    this.#path = path;
    this.#options = options;
    // "end" is the end at the time of the call, and not of the first read.
    try {
      this.#open(options.from!);
    } catch (error) {
      this.#stop();
      throw error;
    }
    this.#stopListening = onAbort(options.signal, () => this.#stop());
  }

  get position(): number {
    return this.#stream?.position ?? 0;
  }

  next(): Promise<IteratorResult<string>> {
    // Fast path: a line that is decoded already needs no turn of the generator.
    const value = this[NEXT_AT_HAND]();
    if (value !== undefined) return Promise.resolve({ done: false, value });
    this.#waiting++;
    return this.#lines.next().finally(() => this.#waiting--);
  }

  [NEXT_AT_HAND](): string | undefined {
    if (this.#waiting > 0 || this.#isStopped || this.#budget < 0) return undefined;
    const line = this.#batch[NEXT_AT_HAND]?.();
    if (line !== undefined) this.#budget -= line.length + 1;
    return line;
  }

  return(): Promise<IteratorResult<string>> {
    this.#stop(); // The generator's own `return` would wait behind a `next` that waits for a line.
    return this.#lines.return();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async *#run(): AsyncGenerator<string, void, undefined> {
    try {
      while (!this.#isStopped) {
        const file = this.#file ?? this.#open("start");
        // This is asked before the reads, so that they see all that the old file will ever have.
        const isReplaced = this.#io(() => file?.isReplacedAt(this.#path));
        const isOver = isReplaced || file?.isTruncated;
        this.#batch = file ? this.#stream!.lines({ partial: isOver === true }) : [];
        for (const line of this.#batch) {
          yield line;
          if ((this.#budget -= line.length + 1) < 0 && !this.#isStopped) {
            this.#budget = TURN;
            await this.#pause(0);
          }
          if (this.#isStopped) return;
        }
        if (isOver && file!.isTruncated) this.#startAt(0);
        else if (isOver) this.#closeFile();
        else if (!file?.isTruncated) await this.#pause(this.#options.interval!);
      }
    } finally {
      this.#stop();
    }
  }

  #open(from: "end" | "start" | number): WatchedFile | undefined {
    return this.#io(() => {
      const file = this.#file = WatchedFile.open(this.#files, this.#path);
      if (!file) return;
      const offset = from === "end"
        ? afterLastLine(file, this.#options)
        : from === "start"
        ? 0
        : from;
      this.#startAt(offset <= file.size ? offset : 0);
      return file;
    });
  }

  #startAt(offset: number): void {
    this.#stream = new Stream(this.#io(() => this.#file!.backendAt(offset)), this.#options);
  }

  #io<T>(operation: () => T): T {
    return callBackend(`follow ${JSON.stringify(this.#path)}`, operation);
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
    this.#io(() => file?.close());
  }

  #stop(): void {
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
export function follow(path: string | URL, options: FollowOptions = {}): Follower {
  const action = "follow a file";
  checkPath(action, path);
  checkText(action, checkOptions(options));
  const { from = "end", interval = 100, signal } = options;
  if (typeof from === "string") checkChoice(action, "from", from, ["end", "start"]);
  else checkInteger(action, "from", from, 0);
  checkInteger(action, "interval", interval, 1, 2 ** 31 - 1);
  checkSignal(signal);
  return new FileFollower(path, { ...options, from, interval });
}
