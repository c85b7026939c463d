import { type BufferedIterator, NEXT_BUFFERED } from "../_internal/buffered_iterator.ts";
import { tagOf } from "../_internal/builtin.ts";
import { checkIterable, checkType } from "../_internal/check.ts";
import { builtinModule, type FileSystem } from "../_internal/host.ts";
import { type LineLocation, LOCATE_LINE, type LocatedLines } from "../_internal/line_location.ts";
import { checkPath, needFiles } from "./backend/_descriptor.ts";
import { checkSignal } from "./backend/_abort_signal.ts";
import { type LineSplitter, SPLITTER } from "./core/_line_splitter.ts";
import { inFile, ioError, StreamError } from "./error.ts";
import { openInput } from "./_open_input.ts";
import { checkOptions, checkText, type ReaderOptions } from "./options.ts";
import type { StreamReader } from "./reader.ts";
import type { Stream } from "./stream.ts";

/** The lines of several files, one after another. */
export interface InputLines<Path = string> extends AsyncIterableIterator<string> {
  /** The path, as it was given, of the file that the last line came from. It is "" until then. */
  readonly path: Path;
  /** The number of the last line in that file, from 1. It is 0 until then. */
  readonly line: number;
}

const ACTION = "read the input";
/** Reads of a file do not wait, so after this many bytes the timers, and an abort, get a turn. */
const TURN = 2 ** 22;
/** Opening a file takes about as long as reading this much. */
const OPEN_COST = 2 ** 16;

function nextTurn(): Promise<void> {
  type Timers = { setImmediate(callback: () => void): unknown };
  return new Promise((resolve) => builtinModule<Timers>("node:timers")!.setImmediate(resolve));
}

class FileLines implements InputLines<string | URL>, BufferedIterator<string>, LocatedLines {
  path: string | URL = "";
  line = 0;
  readonly #files: FileSystem = needFiles(ACTION);
  readonly #options: ReaderOptions;
  readonly #signal: AbortSignal | undefined;
  readonly #run: AsyncGenerator<string, void, undefined>;
  #stream: Stream | StreamReader | undefined;
  /** The lines of the file that `path` names, while that is open. */
  #lines: LineSplitter | undefined;
  /** How many calls wait for the generator. */
  #waiting = 0;
  /** The offset in the present file at which the next turn is due. */
  #turnAt = TURN;
  #isLeft = false;

  constructor(paths: Iterable<string | URL>, options: ReaderOptions) {
    this.#options = options;
    this.#signal = options.signal;
    this.#run = this.#readAll(paths);
  }

  next(): Promise<IteratorResult<string>> {
    // Fast path: a line that is decoded already needs no turn of the generator.
    const value = this[NEXT_BUFFERED]();
    if (value !== undefined) return Promise.resolve({ done: false, value });
    this.#waiting++;
    return this.#run.next().finally(() => this.#waiting--);
  }

  [NEXT_BUFFERED](): string | undefined {
    if (this.#waiting > 0 || this.#lines === undefined) return undefined;
    if (this.#signal?.aborted) return undefined;
    const line = this.#lines.next(false);
    if (line !== undefined) this.line++;
    return line;
  }

  [LOCATE_LINE](): LineLocation {
    return { path: this.path, line: this.line };
  }

  return(): Promise<IteratorResult<string>> {
    this.#isLeft = true;
    this.#stream?.close(); // The generator's own `return` would wait behind a silent pipe.
    return this.#run.return();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async *#readAll(paths: Iterable<string | URL>): AsyncGenerator<string, void, undefined> {
    let hasReadStdin = false;
    for (const path of paths) {
      checkPath(ACTION, path);
      if (path === "-" && hasReadStdin) continue;
      hasReadStdin ||= path === "-";
      yield* this.#readFile(path);
      if (this.#isLeft) return;
    }
  }

  async *#readFile(path: string | URL): AsyncGenerator<string, void, undefined> {
    const stream = this.#stream = this.#open(path);
    const lines = stream.lines();
    const splitter = (lines as unknown as { [SPLITTER]: LineSplitter })[SPLITTER];
    try {
      for (;;) {
        if (stream.position >= this.#turnAt) {
          this.#turnAt = stream.position + TURN;
          await nextTurn();
        }
        this.#signal?.throwIfAborted();
        const next = await lines.next();
        if (next.done) return;
        if (this.#lines !== splitter) {
          splitter.checkNotCompressed(); // Under `errors: "replace"`, nothing else would tell.
          [this.#lines, this.path, this.line] = [splitter, path, 0];
        }
        this.line++;
        yield next.value;
      }
    } catch (error) {
      if (this.#isLeft) return;
      if (!(error instanceof StreamError)) throw error;
      throw inFile(error, path, this.#lines === splitter ? this.line + 1 : 1);
    } finally {
      this.#lines = undefined;
      this.#turnAt -= stream.position + OPEN_COST;
      await stream.close();
    }
  }

  #open(path: string | URL): Stream | StreamReader {
    try {
      return openInput(this.#files, path, this.#options);
    } catch (cause) {
      throw inFile(ioError(`open ${JSON.stringify(path)}`, cause), path);
    }
  }
}

/**
 * Gives the lines of `paths`, a file at a time. "-" is standard input, and gzip is known by
 * its first bytes and unzipped. Each file is closed before the next is opened, and also on a
 * `break` or an error.
 *
 * @throws {StreamError} From the loop, with the `path` and any `line` in it and in its message.
 *
 * @example
 * ```ts
 * import { inputLines } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const input = inputLines(["LICENSE", "examples/sample.log"]);
 * for await (const line of input) if (line.includes("GET")) break;
 * assertEquals([input.path, input.line], ["examples/sample.log", 1]);
 * ```
 */
export function inputLines(paths: string | Iterable<string>, options?: ReaderOptions): InputLines;
/** The lines of files, of which some are named by a URL. */
export function inputLines(
  paths: string | URL | Iterable<string | URL>,
  options?: ReaderOptions,
): InputLines<string | URL>;
export function inputLines(
  paths: string | URL | Iterable<string | URL>,
  options: ReaderOptions = {},
): InputLines<string | URL> {
  const all = typeof paths === "string" || tagOf(paths) === "URL" ? [paths] : paths;
  checkIterable(ACTION, "paths", all);
  checkText(ACTION, checkOptions(options));
  checkSignal(options.signal);
  const { decompress = true } = options;
  checkType(ACTION, "decompress", decompress, "boolean");
  return new FileLines(all as Iterable<string | URL>, { ...options, decompress });
}
