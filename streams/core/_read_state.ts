import type { ValueReader } from "../codec/_value_reader.ts";
import { adviceOnCompressed } from "../encoding/_compressed.ts";
import { badData } from "../error.ts";
import type { Settings } from "../options.ts";
import { MarkFinder } from "./_byte_order_mark.ts";
import { LineSplitter } from "./_line_splitter.ts";
import { ReadBuffer } from "./_read_buffer.ts";

/**
 * The reading side of a stream: the buffer, and what is known about the text in it.
 *
 * @internal
 */
export class ReadState {
  readonly buffer: ReadBuffer;
  readonly lines: LineSplitter;
  readonly mark: MarkFinder;
  readonly settings: Settings;
  /** Whether a byte from 1 to 0x7F can be read as that character, with no other check. */
  readsAscii = false;
  /** The read of a value that is waiting for more bytes. */
  waitingValue: ValueReader | undefined;

  constructor(settings: Settings, buffer: ReadBuffer = new ReadBuffer()) {
    this.settings = settings;
    this.buffer = buffer;
    settings.adviceOnFormat = () => adviceOnCompressed(buffer.head(), settings.decompresses);
    this.mark = new MarkFinder(buffer, settings);
    this.lines = new LineSplitter(buffer, settings, this.mark);
  }

  get position(): number {
    this.lines.settle();
    return this.lines.cutAt ?? this.buffer.position;
  }

  /** The buffer, with an exact `start`, for a read of anything but lines. */
  open(): ReadBuffer {
    const { cutAt } = this.lines;
    if (cutAt !== undefined) {
      const reason = "their line has been cut, so read it as a line";
      throw badData("too-long", "the bytes", cutAt, reason);
    }
    this.lines.drop();
    this.buffer.allowDirectReads();
    return this.buffer;
  }

  /** Gives up the value that is waiting, so that the `finally` blocks of its codecs run. */
  abandonValue(): void {
    this.waitingValue?.abandon();
    this.waitingValue = undefined;
  }

  /** Discards all that is buffered, and continues from the stream offset `position`. */
  reset(position: number): void {
    this.lines.reset();
    this.readsAscii = false;
    this.buffer.reset(position);
  }
}
