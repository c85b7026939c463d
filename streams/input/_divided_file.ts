// One shard's share of a plain file.
//
// The file is a row of blocks of a fixed size, which are dealt to the shards in turn. A line belongs
// to the block in which its first byte is. So a shard skips the end of a line that began before its
// block, and reads past the end of the block to finish its own last line. Nothing depends on the
// file's size, so shards agree even if the file grows while they start.

import { MORE } from "../_more.ts";
import { fillFrom, type StreamBackend } from "../backend/backend.ts";
import { LineEndings } from "../core/_line_endings.ts";
import type { ReadState } from "../core/_read_state.ts";
import { PlainFile } from "./_input_file.ts";

/** Shards in other processes must use the same size, so changing it is a breaking change. */
const BLOCK_SIZE = 2 ** 18;
/** The longest line ending in an encoding whose code unit is a byte. */
const MAX_ENDING = 2;
/** This much is read along with a block, which usually finishes its last line. */
const READ_PAST_BLOCK = 2 ** 12;

export class DividedFile extends PlainFile {
  override readonly isDivided = true;
  readonly #shardCount: number;
  #nextBlock: number;
  /** The offset at which the current block ends. */
  #blockEnd = 0;

  /** Reads the blocks `firstBlock`, `firstBlock + shardCount`, and so on. */
  constructor(state: ReadState, backend: StreamBackend, firstBlock: number, shardCount: number) {
    super(state, backend);
    this.#nextBlock = firstBlock;
    this.#shardCount = shardCount;
    state.lines.stopBefore(0);
  }

  override get bytesDone(): number {
    // The block after the last one may start far past the end of the file.
    return this.state.buffer.end === 0 ? 0 : super.bytesDone;
  }

  override fill(): void {
    if (this.state.position < this.#blockEnd) return super.fill();
    const start = this.#nextBlock * BLOCK_SIZE;
    this.#nextBlock += this.#shardCount;
    this.#blockEnd = start + BLOCK_SIZE;
    this.#readBlock(start);
    if (start > 0) this.#skipToFirstLine(start);
    this.state.lines.stopBefore(this.#blockEnd);
  }

  /** Buffers the block, and the bytes before it that show whether a line starts at its first byte. */
  #readBlock(start: number): void {
    const { buffer } = this.state;
    const to = this.#blockEnd + READ_PAST_BLOCK;
    this.state.reset(this.backend.seek!(Math.max(start - MAX_ENDING, 0), "start"));
    while (buffer.endOffset < to && !buffer.ended) {
      fillFrom(this.backend, buffer, to - buffer.endOffset);
    }
  }

  /** Consumes the bytes before the first line that starts at or after the offset `start`. */
  #skipToFirstLine(start: number): void {
    const { buffer, settings } = this.state;
    const endings = new LineEndings(buffer, settings);
    while (buffer.position < start) {
      const at = endings.find(buffer.start);
      const length = endings.lengthAt(at);
      // With no line ending, all that was read is the middle of another block's line.
      if (length === MORE) return buffer.moveTo(buffer.end);
      buffer.moveTo(at + length);
    }
  }
}
