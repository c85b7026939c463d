/**
 * Lines, text and binary values over web streams, files and memory, in any common encoding.
 *
 * ```ts
 * import { memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const stream = memoryStream("\ufeffnaïve\r\ncafé\r");
 * assertEquals(stream.readLine().get(), "naïve");
 * assertEquals(stream.position, 11);
 * assertEquals([...stream.lines()], ["café"]);
 * ```
 *
 * @module
 */

export { bool, type Codec, float32, float64, int16, int32, int64, int8 } from "./codec/numbers.ts";
export { uint16, uint32, uint64, uint8 } from "./codec/numbers.ts";
export { array, struct } from "./codec/composite.ts";
export { StreamError, type StreamErrorCode, type StreamErrorDetails } from "./error.ts";
export type { FileMode, FileOptions } from "./backend/mode.ts";
export { fileStream, openFile, tryOpenFile } from "./file.ts";
export { memoryStream } from "./memory.ts";
export type { Endian, StreamOptions } from "./options.ts";
export { StreamReader } from "./reader.ts";
export type { Outcome, Reads } from "./core/read_methods.ts";
export { stderr, stdin, stdout } from "./standard.ts";
export { Stream } from "./stream.ts";
export type { StreamBackend, Whence } from "./backend/backend.ts";
export { StreamWriter } from "./writer.ts";
export type { Writes } from "./core/write_methods.ts";
