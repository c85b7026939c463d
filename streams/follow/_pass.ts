// One pass through a watched file: from a place in it until it is cut or replaced.

import { MORE, type More } from "../_more.ts";
import { Input } from "../core/_input.ts";
import { MAX_MARK_LENGTH } from "../core/_byte_order_mark.ts";
import { decodeWhole } from "../encoding/_convert.ts";
import type { Encoding } from "../encoding/_encoding.ts";
import { StreamError } from "../error.ts";
import { checkOptions, type Settings, type StreamOptions } from "../options.ts";
import { afterZeros, type Place, placeIn, START, WITNESS_LENGTH } from "./_place.ts";
import type { WatchedFile } from "./_watched_file.ts";

export class Pass {
  /** Whether the bytes that were seen are no longer there. Nothing more is read then. */
  isTruncated = false;
  readonly file: WatchedFile;
  readonly #input: Input;
  /** The encoding before a truncation, whose mark went with the text. */
  readonly #encodingBefore: Encoding | undefined;
  /** Whether all the bytes so far are 0: the hole that a writer leaves when its file is cut. */
  #isInHole: boolean;
  /** Whether the buffer reaches as far as the file did at the last read. */
  #hasAll = false;
  /** The place of the next line at the last read. A line that is being cut leaves the buffer. */
  #place = START;

  /** `find` gives the place to start at. `before` is the pass that a truncation has ended. */
  constructor(
    file: WatchedFile,
    options: StreamOptions,
    find: (settings: Settings) => Place,
    before?: Pass,
  ) {
    this.file = file;
    const { buffer, mark, settings } = this.#input = new Input(checkOptions(options));
    this.#encodingBefore = before && before.#input.settings.encoding;
    const head = file.read(new Uint8Array(MAX_MARK_LENGTH), 0);
    const { offset, witness } = find({ ...settings, encoding: mark.encodingOf(head) });
    mark.readHead = () => head;
    mark.jump(0, offset);
    buffer.history = WITNESS_LENGTH;
    buffer.reset(offset - witness.length);
    buffer.reserve(witness.length).set(witness);
    buffer.start = buffer.end = witness.length;
    // Where NUL ends a line, only a truncation shows that those at the start are no empty lines.
    this.#isInHole = (settings.newline !== "\0" || before !== undefined) &&
      witness.every((byte) => byte === 0);
  }

  get position(): number {
    return this.#input.position;
  }

  /** The place of the next line. */
  get place(): Place {
    const { buffer, position } = this.#input;
    return position === this.#place.offset ? this.#place : placeIn(buffer, position - buffer.base);
  }

  /** The next line, if it is decoded already. */
  lineAtHand(): string | undefined {
    return this.#input.lines.next(false);
  }

  /** The next whole line in the buffer. */
  wholeLine(): string | More {
    if (this.#isInHole && !this.#passHole()) return MORE;
    return this.#input.lines.read(false, false) ?? MORE;
  }

  /** Reads on, and returns how many bytes that gave. */
  fill(): number {
    const { buffer, settings } = this.#input;
    this.#place = this.place;
    const room = buffer.reserve(Math.max(settings.bufferSize, 1));
    const { offset, witness } = placeIn(buffer, buffer.end);
    const count = this.file.read(room, offset).length;
    // The size alone would miss a file that was cut and has grown past the old end since. The check
    // follows the read, so no byte of the new content is taken for the old.
    const now = this.file.read(new Uint8Array(witness.length), offset - witness.length);
    this.isTruncated ||= witness.some((byte, i) => byte !== now[i]);
    if (this.isTruncated) return 0;
    buffer.end += count;
    this.#hasAll = count < room.length;
    return count;
  }

  /**
   * Once no more will come: the unfinished line that the file ended with. One that only the buffer
   * ends with was never written so, and is not given.
   */
  lastLine(): string | undefined {
    if (!this.#hasAll || this.#isInHole) return undefined;
    const { buffer, lines, mark, settings } = this.#input;
    buffer.ended = true;
    try {
      return lines.read(false, true) as string | undefined;
    } catch (error) {
      if (!(error instanceof StreamError) || error.code !== "decode") throw error;
      // The end may have come in the middle of a character. Any other bad byte throws again.
      const from = mark.textStart() as number;
      const bytes = buffer.bytes.subarray(from, buffer.end);
      const text = decodeWhole(settings, bytes, buffer.base + from);
      buffer.start = buffer.end;
      return text + "\ufffd";
    }
  }

  /** Moves past the zeros at hand, and returns whether the text has begun. */
  #passHole(): boolean {
    const { buffer, settings } = this.#input;
    const at = afterZeros(buffer.bytes, buffer.start, buffer.end);
    const offset = buffer.base + at;
    this.#isInHole = at === buffer.end;
    if (offset === 0 || (offset === 2 && buffer.bytes[at] === 0xfe)) return !this.#isInHole; // A mark.
    if (!this.#isInHole) settings.encoding = this.#encodingBefore ?? settings.encoding;
    // The first character may start with zeros of its own.
    const unit = this.#isInHole ? MAX_MARK_LENGTH : settings.encoding.unit;
    buffer.start = Math.max(at - offset % unit, buffer.start);
    return !this.#isInHole;
  }
}
