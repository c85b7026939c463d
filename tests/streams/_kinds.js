// The same bytes behind each kind of stream. Awaiting works on them all.

import {
  memoryStream,
  openFile,
  Stream,
  StreamError,
  StreamReader,
  StreamWriter,
} from "@platen/kit/streams";
import { assertEquals, assertRejects } from "@std/assert";
import { utf8 } from "../_support/mod.js";

export function webSource(chunks) {
  return ReadableStream.from(chunks.map((chunk) => Uint8Array.from(chunk)));
}

/** A synchronous stream that cannot seek, and gets its bytes in these chunks. */
export function pipeOf(chunks, options) {
  const left = chunks.filter((chunk) => chunk.length > 0).reverse();
  return new Stream({
    read(buffer) {
      const chunk = left.pop() ?? [];
      if (chunk.length > buffer.length) left.push(chunk.slice(buffer.length));
      buffer.set(chunk.slice(0, buffer.length));
      return Math.min(chunk.length, buffer.length);
    },
  }, options);
}

/** Opens a new file that has no name left, so that nothing needs cleaning up. */
function unnamedFile(bytes, options) {
  const path = Deno.makeTempFileSync();
  Deno.writeFileSync(path, bytes);
  try {
    return openFile(path, options);
  } finally {
    Deno.removeSync(path);
  }
}

const toBytes = (data) => typeof data === "string" ? utf8(data) : Uint8Array.from(data);
const oneByOne = (data) => Array.from(toBytes(data), (byte) => [byte]);

export const SEEKABLE = {
  memory: (data, options) => memoryStream(toBytes(data), options),
  file: (data, options) => unnamedFile(toBytes(data), { mode: "readWriteExisting", ...options }),
};

export const READERS = {
  ...SEEKABLE,
  "a pipe, byte by byte": (data, options) => pipeOf(oneByOne(data), options),
  "a web stream": (data, options) => new StreamReader(webSource([toBytes(data)]), options),
  "a web stream, byte by byte": (data, options) =>
    new StreamReader(webSource(oneByOne(data)), options),
};

/** Each runs `write` on a new stream, and gives the bytes that came out. */
export const WRITERS = {
  ...Object.fromEntries(
    Object.entries(SEEKABLE).map(([name, open]) => [name, async (write, options) => {
      using stream = open([], options);
      await write(stream);
      stream.seek(0);
      return stream.readAllBytes();
    }]),
  ),
  async "a web stream"(write, options) {
    const chunks = [];
    const writer = new StreamWriter(
      new WritableStream({ write: (chunk) => void chunks.push(chunk) }),
      options,
    );
    await write(writer);
    await writer.close();
    return new Blob(chunks).bytes();
  },
};

/** Checks that `call` throws or rejects with a `StreamError` of `code`, and returns it. */
export async function fails(code, call, part) {
  const error = await assertRejects(async () => await call(), StreamError, part);
  assertEquals(error.code, code);
  return error;
}

/** The same bytes, whole, byte by byte, and cut in two at every place, behind each kind of reader. */
export function* everyCut(bytes, options) {
  yield memoryStream(bytes, options);
  yield pipeOf(oneByOne(bytes), options);
  for (let at = 0; at <= bytes.length; at++) {
    const chunks = [bytes.slice(0, at), bytes.slice(at)];
    yield pipeOf(chunks, options);
    yield new StreamReader(
      async function* () {
        yield* chunks;
      }(),
      options,
    );
  }
}
