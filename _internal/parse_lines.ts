// What `parseLines` of line patterns and of record layouts share: the checks of the arguments, the
// loop over a sync or an async source, the location of a bad line, and `onError`.

import { type BufferedIterator, NEXT_BUFFERED } from "./buffered_iterator.ts";
import { checkIterable, checkOptionNames, checkType, wrongType } from "./check.ts";
import { type LineLocation, LOCATE_LINE, type LocatedLines } from "./line_location.ts";

/** What a parser may ask about the line that it is reading. */
export interface CurrentLine {
  /** Where the line is: as the source reports it, or else its number among the lines read. */
  locate(): LineLocation;
  /**
   * Reports the line as bad. The error from `makeError` goes to `onError`, or is thrown if there is
   * no `onError`. Do not call this inside a `try` that would catch that error.
   */
  reject(makeError: (location: LineLocation) => Error): undefined;
}

/** Gives the record of a line, or `undefined` if the line is skipped or was rejected. */
type ReadRecord<T> = (line: string) => T | undefined;

/**
 * The records of `lines`, which are read when they are asked for. The result is async if `lines` is.
 * `makeReader` is called once, so the function that it returns can keep state from line to line.
 * The source is closed when the caller stops early, and when an error is thrown.
 */
export function parseEachLine<T>(
  action: string,
  lines: unknown,
  options: unknown,
  makeReader: (current: CurrentLine) => ReadRecord<T>,
): IterableIterator<T> | AsyncIterableIterator<T> {
  // A string is iterable, and each of its characters would be taken for a line.
  if (typeof lines === "string") throw wrongType(action, "lines", "split into lines", lines);
  // `files.map(parseLines)` passes an index in place of the options.
  if (typeof options !== "object" && typeof options !== "function") options = {};
  checkOptionNames(action, options, ["onError"]);
  const { onError } = options as { onError?: unknown };
  if (onError !== undefined) checkType(action, "onError", onError, "function");
  const isAsync = Symbol.asyncIterator in Object(lines);
  if (!isAsync) checkIterable(action, "lines", lines);

  let count = 0;
  const locate = (): LineLocation => (lines as LocatedLines)[LOCATE_LINE]?.() ?? { line: count };
  const read = makeReader({
    locate,
    reject(makeError) {
      if (onError === undefined) throw makeError(locate());
      const error = withoutStackTraces(() => makeError(locate()));
      // V8 still gives the first line of the trace. JavaScriptCore gives no `stack` at all.
      if (!("stack" in error)) {
        const value = String(error);
        Object.defineProperty(error, "stack", { value, writable: true, configurable: true });
      }
      onError(error);
    },
  });
  const countAndRead: ReadRecord<T> = (line) => {
    count++;
    return read(line);
  };

  if (!isAsync) return syncRecords(lines as Iterable<string>, countAndRead);
  return NEXT_BUFFERED in (lines as object)
    ? bufferedRecords(lines as BufferedLines, countAndRead)
    : asyncRecords(lines as AsyncIterable<string>, countAndRead);
}

/**
 * Calls `fn`, and records no stack trace for the errors that it makes. A trace costs as much as
 * reading dozens of lines, and says nothing about a bad line that its location does not.
 */
function withoutStackTraces<T>(fn: () => T): T {
  const limit = Reflect.get(Error, "stackTraceLimit");
  // Not every engine has the limit, and a hardened host freezes it.
  if (typeof limit !== "number" || !Reflect.set(Error, "stackTraceLimit", 0)) return fn();
  try {
    return fn();
  } finally {
    Reflect.set(Error, "stackTraceLimit", limit);
  }
}

function* syncRecords<T>(lines: Iterable<string>, read: ReadRecord<T>): Generator<T> {
  for (const line of lines) {
    const record = read(line);
    if (record !== undefined) yield record;
  }
}

async function* asyncRecords<T>(
  lines: AsyncIterable<string>,
  read: ReadRecord<T>,
): AsyncGenerator<T> {
  for await (const line of lines) {
    const record = read(line);
    if (record !== undefined) yield record;
  }
}

type BufferedLines = AsyncIterable<string> & Required<BufferedIterator<string>>;

/**
 * Fast path: `asyncRecords` for a source with a buffer, whose lines are read without an `await`.
 * The generator still does all the waiting, throwing and closing. Records bypass it only while it is
 * paused at its `yield` and no call is queued, which keeps them in order.
 */
function bufferedRecords<T>(lines: BufferedLines, read: ReadRecord<T>): AsyncGenerator<T> {
  let isPaused = false;
  let queuedCalls = 0;
  /** An error met while bypassing the generator, which throws it when it is resumed. */
  let thrown: { error: unknown } | undefined;

  async function* run(): AsyncGenerator<T> {
    for await (const line of lines) {
      const record = read(line);
      if (record === undefined) continue;
      isPaused = true;
      try {
        yield record;
      } finally {
        isPaused = false;
      }
      if (thrown) throw thrown.error;
    }
  }

  function nextBuffered(): T | undefined {
    try {
      while (isPaused && queuedCalls === 0) {
        const line = lines[NEXT_BUFFERED]();
        if (line === undefined) break;
        const record = read(line);
        if (record !== undefined) return record;
      }
    } catch (error) {
      thrown = { error };
      isPaused = false;
    }
  }

  function queue(call: Promise<IteratorResult<T>>): Promise<IteratorResult<T>> {
    queuedCalls++;
    return call.finally(() => queuedCalls--);
  }

  // The result is the generator itself, so that it keeps what generators inherit, such as disposal.
  const records = run();
  const inherited: AsyncGenerator<T> = Object.getPrototypeOf(records);
  return Object.assign(records, {
    [NEXT_BUFFERED]: nextBuffered,
    next(): Promise<IteratorResult<T>> {
      const value = nextBuffered();
      if (value !== undefined) return Promise.resolve({ done: false, value });
      return queue(inherited.next.call(records));
    },
    async return(value: unknown): Promise<IteratorResult<T>> {
      // A generator's `return` would wait behind a `next()` on a silent pipe. Closing ends that wait.
      const closing = queuedCalls > 0 ? lines.return?.() : undefined;
      const [result] = await Promise.all([queue(inherited.return.call(records, value)), closing]);
      return result;
    },
  });
}
