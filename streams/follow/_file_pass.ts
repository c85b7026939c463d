// One pass through a watched file: from an offset in it until it is truncated or replaced.

import { MORE, type More } from "../_more.ts";
import { ReadBuffer } from "../core/_read_buffer.ts";
import { ReadState } from "../core/_read_state.ts";
import { MAX_MARK_LENGTH } from "../core/_byte_order_mark.ts";
import { decodeWhole } from "../encoding/_transcode.ts";
import type { Encoding } from "../encoding/_encoding.ts";
import { StreamError } from "../error.ts";
import { checkOptions, type Settings, type StreamOptions } from "../options.ts";
import { afterZeros, type Anchor, anchorIn, START, WITNESS_LENGTH } from "./_anchor.ts";
import { isStillIn } from "./_learnt_encoding.ts";
import type { WatchedFile } from "./_watched_file.ts";

/** What a pass knows from before it began. */
export interface PassHistory {
  /** The encoding that an earlier byte-order mark has named. */
  learnt?: Encoding;
  isAfterTruncation?: boolean;
}

export class FilePass {
  /** Whether the bytes that were seen are no longer there. Nothing more is read then. */
  isTruncated = false;
  readonly file: WatchedFile;
  readonly #state: ReadState;
  /** The `encoding` option. */
  readonly #givenEncoding: Encoding;
  /** The encoding from an earlier mark, until the file has enough text to show if it still holds. */
  #inherited: Encoding | undefined;
  /** Whether all bytes so far are 0: the hole that a writer leaves when its file is truncated. */
  #isInHole: boolean;
  /** Whether the buffer reaches as far as the file did at the last read. */
  #hasAll = false;
  /** The anchor of the next line at the last read. It is kept because a cut line leaves the buffer. */
  #anchor = START;

  /** `findStart` gives the anchor to start at. */
  constructor(
    file: WatchedFile,
    options: StreamOptions,
    findStart: (settings: Settings) => Anchor,
    { learnt, isAfterTruncation = false }: PassHistory,
  ) {
    this.file = file;
    this.#state = new ReadState(checkOptions(options), new ReadBuffer(WITNESS_LENGTH));
    const { buffer, mark, settings } = this.#state;
    this.#givenEncoding = settings.encoding;
    const head = file.read(new Uint8Array(MAX_MARK_LENGTH), 0);
    const { offset, witness } = findStart({ ...settings, encoding: mark.encodingOf(head) });
    mark.adoptFrom(head.subarray(0, offset));
    if (settings.detectBom && !mark.isFound) this.#inherited = learnt;
    buffer.reset(offset - witness.length);
    buffer.append(witness);
    buffer.consume(witness.length);
    // Where NUL ends a line, only a truncation shows that those at the start are not empty lines.
    this.#isInHole = (settings.newline !== "\0" || isAfterTruncation) &&
      witness.every((byte) => byte === 0);
  }

  /** The encoding that a byte-order mark has named, in this pass or earlier, if it is not the given one. */
  get learnt(): Encoding | undefined {
    const encoding = this.#inherited ?? this.#state.settings.encoding;
    return encoding === this.#givenEncoding ? undefined : encoding;
  }

  get position(): number {
    return this.#state.position;
  }

  /** The anchor of the next line. */
  get anchor(): Anchor {
    const { buffer, position } = this.#state;
    return position === this.#anchor.offset
      ? this.#anchor
      : anchorIn(buffer, position - buffer.base);
  }

  /** The next line, if it is decoded already. */
  decodedLine(): string | undefined {
    return this.#state.lines.next(false);
  }

  /** The next whole line in the buffer. */
  wholeLine(): string | More {
    if (this.#isInHole && !this.#passHole()) return MORE;
    if (this.#inherited && !this.#settleEncoding(this.#inherited)) return MORE;
    return this.#state.lines.read(false, false) ?? MORE;
  }

  /** Reads more, and returns how many bytes that gave. */
  fill(): number {
    const { buffer, settings } = this.#state;
    this.#anchor = this.anchor;
    const room = buffer.reserve(Math.max(settings.bufferSize, 1));
    const { offset, witness } = anchorIn(buffer, buffer.end);
    const count = this.file.read(room, offset).length;
    // The size alone would miss a file that was truncated and has grown past the old end since. The check
    // follows the read, so no byte of the new content is taken for the old.
    const now = this.file.read(new Uint8Array(witness.length), offset - witness.length);
    this.isTruncated ||= witness.some((byte, i) => byte !== now[i]);
    if (this.isTruncated) return 0;
    buffer.commit(count);
    this.#hasAll = count < room.length;
    return count;
  }

  /**
   * The unfinished line that the file ended with, once no more will be written. If the buffer stops
   * short of the file's end, its last line is only a fragment, and is not given.
   */
  lastLine(): string | undefined {
    if (!this.#hasAll || this.#isInHole) return undefined;
    const { buffer, lines, mark, settings } = this.#state;
    buffer.setEnded(true);
    try {
      return lines.read(false, true) as string | undefined;
    } catch (error) {
      if (!(error instanceof StreamError) || error.code !== "decode") throw error;
      // The end may have come in the middle of a character. Any other bad byte throws again.
      const from = mark.textStart() as number;
      const bytes = buffer.bytes.subarray(from, buffer.end);
      const text = decodeWhole(settings, bytes, buffer.base + from);
      buffer.moveTo(buffer.end);
      return text + "\ufffd";
    }
  }

  /** Decides whether `inherited` still holds, and returns false if it is too early to tell. */
  #settleEncoding(inherited: Encoding): boolean {
    const { position, settings } = this.#state;
    // After a hole or a checkpoint, the text is from the same writer.
    const holds = position > 0 || isStillIn(inherited, this.file, settings);
    if (holds === undefined) return false;
    if (holds) settings.encoding = inherited; // A new mark, when it is read, overrides this.
    this.#inherited = undefined;
    return true;
  }

  /** Moves past the buffered zeros, and returns whether the text has begun. */
  #passHole(): boolean {
    const { buffer, settings } = this.#state;
    const at = afterZeros(buffer.bytes, buffer.start, buffer.end);
    const offset = buffer.base + at;
    this.#isInHole = at === buffer.end;
    if (offset === 0 || (offset === 2 && buffer.bytes[at] === 0xfe)) return !this.#isInHole; // A mark.
    if (!this.#isInHole) settings.encoding = this.#inherited ?? settings.encoding;
    // The first character may start with zeros of its own.
    const unit = this.#isInHole ? MAX_MARK_LENGTH : settings.encoding.unit;
    buffer.moveTo(Math.max(at - offset % unit, buffer.start));
    return !this.#isInHole;
  }
}
