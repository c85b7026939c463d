// The stored form of a place in a file. Users keep these, so version 1 has to stay readable:
//
//     1.OFFSET.INODE.WITNESS.CHECK
//
// OFFSET and INODE are decimal. WITNESS is the CRC-32 of the 512 bytes before the offset, or of all
// of them if there are fewer, and CHECK that of the text before its dot, each in 8 hexadecimal digits.

import { outOfRange, show } from "../../_internal/check.ts";
import { utf8Encoder } from "../../_internal/host.ts";
import { crc32 } from "../../_internal/crc32.ts";
import { type Anchor, anchorAt, START } from "./_anchor.ts";
import type { WatchedFile } from "./_watched_file.ts";

export interface Checkpoint {
  offset: number;
  /** 0 stands for any file. */
  inode: bigint;
  witness: string;
}

const VERSION = 1;

function digest(bytes: Uint8Array): string {
  return crc32(bytes, 0).toString(16).padStart(8, "0");
}

export function checkpointAt({ offset, witness }: Anchor, inode: bigint): Checkpoint {
  return { offset, inode, witness: digest(witness) };
}

export function formatCheckpoint({ offset, inode, witness }: Checkpoint): string {
  const text = `${VERSION}.${offset}.${inode}.${witness}`;
  return `${text}.${digest(utf8Encoder().encode(text))}`;
}

/** Reads `text`, which may have gained a byte-order mark or a line end in its file. */
export function parseCheckpoint(text: string): Checkpoint {
  const trimmed = text.trim();
  const version = Number(/^(\d{1,9})\./.exec(trimmed)?.[1]);
  if (Number.isNaN(version)) {
    throw outOfRange("follow a file", "from", '"end", "start", a position or a checkpoint', text);
  }
  const refusal = `Cannot resume from checkpoint ${show(trimmed)}`;
  if (version > VERSION) {
    throw new RangeError(
      `${refusal}: it is of version ${version}, and this release reads ${VERSION}`,
    );
  }
  const parts = /^1\.(\d{1,16})\.(-?\d{1,39})\.([\da-f]{8})\./.exec(trimmed);
  const checkpoint = parts && { offset: +parts[1], inode: BigInt(parts[2]), witness: parts[3] };
  if (checkpoint && formatCheckpoint(checkpoint) === trimmed) return checkpoint;
  throw new SyntaxError(`${refusal}: it is damaged`);
}

/** The place that `checkpoint` names if it was taken in `file`, or else the start. */
export function resume(checkpoint: Checkpoint, file: WatchedFile): Anchor {
  const { offset, inode, witness } = checkpoint;
  if (inode !== 0n && file.inode !== 0n && inode !== file.inode) return START;
  const anchor = anchorAt(file, offset);
  return digest(anchor.witness) === witness ? anchor : START;
}
