import { checkInteger, checkObject, checkType } from "../../_internal/check.ts";
import { retrying } from "../../_internal/host.ts";
import type { ReadBuffer } from "../core/_read_buffer.ts";
import { ioError } from "../error.ts";

/** What an offset counts from. */
export type Whence = "start" | "current" | "end";

/**
 * Where a {@linkcode Stream} gets and puts its bytes. Leave out a method that the back end does not
 * support. A call that throws an error whose `code` is "EAGAIN" or "EINTR" is tried again; any
 * other error becomes the `cause` of an "io" error.
 */
export interface StreamBackend {
  /** Puts some bytes at the start of `buffer`, and returns how many: 0 or `null` at the end. */
  read?(buffer: Uint8Array): number | null;
  /** Writes some of `bytes`, and returns how many. It must copy any bytes that it keeps. */
  write?(bytes: Uint8Array): number;
  /** Moves to `offset` bytes from `whence`, and returns the new offset from the start. */
  seek?(offset: number, whence: Whence): number;
  /** Writes any data that `write` has buffered. */
  flush?(): void;
  /** Frees what the back end holds. It is called once. */
  close?(): void;
  /** The offset at which the stream starts. Defaults to what `seek` says, or else to 0. */
  readonly position?: number;
  /** Whether the other end is a terminal. */
  readonly isTerminal?: boolean;
  /** The file descriptor, if there is one. */
  readonly fd?: number;
}

/** The path of each back end that `openFile` has made. A stream names it in its errors. */
export const FILE_PATHS: WeakMap<StreamBackend, string | URL> = /* @__PURE__ */ new WeakMap();

/** Calls the back end, and reports a failure as an "io" error. */
export function callBackend<T>(action: string, operation: () => T): T {
  try {
    return retrying(operation);
  } catch (cause) {
    throw ioError(action, cause);
  }
}

/** Rejects a back end's answer that is not a count from 0 to `max`. */
export function counted(method: string, answer: number, max: number): number {
  if (Number.isInteger(answer) && answer >= 0 && answer <= max) return answer;
  throw new Error(`${method}() returned ${answer}`);
}

/** One read of the back end into `room`. The count is 0 only at the end. */
export function readFrom(backend: StreamBackend, room: Uint8Array): number {
  return callBackend("read", () => counted("read", backend.read!(room) ?? 0, room.length));
}

/** The most to ask for because a read is said to need it. The source may have far less. */
export const MAX_READ = 2 ** 20;

/** Adds one read of the back end to `buffer`. It asks for at least `size` bytes. */
export function fillFrom(backend: StreamBackend, buffer: ReadBuffer, size: number): void {
  const room = buffer.reserve(Math.max(size, Math.min(buffer.missing, MAX_READ), 1));
  const count = readFrom(backend, room);
  buffer.commit(count);
  buffer.setEnded(count === 0);
}

export function checkBackend(backend: StreamBackend): void {
  const action = "open a stream";
  checkObject(action, "backend", backend);
  for (const name of ["read", "write", "seek", "flush", "close"] as const) {
    if (backend[name] !== undefined) {
      checkType(action, `backend.${name}`, backend[name], "function");
    }
  }
  checkInteger(action, "backend.position", backend.position ?? 0, 0);
}
