// Unzips the members of a gzip file (RFC 1952) with the host's zlib.
//
// Only the deflated part goes to zlib. Its own reader of gzip throws away the text that it has just
// unzipped when it meets a wrong checksum or stray bytes, and stops in silence at zeros between
// members.

import { crc32 } from "../../_internal/crc32.ts";
import { ErrorAfterData, type StreamError } from "../error.ts";
import { damaged, type PushbackChunks } from "./_pushback_chunks.ts";
import { inflate } from "./_inflate.ts";
import type { Zlib } from "./_zlib.ts";

const GZIP_START = [0x1f, 0x8b] as const;
const DEFLATE = 8;
/** The flags that each add a part to the header. */
const [HAS_CRC, HAS_EXTRA, HAS_NAME, HAS_COMMENT, UNKNOWN] = [2, 4, 8, 16, 0xe0];

export function startsAsGzip(input: PushbackChunks): Promise<boolean> {
  return input.startsWith(...GZIP_START);
}

async function readBytes(input: PushbackChunks, count: number): Promise<DataView> {
  const bytes = new Uint8Array(count);
  for (let at = 0; at < count;) {
    const chunk = await input.need();
    const part = chunk.subarray(0, count - at);
    bytes.set(part, at);
    input.putBack(chunk.subarray(part.length));
    at += part.length;
  }
  return new DataView(bytes.buffer);
}

async function skipHeader(input: PushbackChunks): Promise<void> {
  let crc = 0;
  async function read(count: number): Promise<DataView> {
    const view = await readBytes(input, count);
    crc = crc32(new Uint8Array(view.buffer), crc);
    return view;
  }
  async function skipZeroTerminated(): Promise<void> {
    for (let end = 0; end === 0;) {
      const chunk = await input.need();
      end = chunk.indexOf(0) + 1;
      crc = crc32(chunk.subarray(0, end || chunk.length), crc);
      if (end > 0) input.putBack(chunk.subarray(end));
    }
  }
  const header = await read(10);
  const flags = header.getUint8(3);
  if (header.getUint8(2) !== DEFLATE || flags & UNKNOWN) throw damaged("its header is not valid");
  if (flags & HAS_EXTRA) await read((await read(2)).getUint16(0, true));
  if (flags & HAS_NAME) await skipZeroTerminated();
  if (flags & HAS_COMMENT) await skipZeroTerminated();
  if (flags & HAS_CRC && (await readBytes(input, 2)).getUint16(0, true) !== (crc & 0xffff)) {
    throw damaged("its header fails its checksum");
  }
}

/** The error for bytes after a member that do not start another member. */
async function trailingBytes(input: PushbackChunks): Promise<StreamError> {
  const rest = await input.need();
  // A line may continue in the next member. So if that was cut after one byte, the line is not whole.
  if (rest.length === 1 && rest[0] === GZIP_START[0]) return damaged("it is cut short");
  return new ErrorAfterData("io", damaged("other bytes follow it").message);
}

/** The bytes of each member in turn. Zeros may follow a member, as tape drives leave them. */
export async function* unzipMembers(
  zlib: Zlib,
  input: PushbackChunks,
): AsyncGenerator<Uint8Array, void, undefined> {
  do {
    if (!await startsAsGzip(input)) throw await trailingBytes(input);
    await skipHeader(input);
    let [crc, size] = [0, 0];
    for await (const output of inflate(zlib, input)) {
      crc = zlib.crc32(output, crc);
      size = size + output.length >>> 0;
      yield output;
    }
    const trailer = await readBytes(input, 8);
    if (trailer.getUint32(0, true) !== crc || trailer.getUint32(4, true) !== size) {
      throw damaged("it fails its checksum");
    }
  } while (await input.skipUntil((byte) => byte !== 0));
}
