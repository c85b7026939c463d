// The right kind of stream for one path of `inputLines`.

import { type FileSystem, retrying } from "../_internal/host.ts";
import type { ByteSource } from "./backend/source.ts";
import { stdinChunks } from "./backend/_stdin_chunks.ts";
import { openFile } from "./file.ts";
import { GZIP_START } from "./gzip/_members.ts";
import type { ReaderOptions } from "./options.ts";
import { StreamReader } from "./reader.ts";
import type { Stream } from "./stream.ts";

/** Each chunk for zlib costs a hand-over between threads. */
const ZIPPED_CHUNK = 2 ** 18;

/** Not a generator, which would not close the file if it were ended before it has started. */
function chunksOf(file: Stream): ByteSource {
  const finish = () => Promise.resolve({ done: true, value: file.close() } as const);
  function next(): Promise<IteratorResult<Uint8Array>> {
    try {
      const value = file.readBytes(ZIPPED_CHUNK);
      return value.length > 0 ? Promise.resolve({ value }) : finish();
    } catch (error) {
      file.close();
      throw error;
    }
  }
  return { [Symbol.asyncIterator]: () => ({ next, return: finish }) };
}

/** A regular file always answers, and a read in this thread costs far less than one in another. */
export function openInput(
  files: FileSystem,
  path: string | URL,
  options: ReaderOptions,
): Stream | StreamReader {
  if (path === "-") return new StreamReader(stdinChunks(), options);
  const status = retrying(() => files.statSync(path, { bigint: true }));
  if (!status.isFile() && !status.isDirectory()) {
    return new StreamReader(files.createReadStream(path), options);
  }
  const file = openFile(path, { ...options, mode: "read" });
  try {
    const head = file.peekBytes(GZIP_START.length);
    const isZipped = options.decompress && GZIP_START.every((byte, i) => head[i] === byte);
    return isZipped ? new StreamReader(chunksOf(file), options) : file;
  } catch (error) {
    file.close();
    throw error;
  }
}
