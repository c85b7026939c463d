// A truncation or a rotation removes a file's byte-order mark, and a writer that keeps running does
// not write a second one. But a different program may have rewritten the file in another encoding.

import type { Encoding } from "../encoding/_encoding.ts";
import type { Settings } from "../options.ts";
import type { WatchedFile } from "./_watched_file.ts";

const SAMPLE_LENGTH = 4096;

/**
 * Whether the start of `file` still looks like the `learnt` encoding. The result is `undefined` if
 * the file is too short to tell, and then it has no whole line in any encoding.
 */
export function isStillIn(
  learnt: Encoding,
  file: WatchedFile,
  { newline, encoding: { lineFeed = 0x0a } }: Settings,
): boolean | undefined {
  // Each line in UTF-16 or UTF-32 has a zero byte, at least in its ending. Other text has none,
  // unless NUL is its line ending.
  if (newline === "\0") return true;
  const sample = file.read(new Uint8Array(SAMPLE_LENGTH), 0);
  if (sample.includes(0)) return learnt.unit > 1;
  const endings = newline === "\x85" ? [0x85, 0x15] : [0x0a, 0x0d, lineFeed];
  const end = sample.findLastIndex((byte) => endings.includes(byte)) + 1;
  if (end === 0 && sample.length < SAMPLE_LENGTH) return undefined;
  return learnt.unit === 1 && !learnt.decode(sample.subarray(0, end), false).includes("\ufffd");
}
