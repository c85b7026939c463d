// Chooses how to read one path of `inputLines`.

import { type FileSystem, isWorkerThread, retrying } from "../../_internal/host.ts";
import { checkNotDirectory, seekableBackend } from "../backend/_descriptor.ts";
import { pipeChunks } from "../backend/_pipe_chunks.ts";
import { stdinChunks } from "../backend/_stdin_chunks.ts";
import { fillFrom, readFrom, type StreamBackend } from "../backend/backend.ts";
import type { ChunkSource } from "../backend/source.ts";
import { HEAD_LENGTH } from "../core/_read_buffer.ts";
import { ReadState } from "../core/_read_state.ts";
import { compressedFormat } from "../encoding/_compressed.ts";
import { checkOptions } from "../options.ts";
import { DividedFile } from "./_divided_file.ts";
import { ChunkedFile, CountingFeed, type InputFile, PlainFile } from "./_input_file.ts";
import { openStandardInput } from "./_standard_input.ts";
import type { InputOptions } from "./input_options.ts";

/** The chunks for zlib are large, because each one is handed to another thread. */
const GZIP_CHUNK_SIZE = 2 ** 18;

/** The chunks of a regular file, of which `head` has already been read. */
function fileChunks(backend: StreamBackend, head: Uint8Array): ChunkSource {
  const chunk = new Uint8Array(GZIP_CHUNK_SIZE);
  let first: Uint8Array | undefined = head;
  let isClosed = false;
  return {
    read() {
      // zlib may ask for more after the file is closed, when the descriptor may be another file's.
      const value = first ?? chunk.subarray(0, isClosed ? 0 : readFrom(backend, chunk));
      first = undefined;
      return Promise.resolve({ done: value.length === 0, value });
    },
    release() {
      isClosed = true;
      backend.close!();
    },
  };
}

function openRegularFile(
  state: ReadState,
  backend: StreamBackend,
  firstBlock: number,
  { decompress, shard, signal }: InputOptions,
): InputFile | undefined {
  const { buffer, mark } = state;
  while (buffer.lacks(HEAD_LENGTH)) fillFrom(backend, buffer, HEAD_LENGTH);
  buffer.setEnded(false);
  const head = buffer.bytes.slice(0, buffer.end);
  const format = compressedFormat([...head]);
  if (shard && !format && mark.encodingOf(head).unit === 1) {
    mark.adoptFrom(head);
    return new DividedFile(state, backend, firstBlock, shard.count);
  }
  if (firstBlock > 0) return undefined;
  if (format !== "gzip" || !decompress) return new PlainFile(state, backend);
  const feed = new CountingFeed(fileChunks(backend, head), true);
  return new ChunkedFile(new ReadState(state.settings), feed, signal);
}

/**
 * Opens the path that is at `pathIndex` in the input. The result is `undefined` if the file cannot
 * be divided, and belongs to another shard.
 */
export function openInput(
  files: FileSystem,
  path: string | URL,
  pathIndex: number,
  options: InputOptions,
): InputFile | undefined {
  const { decompress, shard, signal } = options;
  const state = new ReadState({ ...checkOptions(options), decompresses: decompress });
  // Each file starts with the next shard, so that many small files are spread over all shards.
  const { index, count } = shard ?? { index: 0, count: 1 };
  const firstBlock = (index + count - pathIndex % count) % count;
  if (path === "-") {
    if (firstBlock > 0) return undefined;
    // In a worker thread, `process.stdin` is empty, so a shard reads the descriptor itself.
    const open = () => stdinChunks(files, shard !== undefined && isWorkerThread());
    return openStandardInput(state, open, options);
  }
  const status = retrying(() => files.statSync(path, { bigint: true }));
  checkNotDirectory(status);
  if (!status.isFile()) {
    if (firstBlock > 0) return undefined;
    return new ChunkedFile(state, new CountingFeed(pipeChunks(files, path), decompress!), signal);
  }
  const backend = seekableBackend(files, retrying(() => files.openSync(path, "r")), 0);
  let file: InputFile | undefined;
  try {
    return file = openRegularFile(state, backend, firstBlock, options);
  } finally {
    if (!file) backend.close!();
  }
}
