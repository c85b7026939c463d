import { badData } from "../error.ts";
import type { Settings } from "../options.ts";
import { LineSplitter } from "./_lines.ts";
import { MarkFinder } from "./_byte_order_mark.ts";
import { ReadBuffer } from "./_read_buffer.ts";

/**
 * The reading side of a stream.
 *
 * @internal
 */
export class Input {
  readonly buffer: ReadBuffer = new ReadBuffer();
  readonly lines: LineSplitter;
  readonly mark: MarkFinder;
  readonly settings: Settings;
  /** Whether a byte from 1 to 0x7F can be read as that character, with no other check. */
  readsAscii = false;

  constructor(settings: Settings) {
    this.settings = settings;
    settings.head = () => this.buffer.noteHead();
    this.mark = new MarkFinder(this.buffer, settings);
    this.lines = new LineSplitter(this.buffer, settings, this.mark);
  }

  get position(): number {
    this.lines.settle();
    return this.lines.cutAt ?? this.buffer.base + this.buffer.start;
  }

  /** The buffer, ready for a read of anything but lines. */
  open(): ReadBuffer {
    const { cutAt } = this.lines;
    if (cutAt !== undefined) {
      throw badData(
        "too-long",
        "the bytes",
        cutAt,
        "their line has been cut, so read it as a line",
      );
    }
    this.lines.drop();
    this.buffer.limit = this.buffer.end;
    return this.buffer;
  }

  /** Forgets all that is buffered, and goes on from `position`. */
  reset(position: number): void {
    this.lines.reset();
    this.readsAscii = false;
    this.buffer.reset(position);
  }
}
