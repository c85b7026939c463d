import { checkInteger, checkObject, checkType, wrongType } from "../../_internal/check.ts";
import type { Option } from "../../option/mod.ts";
import { checkSignal } from "../backend/_abort_signal.ts";
import type { StreamError } from "../error.ts";
import { checkOptions, checkText, type ReaderOptions } from "../options.ts";

/** How much of its input `inputLines` has read. Gzip counts as its compressed bytes. */
export interface InputProgress {
  /** The bytes read so far, over all files. */
  readonly done: number;
  /** The bytes in all files. None if one is a pipe, or if the paths are not an array or a set. */
  readonly total: Option<number>;
}

/** Options for `inputLines`. */
export interface InputOptions extends ReaderOptions {
  /** Whether each line keeps its line ending. Defaults to false. */
  keepEnds?: boolean;
  /**
   * `true` shows a progress bar on standard error, if that is a terminal and reading takes more than
   * half a second. A function gets the figures instead, no more often than every 100 ms, and
   * a last time when reading stops. Defaults to false.
   */
  progress?: boolean | ((progress: InputProgress) => unknown);
  /**
   * Called when a file cannot be opened, decompressed or decoded. The lines before the fault have
   * been given by then, and the next file follows. Without this option, the error is thrown.
   */
  onError?: (error: StreamError) => unknown;
  /**
   * Reads one share of the input. Give the same paths to `count` threads, processes or machines,
   * each with its own `index` from 0. Together they read each line exactly once.
   */
  shard?: { readonly index: number; readonly count: number };
}

export const READ_INPUT = "read the input";

/** Checks `options`, and returns a copy that has the defaults. */
export function checkInputOptions(options: InputOptions): InputOptions {
  checkText(READ_INPUT, checkOptions(options));
  const { decompress = true, keepEnds = false, progress = false, onError, shard, signal } = options;
  checkSignal(signal);
  checkType(READ_INPUT, "decompress", decompress, "boolean");
  checkType(READ_INPUT, "keepEnds", keepEnds, "boolean");
  if (typeof progress !== "boolean" && typeof progress !== "function") {
    throw wrongType(READ_INPUT, "progress", "a boolean or a function", progress);
  }
  if (onError !== undefined) checkType(READ_INPUT, "onError", onError, "function");
  if (shard !== undefined) {
    checkObject(READ_INPUT, "shard", shard);
    checkInteger(READ_INPUT, "shard.count", shard.count, 1);
    checkInteger(READ_INPUT, "shard.index", shard.index, 0, shard.count - 1);
  }
  const share = shard && { index: shard.index, count: shard.count };
  return { ...options, decompress, keepEnds, progress, onError, shard: share };
}
