import { checkBytes } from "../_internal/check.ts";
import { memoryBackend } from "./backend/_memory_backend.ts";
import { checkMode, type FileOptions, restrict } from "./backend/mode.ts";
import { WriteBuffer } from "./core/_write_buffer.ts";
import { checkOptions } from "./options.ts";
import { Stream } from "./stream.ts";

function copyOf(data: string | Uint8Array, options: FileOptions): Uint8Array {
  if (typeof data !== "string") {
    checkBytes("open a stream", "data", data);
    return new Uint8Array(data);
  }
  if (data === "") return new Uint8Array(0);
  const output = new WriteBuffer(checkOptions({ ...options, binary: false }));
  output.addText(data, "");
  return output.take().slice();
}

/**
 * A stream over a copy of `data`, which grows as it is written. Text is stored in the stream's
 * encoding. By default the stream can read, write and seek, and starts at offset 0. A `mode` has
 * the same effect as on a file.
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
