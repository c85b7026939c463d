// The write buffer, which the synchronous and the asynchronous stream share. A write only adds to
// the buffer, and adds either all its bytes or none. The stream decides when to empty the buffer.

import { checkBytes } from "../../_internal/check.ts";
import { viewFor } from "../codec/_view.ts";
import { type Conversion, encode, maxBytes } from "../encoding/_transcode.ts";
import { checkText, type Settings } from "../options.ts";

/**
 * Adds to `output`, and returns how many bytes that is.
 *
 * @internal
 */
export type WriteOperation = (output: WriteBuffer) => number;

/** Beyond this, one call of the engine is quicker than a loop. */
const MAX_COPIED = 64;

/** @internal */
export class WriteBuffer {
  /** The bytes that wait to be written. */
  length = 0;
  /** The offset in the stream of the first of them. */
  base = 0;
  /**
   * How long the buffer may grow with no other check: 0, except during a run (consecutive writes
   * with no read or flush between them).
   */
  limit = 0;
  /** The same for ASCII text. */
  textLimit = 0;
  readonly littleEndian: boolean;
  /** What `writeLine` adds. */
  readonly newline: string;
  readonly #settings: Settings;
  #bytes: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  view: DataView = viewFor(this, this.#bytes);

  constructor(settings: Settings) {
    this.#settings = settings;
    this.littleEndian = settings.littleEndian;
    this.newline = settings.newline ?? "\n";
  }

  get position(): number {
    return this.base + this.length;
  }

  get isFull(): boolean {
    return this.length >= this.#settings.bufferSize;
  }

  /**
   * Lets further writes skip the checks until the buffer is full. With `text`, text writes may too.
   */
  openRun(text: boolean): void {
    this.limit = Math.min(this.#bytes.length, this.#settings.bufferSize - 1);
    // At offset 0, a byte-order mark may have to be written first.
    if (text && this.#settings.encoding.extendsAscii && this.position > 0) {
      this.textLimit = this.limit;
    }
  }

  /** Sends the next write through all the checks. */
  endRun(): void {
    this.limit = this.textLimit = 0;
  }

  /** Empties the buffer, and returns a view of what it held. The next write overwrites it. */
  take(): Uint8Array<ArrayBuffer> {
    const taken = this.#bytes.subarray(0, this.length);
    this.base += this.length;
    this.length = 0;
    this.endRun();
    // One huge write must not hold its memory for the life of the stream.
    if (this.#bytes.length > 4 * this.#settings.bufferSize + 2 ** 20) this.#resize(0);
    return taken;
  }

  /** Counts `size` bytes that have been put after the others, and returns that. */
  added(size: number): number {
    this.length += size;
    return size;
  }

  /** Fast path: adds short ASCII that fits below `limit`. Otherwise it returns -1. */
  addAscii(text: string, ending: string, limit: number): number {
    const bytes = this.#bytes;
    const count = text.length;
    let at = this.length;
    if (count > MAX_COPIED || at + count + ending.length >= limit) return -1;
    let bits = 0;
    for (let i = 0; i < count; i++) bits |= bytes[at++] = text.charCodeAt(i);
    for (let i = 0; i < ending.length; i++) bits |= bytes[at++] = ending.charCodeAt(i);
    return bits < 0x80 ? this.added(count + ending.length) : -1;
  }

  addText(text: string, ending: string): number {
    const settings = this.#settings;
    checkText("write text", settings);
    const needsMark = this.position === 0 && settings.bom && text + ending !== "";
    return this.addEncoded(settings, needsMark ? "\ufeff" + text : text, ending);
  }

  addEncoded(conversion: Conversion, text: string, ending: string): number {
    if (conversion.encoding.extendsAscii) {
      const count = this.addAscii(text, ending, this.#bytes.length);
      if (count >= 0) return count;
    }
    text += ending;
    const size = maxBytes(conversion, text);
    this.#reserve(size);
    const room = this.#bytes.subarray(this.length, this.length + size);
    return this.added(encode(conversion, text, room, this.position));
  }

  addBytes(bytes: Uint8Array): number {
    checkBytes("write bytes", "bytes", bytes);
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, this.length);
    return this.added(bytes.length);
  }

  /** Adds `size` zeros, and returns the index of the first. */
  addZeros(size: number): number {
    this.#reserve(size);
    const at = this.length;
    if (size > MAX_COPIED) this.#bytes.fill(0, at, at + size);
    else for (let i = 0; i < size; i++) this.#bytes[at + i] = 0;
    this.length += size;
    return at;
  }

  /** Moves the bytes from the index `from` on into the place of the `size` bytes at `to`. */
  moveBack(from: number, to: number, size: number): void {
    const count = this.length - from;
    const extra = count - size;
    this.#reserve(extra);
    const bytes = this.#bytes;
    if (extra !== 0) bytes.copyWithin(to + count, to + size, this.length);
    for (let i = 0; i < count; i++) bytes[to + i] = bytes[from + extra + i];
    this.length = from + extra;
  }

  #reserve(size: number): void {
    if (this.length + size > this.#bytes.length) this.#resize(2 * this.length + size + 256);
  }

  #resize(capacity: number): void {
    const bytes = new Uint8Array(capacity);
    bytes.set(this.#bytes.subarray(0, this.length));
    this.#bytes = bytes;
    this.view = viewFor(this, bytes);
  }
}
