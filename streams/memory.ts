import { checkBytes } from "../_internal/check.ts";
import type { StreamBackend } from "./backend/backend.ts";
import { checkMode, type FileOptions, restrict } from "./backend/mode.ts";
import { Output } from "./core/write_buffer.ts";
import { checkOptions } from "./options.ts";
import { Stream } from "./stream.ts";

function memoryBackend(bytes: Uint8Array, position: number): StreamBackend {
  let size = bytes.length;
  return {
    position,
    read(buffer) {
      const chunk = bytes.subarray(position, Math.min(position + buffer.length, size));
      buffer.set(chunk);
      position += chunk.length;
      return chunk.length;
    },
    write(chunk) {
      const end = position + chunk.length;
      if (end > bytes.length) {
        const larger = new Uint8Array(Math.max(end, 2 * bytes.length));
        larger.set(bytes);
        bytes = larger;
      }
      bytes.set(chunk, position);
      position = end;
      size = Math.max(size, end);
      return chunk.length;
    },
    seek(offset, whence) {
      return position = offset + (whence === "start" ? 0 : whence === "end" ? size : position);
    },
  };
}

function copyOf(data: string | Uint8Array, options: FileOptions): Uint8Array {
  if (typeof data !== "string") {
    checkBytes("open a stream", "data", data);
    return new Uint8Array(data);
  }
  if (data === "") return new Uint8Array(0);
  const output = new Output(checkOptions({ ...options, binary: false }));
  output.addText(data, 0);
  return output.take().slice();
}

/**
 * A stream over a copy of `data`, which grows as it is written. Text is stored in the stream's
 * encoding. It reads, writes and seeks from offset 0, unless `mode` treats it as a file would be.
 *
 * @example
 * ```ts
 * import { memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const stream = memoryStream();
 * stream.writeLine("total");
 * stream.writeFloat64(12.5);
 * stream.seek(0);
 * assertEquals([stream.readLine().get(), stream.readFloat64()], ["total", 12.5]);
 * ```
 */
export function memoryStream(data: string | Uint8Array = "", options: FileOptions = {}): Stream {
  const mode = checkMode(options, "readWriteExisting");
  const bytes = copyOf(mode === "write" || mode === "readWrite" ? "" : data, options);
  const backend = memoryBackend(bytes, mode === "append" ? bytes.length : 0);
  return new Stream(restrict(backend, mode), options);
}
