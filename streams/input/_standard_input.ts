// Standard input cannot be opened again. So when a reader stops early, the next one takes over its
// source, and the bytes that it had read ahead.

import type { ChunkSource } from "../backend/source.ts";
import type { ReadState } from "../core/_read_state.ts";
import { StreamError } from "../error.ts";
import { ChunkedFile, CountingFeed, type InputFile } from "./_input_file.ts";
import type { InputOptions } from "./input_options.ts";

class StandardInput extends ChunkedFile {
  /** Continues where `earlier` stands. That reader gets no more lines. */
  takeOver(earlier: StandardInput): void {
    const { bytes, start, end, position } = earlier.state.open();
    this.state.reset(position);
    this.state.buffer.append(bytes.subarray(start, end));
    if (earlier.state.mark.isFound) this.state.mark.adopt(earlier.state.settings.encoding);
    earlier.state.reset(position);
    earlier.state.buffer.setEnded(true);
    this.feed.interrupt();
  }

  protected override release(): Promise<void> {
    if (!this.feed.isWaiting || latest !== this) return Promise.resolve();
    // A read that waits would keep the process alive, and on Deno only closing ends it.
    const reason = "standard input was closed when an earlier inputLines stopped waiting for it";
    return this.feed.stop(new StreamError("closed", `Cannot read: ${reason}`));
  }
}

let latest: StandardInput | undefined;

export function openStandardInput(
  state: ReadState,
  openSource: () => ChunkSource,
  { decompress, signal }: InputOptions,
): InputFile {
  // A terminal may have more to give after an end of file, so a source that has ended is not reused.
  const earlier = latest?.state.buffer.ended ? undefined : latest;
  const feed = earlier?.feed ?? new CountingFeed(openSource(), decompress!);
  const input = new StandardInput(state, feed, signal);
  if (earlier) input.takeOver(earlier);
  return latest = input;
}
