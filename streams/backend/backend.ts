/** What an offset counts from. */
export type Whence = "start" | "current" | "end";

/**
 * Where a {@linkcode Stream} gets and puts its bytes. What is missing is unsupported. A call that
 * throws an error whose `code` is "EAGAIN" or "EINTR" is tried again; any other error becomes the
 * `cause` of an "io" error.
 */
export interface StreamBackend {
  /** Puts some bytes at the start of `buffer`, and returns how many: 0 or `null` at the end. */
  read?(buffer: Uint8Array): number | null;
  /** Takes some of `bytes`, and returns how many. It must copy what it keeps. */
  write?(bytes: Uint8Array): number;
  /** Moves, and returns the new offset from the start. */
  seek?(offset: number, whence: Whence): number;
  /** Passes on what `write` has held back. */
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
