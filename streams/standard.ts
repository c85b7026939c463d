import { needFiles, sequentialBackend } from "./backend/_descriptor.ts";
import { restrict } from "./backend/mode.ts";
import type { StreamOptions } from "./options.ts";
import { Stream } from "./stream.ts";

let input: Stream | undefined;

/**
 * Standard input. Each call returns the same stream until it is closed, so that nothing read ahead
 * is lost; only the first call may give options. Closing it leaves the descriptor open.
 *
 * @example
 * ```ts
 * import { stdin } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([stdin().canRead, stdin().canSeek], [true, false]);
 * ```
 */
export function stdin(options?: StreamOptions): Stream {
  if (input === undefined || input.closed) {
    const backend = sequentialBackend(needFiles("open standard input"), 0);
    input = new Stream(restrict(backend, "read"), options);
  } else if (options !== undefined) {
    throw new TypeError("Cannot set the options of standard input: it is already open");
  }
  return input;
}

function standardOutput(fd: 1 | 2, options: StreamOptions | undefined): Stream {
  const files = needFiles(fd === 1 ? "open standard output" : "open standard error");
  return new Stream(restrict(sequentialBackend(files, fd), "write"), { ...options, bufferSize: 0 });
}

/**
 * A stream over standard output. It is unbuffered: each write is complete when it returns, and
 * keeps its order with `console.log`. Closing it leaves the descriptor open.
 *
 * @example
 * ```ts
 * import { stdout } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(stdout().writeLine("1 + 1 = ", 2), 10);
 * ```
 */
export function stdout(options?: Omit<StreamOptions, "bufferSize">): Stream {
  return standardOutput(1, options);
}

/**
 * A stream over standard error, which behaves as {@linkcode stdout} does.
 *
 * @example
 * ```ts
 * import { stderr } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(stderr().writeLine("warning"), 8);
 * ```
 */
export function stderr(options?: Omit<StreamOptions, "bufferSize">): Stream {
  return standardOutput(2, options);
}
