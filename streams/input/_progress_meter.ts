// Measures how far `inputLines` has come, and tells a display at most ten times a second.

import { tagOf } from "../../_internal/builtin.ts";
import { type FileSystem, isTerminal, nodeTimers } from "../../_internal/host.ts";
import { option } from "../../option/mod.ts";
import type { InputFile } from "./_input_file.ts";
import { ProgressBar } from "./_progress_bar.ts";
import type { InputOptions, InputProgress } from "./input_options.ts";

const INTERVAL_MS = 100;

/** The bar, or the user's function. */
interface ProgressDisplay {
  start?(): void;
  show(progress: InputProgress): unknown;
  close?(): void;
}

/** The size of a file, or `undefined` for a pipe. A file that cannot be opened counts as empty. */
function storedSize(files: FileSystem, path: string | URL): number | undefined {
  try {
    const status = path === "-" ? files.fstatSync(0) : files.statSync(path, { bigint: true });
    return status.isFile() ? Number(status.size) : status.isDirectory() ? 0 : undefined;
  } catch {
    return path === "-" ? undefined : 0;
  }
}

export class ProgressMeter {
  readonly #display: ProgressDisplay;
  readonly #measureAll: () => (number | undefined)[] | undefined;
  /** The size that each path had at the start. */
  #sizes: (number | undefined)[] = [];
  /** The bytes in the files that are finished, and in the current file and those after it. */
  #finished = 0;
  #remaining: number | undefined;
  #file: InputFile | undefined;
  #doneInFile = 0;
  #nextReportAt = 0;
  #timer: unknown;
  /** What the user's function has thrown. It is kept, since the timer has no caller to throw it to. */
  #failure: { error: unknown } | undefined;

  constructor(
    display: ProgressDisplay,
    measureAll: () => (number | undefined)[] | undefined,
  ) {
    this.#display = display;
    this.#measureAll = measureAll;
  }

  start(): void {
    const sizes = this.#measureAll();
    this.#sizes = sizes ?? [];
    if (sizes && !sizes.includes(undefined)) {
      this.#remaining = sizes.reduce((sum: number, size) => sum + size!, 0);
    }
    this.#nextReportAt = performance.now() + INTERVAL_MS;
    this.#display.start?.();
    // The reader calls `update` for each batch of lines. The timer covers the waits between batches.
    this.#timer = nodeTimers().setInterval(() => this.#reportIfDue(), INTERVAL_MS).unref();
  }

  startFile(file: InputFile): void {
    this.#file = file;
  }

  /** Counts all of the path at `pathIndex` as done, even if some of it was skipped. */
  finishFile(pathIndex: number): void {
    const size = this.#sizes[pathIndex] ?? 0;
    this.#finished += Math.max(this.#measureFile(), size);
    if (this.#remaining !== undefined) this.#remaining -= size;
    this.#file = undefined;
    this.#doneInFile = 0;
  }

  /** Reports the figures, if that is due. If the user's function has ever thrown, so does this. */
  update(): void {
    this.#reportIfDue();
    if (this.#failure) throw this.#failure.error;
  }

  /** Stops the timer, and removes the bar. */
  stop(): void {
    nodeTimers().clearInterval(this.#timer);
    this.#display.close?.();
  }

  /** Stops, and gives the user's function its last figures. */
  finish(): void {
    this.stop();
    if (!this.#failure) this.#display.show(this.#figures());
  }

  #reportIfDue(): void {
    const now = performance.now();
    if (now < this.#nextReportAt || this.#failure) return;
    this.#nextReportAt = now + INTERVAL_MS;
    try {
      this.#display.show(this.#figures());
    } catch (error) {
      this.#failure = { error };
    }
  }

  #measureFile(): number {
    return this.#doneInFile = Math.max(this.#doneInFile, this.#file?.bytesDone ?? 0);
  }

  #figures(): InputProgress {
    const done = this.#finished + this.#measureFile();
    // A file may have grown since it was measured.
    const total = option(this.#remaining).map((rest) => Math.max(this.#finished + rest, done));
    return { done, total };
  }
}

/** The meter that `progress` asks for, or `undefined` if there is nothing to show. */
export function progressMeter(
  files: FileSystem,
  paths: Iterable<string | URL>,
  progress: InputOptions["progress"],
): ProgressMeter | undefined {
  if (!progress) return undefined;
  // Any other iterable may be endless, or may give its paths only once.
  const listed = Array.isArray(paths) || tagOf(paths) === "Set" ? [...paths] : undefined;
  const stdinIndex = listed?.indexOf("-") ?? -1;
  const measureAll = () =>
    listed?.map((path, i) => path === "-" && i > stdinIndex ? 0 : storedSize(files, path));
  if (progress !== true) return new ProgressMeter({ show: (now) => progress(now) }, measureAll);
  // A bar would overwrite input that the user is typing.
  const canShow = isTerminal(2) && !(stdinIndex >= 0 && isTerminal(0));
  return canShow ? new ProgressMeter(new ProgressBar(files), measureAll) : undefined;
}
