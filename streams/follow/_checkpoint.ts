// The stored form of an anchor in a file. Users keep these, so every version has to stay readable:
//
//     1.OFFSET.INODE.WITNESS.CHECK
//     2.OFFSET.INODE.WITNESS.ENCODING.CHECK
//
// OFFSET and INODE are decimal. WITNESS is the CRC-32 of the 512 bytes before the offset, or of all
// of them if there are fewer. CHECK is the CRC-32 of the text before its dot. Both have 8 hexadecimal
// digits. ENCODING is what a byte-order mark has named in place of the `encoding` option. Version 2
// is written only if there is one, so that earlier releases can read all other checkpoints.

import { outOfRange, show } from "../../_internal/check.ts";
import { crc32 } from "../../_internal/crc32.ts";
import { utf8Encoder } from "../../_internal/host.ts";
import type { Encoding } from "../encoding/_encoding.ts";
import { UNICODE_ENCODINGS } from "../encoding/_unicode.ts";
import { type Anchor, anchorAt, START } from "./_anchor.ts";
import type { WatchedFile } from "./_watched_file.ts";

export interface Checkpoint {
  offset: number;
  /** 0 matches any file. */
  inode: bigint;
  witness: string;
  encoding?: Encoding;
}

const LATEST_VERSION = 2;

function digest(bytes: Uint8Array): string {
  return crc32(bytes, 0).toString(16).padStart(8, "0");
}

function withCheck(text: string): string {
  return `${text}.${digest(utf8Encoder().encode(text))}`;
}

export function checkpointAt(anchor: Anchor, inode: bigint, encoding?: Encoding): Checkpoint {
  return { offset: anchor.offset, inode, witness: digest(anchor.witness), encoding };
}

export function formatCheckpoint({ offset, inode, witness, encoding }: Checkpoint): string {
  const fields = `${offset}.${inode}.${witness}`;
  return withCheck(encoding ? `2.${fields}.${encoding.name}` : `1.${fields}`);
}

/** Reads `text`, which may have gained a byte-order mark or a line ending while it was stored. */
export function parseCheckpoint(text: string): Checkpoint {
  const trimmed = text.trim();
  const version = Number(/^(\d{1,9})\./.exec(trimmed)?.[1]);
  if (Number.isNaN(version)) {
    throw outOfRange("follow a file", "from", '"end", "start", a position or a checkpoint', text);
  }
  const parts = /^\d\.(\d{1,16})\.(-?\d{1,39})\.([\da-f]{8})\.([\w-]+)/.exec(trimmed);
  if (parts) {
    const encoding = UNICODE_ENCODINGS.find(({ name }) => name === parts[4]);
    const checkpoint = { offset: +parts[1], inode: BigInt(parts[2]), witness: parts[3], encoding };
    if (formatCheckpoint(checkpoint) === trimmed) return checkpoint;
  }
  const refusal = `Cannot resume from checkpoint ${show(trimmed)}`;
  // One that passes its check is not damaged, so a later release has written it.
  const isIntact = withCheck(trimmed.slice(0, -9)) === trimmed;
  if (version > LATEST_VERSION || (version === LATEST_VERSION && isIntact)) {
    throw new RangeError(`${refusal}: this release cannot read this form of version ${version}`);
  }
  throw new SyntaxError(`${refusal}: it is damaged`);
}

/** The anchor that `checkpoint` names if it was taken in `file`, or else the start. */
export function resume(checkpoint: Checkpoint, file: WatchedFile): Anchor {
  const { offset, inode, witness } = checkpoint;
  if (inode !== 0n && file.inode !== 0n && inode !== file.inode) return START;
  const anchor = anchorAt(file, offset);
  return digest(anchor.witness) === witness ? anchor : START;
}
