/**
 * Lines, text and binary values over files, memory, and web and Node streams, in any common encoding.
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

export type { StreamBackend, Whence } from "./backend/backend.ts";
export type { FileMode, FileOptions } from "./backend/mode.ts";
export type { ByteSink, NodeSink, WebSink } from "./backend/sink.ts";
export type { ByteSource, WebSource } from "./backend/source.ts";
export * from "./codec/mod.ts";
export type { Outcome, Reads } from "./core/read_methods.ts";
export type { Writes } from "./core/write_methods.ts";
export { StreamError, type StreamErrorCode, type StreamErrorDetails } from "./error.ts";
export { fileStream, openFile, tryOpenFile } from "./file.ts";
export { follow, type Follower, type FollowOptions } from "./follow/follow.ts";
export { type InputLines, inputLines } from "./input/input_lines.ts";
export type { InputOptions, InputProgress } from "./input/input_options.ts";
export { memoryStream } from "./memory.ts";
export type {
  AsyncStreamOptions,
  Endian,
  LineOptions,
  Newline,
  ReaderOptions,
  StreamOptions,
} from "./options.ts";
export { StreamReader } from "./reader.ts";
export { runMain } from "./run_main.ts";
export { stderr, stdin, stdout } from "./standard.ts";
export { Stream } from "./stream.ts";
export { StreamWriter } from "./writer.ts";
