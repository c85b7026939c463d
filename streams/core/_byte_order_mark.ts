// The byte-order mark. It names the encoding of all the text, even for a reader that starts at a
// later offset. The first bytes are not a mark if they were read or written as binary data.

import { MORE, type More } from "../_more.ts";
import type { Encoding } from "../encoding/_encoding.ts";
import { UNICODE_ENCODINGS } from "../encoding/_unicode.ts";
import { checkText, type Settings } from "../options.ts";
import type { ReadBuffer } from "./_read_buffer.ts";

export const MAX_MARK_LENGTH = 4;

export class MarkFinder {
  /** Gives the first bytes of the stream. It is set only if they can be read again. */
  readHead: (() => Uint8Array) | undefined;
  /** Whether a mark has been found, and has set the encoding. */
  isFound = false;

  readonly #buffer: ReadBuffer;
  readonly #settings: Settings;
  /** The given encoding comes first: UTF-16LE that starts with a NUL looks like UTF-32LE. */
  readonly #candidates: readonly Encoding[];
  #isDecided = false;
  /**
   * The target of the last seek or skip, and the lowest offset that was read or written before it.
   */
  #landed = 0;
  #lowestUsed = Infinity;

  constructor(buffer: ReadBuffer, settings: Settings) {
    this.#buffer = buffer;
    this.#settings = settings;
    this.#candidates = settings.detectBom && !settings.binary
      ? [settings.encoding, ...UNICODE_ENCODINGS]
      : [];
  }

  /** Records a seek or a skip, which neither reads nor writes the bytes that it passes. */
  jump(from: number, to: number): void {
    if (from !== this.#landed) this.#lowestUsed = Math.min(this.#lowestUsed, this.#landed);
    this.#landed = to;
  }

  /** Takes the encoding from a mark that was skipped. Call it before using text at `position`. */
  lookBack(position: number): void {
    if (this.#isDecided || position === 0) return;
    this.jump(position, position);
    const length = Math.min(this.#lowestUsed, position);
    if (length > 0 && this.readHead && this.#candidates.length > 0) {
      this.adoptFrom(this.readHead().subarray(0, length));
    }
    this.#isDecided = true;
  }

  /** The index in the buffer at which text starts. At offset 0 that is after any mark. */
  textStart(): number | More {
    checkText("read text", this.#settings);
    const { position, start } = this.#buffer;
    if (position !== 0) {
      this.lookBack(position);
      return start;
    }
    const encoding = this.#matchBuffer();
    if (encoding === MORE) return MORE;
    this.adopt(encoding);
    if (this.#buffer.available > 0) this.#isDecided = true;
    return start + (encoding?.mark?.length ?? 0);
  }

  /** The length of the mark that is next in the buffer, or 0. It changes nothing. */
  lengthAhead(): number | More {
    const encoding = this.#buffer.position === 0 ? this.#matchBuffer() : undefined;
    return encoding === MORE ? MORE : encoding?.mark?.length ?? 0;
  }

  /** The encoding of a stream whose first bytes are `head`. It changes nothing. */
  encodingOf(head: Uint8Array): Encoding {
    return this.#match(head, true) as Encoding | undefined ?? this.#settings.encoding;
  }

  /** Takes the encoding from the mark that `head`, the first bytes of the stream, may start with. */
  adoptFrom(head: Uint8Array): void {
    this.adopt(this.#match(head, true) as Encoding | undefined);
  }

  /** Switches to the encoding that a mark has named, if any. */
  adopt(encoding: Encoding | undefined): void {
    if (!encoding) return;
    this.#settings.encoding = encoding;
    this.#settings.bom = this.isFound = true;
  }

  #matchBuffer(): Encoding | undefined | More {
    const { bytes, start, end, ended } = this.#buffer;
    return this.#match(bytes.subarray(start, end), ended);
  }

  #match(head: Uint8Array, isAll: boolean): Encoding | undefined | More {
    for (const encoding of this.#candidates) {
      const { mark } = encoding;
      if (!mark?.every((byte, i) => i >= head.length || head[i] === byte)) continue;
      if (head.length >= mark.length) return encoding;
      if (!isAll) return MORE;
    }
  }
}
