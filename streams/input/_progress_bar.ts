// The one-line bar on standard error. It uses only ASCII and CR, which every terminal understands.

import { builtinModule, type FileSystem, utf8Encoder } from "../../_internal/host.ts";
import { descriptorWriter } from "../../_internal/standard_output.ts";
import { watchTerminal } from "./_terminal_watch.ts";
import type { InputProgress } from "./input_options.ts";

/** The bar appears after this long with no other output, so a quick or talkative program has none. */
const QUIET_MS = 500;
const [MIN_GAUGE, MAX_GAUGE] = [10, 40];
const UNITS = ["B", "kB", "MB", "GB", "TB", "PB"];

function byteCount(bytes: number): string {
  let unit = 0;
  for (; bytes >= 999.5 && unit < UNITS.length - 1; unit++) bytes /= 1000;
  return `${bytes.toFixed(unit > 0 && bytes < 99.95 ? 1 : 0)} ${UNITS[unit]}`;
}

function clockTime(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const twoDigits = (value: number): string => String(value).padStart(2, "0");
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(seconds % 60)}`;
}

/** The text of the bar after `seconds` of reading. Parts that do not fit `width` are left out. */
export function progressLine(progress: InputProgress, seconds: number, width: number): string {
  const { done } = progress;
  const total = progress.total.getOr(0);
  const rate = done / seconds;
  const parts = [byteCount(done), `${byteCount(rate)}/s`];
  if (total > 0) {
    parts[0] += ` of ${byteCount(total)}`;
    parts.unshift(`${Math.floor(100 * done / total)}%`.padStart(4));
    if (done > 0) parts.push(`${clockTime(Math.ceil((total - done) / rate))} left`);
    // The gauge has a fixed size for each width, so it does not jitter as the figures change.
    const size = Math.min(width - 56, MAX_GAUGE);
    const filled = "#".repeat(Math.max(Math.floor(size * done / total), 0));
    if (size >= MIN_GAUGE) parts[0] += ` [${filled.padEnd(size, "-")}]`;
  }
  while (parts.join("  ").length > width && parts.length > 0) parts.pop();
  return parts.join("  ");
}

interface TerminalHost {
  Deno?: { consoleSize(): { columns: number } };
  process: { stderr: { columns?: number } };
}

let workerTerminal: { columns: number } | undefined;

function terminalColumns(): number {
  const { Deno, process } = globalThis as unknown as TerminalHost;
  if (Deno) return Deno.consoleSize().columns;
  // In a worker thread, `process.stderr` is only a channel to the main thread.
  type Tty = { WriteStream: new (fd: number) => { columns: number } };
  return process.stderr.columns ??
    (workerTerminal ??= new (builtinModule<Tty>("node:tty")!.WriteStream)(2)).columns;
}

export class ProgressBar {
  readonly #write: (bytes: Uint8Array) => void;
  readonly #stopWatching: () => void;
  #startedAt = 0;
  /** The time before which nothing is drawn. */
  #hiddenUntil = 0;
  /** How many columns the bar covers on the screen now. */
  #shownLength = 0;
  #isClosed = false;

  constructor(files: FileSystem) {
    this.#write = descriptorWriter(files, 2);
    this.#stopWatching = watchTerminal((endsLine) => {
      this.#replaceWith("");
      // The bar would overwrite a line that the program has not finished.
      this.#hiddenUntil = endsLine ? performance.now() + QUIET_MS : Infinity;
    });
  }

  start(): void {
    this.#startedAt = performance.now();
    this.#hiddenUntil = Math.max(this.#hiddenUntil, this.#startedAt + QUIET_MS);
  }

  show(progress: InputProgress): void {
    const now = performance.now();
    if (this.#isClosed || now < this.#hiddenUntil) return;
    this.#replaceWith(progressLine(progress, (now - this.#startedAt) / 1000, this.#width()));
  }

  close(): void {
    this.#isClosed = true;
    this.#replaceWith("");
    this.#stopWatching();
  }

  /** The last column stays empty, because some terminals wrap as soon as it is written. */
  #width(): number {
    try {
      return (terminalColumns() || 80) - 1;
    } catch {
      return 79;
    }
  }

  /** Replaces the bar with `text`, and leaves the cursor at the start of the line. */
  #replaceWith(text: string): void {
    if (text === "" && this.#shownLength === 0) return;
    const padded = text.padEnd(Math.min(this.#shownLength, this.#width()));
    this.#shownLength = text.length;
    try {
      this.#write(utf8Encoder().encode(`\r${padded}\r`));
    } catch {
      // The terminal has gone. That is no reason to stop reading.
    }
  }
}
