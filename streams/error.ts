import { describeLocation, describePath } from "../_internal/line_location.ts";

/** What went wrong in a stream. */
export type StreamErrorCode =
  | "closed"
  | "unsupported"
  | "end-of-stream"
  | "too-long"
  | "decode"
  | "encode"
  | "mismatch"
  | "io";

/** The facts that a {@linkcode StreamError} can carry. */
export interface StreamErrorDetails {
  /** The error of the system, the source or the sink, or of a function given to a codec. */
  cause?: unknown;
  /** The byte offset of the fault. */
  position?: number;
  /** For "decode" and "encode": the name of the encoding. */
  encoding?: string;
  /** For "decode": the first byte of the bad sequence. */
  byte?: number;
  /** For "encode": the character that the encoding lacks. */
  codePoint?: number;
  /** For an error inside a value: the path to the field, as in `chunks[3].size`. */
  field?: string;
  /** From `openFile`, `inputLines` and `follow`: the file. */
  path?: string | URL;
  /** From `inputLines`: the number of the line that could not be read, from 1, if it is known. */
  line?: number;
}

/**
 * Thrown when a stream cannot do what was asked. A read that throws has consumed nothing.
 *
 * @example
 * ```ts
 * import { memoryStream, StreamError } from "@platen/kit/streams";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const stream = memoryStream(Uint8Array.of(0x63, 0x61, 0x66, 0xe9));
 * const { code, position, byte } = assertThrows(() => stream.readAll(), StreamError);
 * assertEquals([code, position, byte], ["decode", 3, 0xe9]);
 * ```
 */
export class StreamError extends Error {
  /** The name of the class. */
  override name = "StreamError";
  /** What went wrong. */
  readonly code: StreamErrorCode;
  /** For a fault in the data: its byte offset. */
  declare readonly position?: number;
  /** For "decode" and "encode": the name of the encoding. */
  declare readonly encoding?: string;
  /** For "decode": the first byte of the bad sequence. */
  declare readonly byte?: number;
  /** For "encode": the character that the encoding lacks. */
  declare readonly codePoint?: number;
  /** For an error inside a value: the path to the field, as in `chunks[3].size`. */
  declare readonly field?: string;
  /** From `openFile`, `inputLines` and `follow`: the file. */
  declare readonly path?: string | URL;
  /** From `inputLines`: the number of the line that could not be read, from 1, if it is known. */
  declare readonly line?: number;

  /** Makes an error. A back end may throw one, which then passes through unchanged. */
  constructor(code: StreamErrorCode, message: string, details: StreamErrorDetails = {}) {
    const { cause, ...facts } = details;
    super(message, "cause" in details ? { cause } : undefined);
    this.code = code;
    Object.assign(this, facts);
  }
}

/** An error about what follows a source's data. The data itself is whole, and so is its last line. */
export class ErrorAfterData extends StreamError {}

/**
 * `error`, with another message and more facts. It is a new error, since the old stack shows the
 * old message.
 */
export function withFacts(
  error: StreamError,
  message: string,
  facts: StreamErrorDetails,
): StreamError {
  const { name: _, code, ...known } = error as Omit<StreamError, "message" | "stack">;
  const cause = "cause" in error ? { cause: error.cause } : {};
  return new StreamError(code, message, { ...known, ...cause, ...facts });
}

/** A copy of `error` that has the `path` and any `line`, as properties and in its message. */
export function inFile(error: StreamError, path: string | URL, line?: number): StreamError {
  const { message } = error;
  if (line !== undefined) {
    return withFacts(error, `${message} (${describeLocation({ path, line })})`, { path, line });
  }
  const name = describePath(path);
  return withFacts(error, message.includes(name) ? message : `${message} (${name})`, { path });
}

/** The message of `cause`. `instanceof Error` would miss the system's errors under Jest. */
export function reasonOf(cause: unknown): string {
  const { message } = Object(cause);
  return typeof message === "string" ? message : String(cause);
}

/** The error for a failure of the system, a source or a sink. */
export function ioError(action: string, cause: unknown): StreamError {
  if (cause instanceof StreamError) return cause;
  return new StreamError("io", `Cannot ${action}: ${reasonOf(cause)}`, { cause });
}

export function closedError(action: string): StreamError {
  return new StreamError("closed", `Cannot ${action}: the stream is closed`);
}

export function unsupported(action: string, reason: string): StreamError {
  return new StreamError("unsupported", `Cannot ${action}: ${reason}`);
}

export function endOfStream(count: number | bigint, position: number, left: number): StreamError {
  const message = `Cannot read ${count} bytes at position ${position}: ${left} remain`;
  return new StreamError("end-of-stream", message, { position });
}

/** The error for data that is present, but is not valid as `what`. */
export function badData(
  code: "too-long" | "mismatch",
  what: string,
  position: number,
  reason: string,
): StreamError {
  const message = `Cannot read ${what} at position ${position}: ${reason}`;
  return new StreamError(code, message, { position });
}
