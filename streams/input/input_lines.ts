import { tagOf } from "../../_internal/builtin.ts";
import { checkIterable } from "../../_internal/check.ts";
import { type FileSystem, nodeTimers } from "../../_internal/host.ts";
import {
  type LineLocation,
  LOCATE_LINE,
  type LocatedLines,
} from "../../_internal/line_location.ts";
import { MORE } from "../_more.ts";
import { checkPath, needFiles } from "../backend/_descriptor.ts";
import { BufferedLineIterator } from "../core/_line_iterator.ts";
import type { LineSplitter } from "../core/_line_splitter.ts";
import { inFile, ioError, StreamError } from "../error.ts";
import type { InputFile } from "./_input_file.ts";
import { openInput } from "./_open_input.ts";
import { type ProgressMeter, progressMeter } from "./_progress_meter.ts";
import { checkInputOptions, type InputOptions, READ_INPUT } from "./input_options.ts";

/** The lines of several files, one file after another. */
export interface InputLines<Path = string> extends AsyncIterableIterator<string> {
  /** The file that the last line came from, as its path was given. It is "" before the first line. */
  readonly path: Path;
  /**
   * The number of the last line in that file, from 1. It is 0 before the first line, and in a file
   * that `shard` has divided, where line numbers are not known.
   */
  readonly line: number;
}

/** Files are read synchronously, so after this many bytes the event loop gets a turn. */
const BYTES_PER_TURN = 2 ** 22;
/** Opening a file takes about as long as reading this many bytes. */
const OPEN_COST = 2 ** 16;

class FileLines extends BufferedLineIterator implements InputLines<string | URL>, LocatedLines {
  path: string | URL = "";
  line = 0;
  readonly #files: FileSystem = needFiles(READ_INPUT);
  readonly #paths: Iterable<string | URL>;
  readonly #options: InputOptions;
  readonly #keepEnds: boolean;
  readonly #signal: AbortSignal | undefined;
  readonly #progress: ProgressMeter | undefined;
  /** The file that is open. */
  #file: InputFile | undefined;
  /** The splitter of that file, from its first line on. */
  #splitter: LineSplitter | undefined;
  /** What each line adds to `line`: 1, or 0 in a divided file. */
  #lineStep = 1;
  #bytesSinceTurn = 0;
  #isStopped = false;

  constructor(paths: Iterable<string | URL>, options: InputOptions) {
    super();
    this.#paths = paths;
    this.#options = options;
    this.#keepEnds = options.keepEnds!;
    this.#signal = options.signal;
    this.#progress = progressMeter(this.#files, paths, options.progress);
  }

  [LOCATE_LINE](): LineLocation {
    const { path, line } = this;
    return this.#lineStep > 0
      ? { path, line }
      : { path, position: this.#splitter?.lastLineOffset() };
  }

  protected takeDecoded(): string | undefined {
    if (this.#splitter === undefined || this.#signal?.aborted) return undefined;
    const line = this.#splitter.next(this.#keepEnds);
    if (line !== undefined) this.line += this.#lineStep;
    return line;
  }

  protected stop(): void {
    this.#isStopped = true;
    this.#splitter = undefined;
    this.#progress?.stop();
    this.#file?.close();
  }

  protected async *generate(): AsyncGenerator<string, void, undefined> {
    let [pathIndex, hasReadStdin] = [0, false];
    try {
      this.#progress?.start();
      for (const path of this.#paths) {
        checkPath(READ_INPUT, path);
        if (path !== "-" || !hasReadStdin) yield* this.#linesOf(path, pathIndex);
        if (this.#isStopped) return;
        hasReadStdin ||= path === "-";
        this.#progress?.finishFile(pathIndex);
        pathIndex++;
      }
    } finally {
      this.#progress?.finish();
    }
  }

  async *#linesOf(path: string | URL, pathIndex: number): AsyncGenerator<string, void, undefined> {
    let failure: StreamError | undefined;
    try {
      this.#bytesSinceTurn += OPEN_COST;
      if (this.#isTurnDue) await this.#nextTurn();
      if (!this.#mayContinue()) return;
      const file = this.#file = this.#open(path, pathIndex);
      if (!file) return;
      this.#progress?.startFile(file);
      const { buffer, lines } = file.state;
      while (this.#mayContinue()) {
        const line = lines.read(this.#keepEnds, true);
        if (line === undefined) return;
        if (line === MORE) {
          await file.fill();
          this.#bytesSinceTurn += buffer.end;
          if (this.#isTurnDue) await this.#nextTurn();
          continue;
        }
        if (!this.#splitter) this.#startLines(path, file);
        this.line += this.#lineStep;
        yield line;
      }
    } catch (error) {
      if (!this.#mayContinue()) return;
      if (!(error instanceof StreamError)) throw error;
      failure = inFile(error, path, this.#nextLineNumber());
    } finally {
      const file = this.#file;
      this.#file = this.#splitter = undefined;
      await file?.close();
    }
    const { onError } = this.#options;
    if (failure && !onError) throw failure;
    if (failure) await onError!(failure);
  }

  get #isTurnDue(): boolean {
    return this.#bytesSinceTurn >= BYTES_PER_TURN;
  }

  #nextTurn(): Promise<void> {
    this.#bytesSinceTurn = 0;
    return new Promise((resolve) => nodeTimers().setImmediate(resolve));
  }

  /** False once the caller has left. It throws an abort, or an error of the `progress` function. */
  #mayContinue(): boolean {
    if (this.#isStopped) return false;
    this.#signal?.throwIfAborted();
    this.#progress?.update();
    return true;
  }

  #open(path: string | URL, pathIndex: number): InputFile | undefined {
    try {
      return openInput(this.#files, path, pathIndex, this.#options);
    } catch (cause) {
      throw ioError(`open ${JSON.stringify(path)}`, cause);
    }
  }

  #startLines(path: string | URL, { state: { lines }, isDivided }: InputFile): void {
    lines.checkNotCompressed(); // Under `errors: "replace"`, nothing else would tell.
    this.#splitter = lines;
    this.#lineStep = isDivided ? 0 : 1;
    this.path = path;
    this.line = 0;
  }

  /** The number of the line that is being read, if the file is open and the number is known. */
  #nextLineNumber(): number | undefined {
    if (!this.#file || this.#file.isDivided) return undefined;
    return this.#splitter ? this.line + 1 : 1;
  }
}

/**
 * Reads the lines of `paths`, one file after another. The path "-" is standard input. A gzip file is
 * recognised by its first bytes, and is decompressed. Each file is closed before the next is opened,
 * and also on a `break`, on an error, and at the end of an `await using` block.
 *
 * @throws {StreamError} From the loop, unless `onError` is given. The error has the `path`, and the
 * `line` if that is known.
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
export function inputLines(
  paths: string | Iterable<string>,
  options?: InputOptions,
): InputLines & AsyncDisposable;
/** Reads the lines of files, of which some are named by a URL. */
export function inputLines(
  paths: string | URL | Iterable<string | URL>,
  options?: InputOptions,
): InputLines<string | URL> & AsyncDisposable;
export function inputLines(
  paths: string | URL | Iterable<string | URL>,
  options: InputOptions = {},
): InputLines<string | URL> & AsyncDisposable {
  const all = typeof paths === "string" || tagOf(paths) === "URL" ? [paths] : paths;
  checkIterable(READ_INPUT, "paths", all);
  return new FileLines(all as Iterable<string | URL>, checkInputOptions(options));
}
