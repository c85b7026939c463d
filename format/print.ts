import { fileSystem, utf8Encoder } from "../_internal/host.ts";
import { writeStandard } from "../_internal/standard_output.ts";
import { rendererFor } from "./_compile_format.ts";
import type { FormatArguments } from "./arguments.ts";
import { vsprintf } from "./sprintf.ts";

/** Anything that takes text: a `Stream`, a `StreamWriter`, a Node stream, or an object of yours. */
export interface TextWriter<R> {
  /** Receives all the text of one call. */
  write(text: string): R;
}

let scratch: Uint8Array | undefined;

/** The bytes of `text`, which the next call may overwrite. */
function encode(text: string): Uint8Array {
  if (text.length > 1024) return utf8Encoder().encode(text);
  // Fast path: on Node, making an array costs more than the write.
  scratch ??= new Uint8Array(3 * 1024);
  return scratch.subarray(0, utf8Encoder().encodeInto(text, scratch).written);
}

/** In a browser, the start of a line that the console has not been given yet. */
let unfinishedLine = "";

function writeToConsole(text: string): void {
  const end = text.lastIndexOf("\n");
  if (end >= 0) console.log("%s", unfinishedLine + text.slice(0, end));
  unfinishedLine = end >= 0 ? text.slice(end + 1) : unfinishedLine + text;
}

/**
 * Writes `text` to standard output, and returns the number of bytes written. It waits for a slow
 * pipe, and its output stays in order with that of `console.log`. In a browser, it sends each
 * complete line to the console.
 *
 * @throws {Error} With the system's `code`, which is "EPIPE" if the pipe has been closed.
 *
 * @example
 * ```ts
 * import { print } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(print("100%\n"), 5);
 * ```
 */
export function print(text: string): number {
  text = String(text);
  const bytes = encode(text);
  const files = fileSystem();
  if (files) writeStandard(files, 1, bytes);
  else writeToConsole(text);
  return bytes.length;
}

/**
 * {@linkcode print}, with a line feed at the end.
 *
 * @example
 * ```ts
 * import { println } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(println("é"), 3);
 * ```
 */
export function println(text = ""): number {
  return print(String(text) + "\n");
}

/**
 * Formats as `sprintf` does, and writes the text as {@linkcode print} does. An invalid call prints
 * nothing.
 *
 * @example
 * ```ts
 * import { printf } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(printf("%5.1f%%\n", 99.5), 7);
 * ```
 */
export function printf<F extends string>(format: F, ...args: FormatArguments<F>): number {
  return print(rendererFor(format)(args));
}

/**
 * Passes `text` to `writer.write`, and returns the result.
 *
 * @example
 * ```ts
 * import { fprint } from "@platen/kit/format";
 * import { memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fprint(memoryStream(), "50%"), 3);
 * ```
 */
export function fprint<R>(writer: TextWriter<R>, text: string): R {
  return writer.write(String(text));
}

/**
 * {@linkcode fprint}, with a line feed at the end.
 *
 * @example
 * ```ts
 * import { fprintln } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fprintln({ write: (text) => [text] }, "done"), ["done\n"]);
 * ```
 */
export function fprintln<R>(writer: TextWriter<R>, text = ""): R {
  return writer.write(String(text) + "\n");
}

/**
 * Formats as `sprintf` does, and passes the text to `writer.write` in one call.
 *
 * @example
 * ```ts
 * import { fprintf } from "@platen/kit/format";
 * import { stderr } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fprintf(stderr(), "line %d\n", 7), 7);
 * ```
 */
export function fprintf<R, F extends string>(
  writer: TextWriter<R>,
  format: F,
  ...args: FormatArguments<F>
): R {
  return writer.write(rendererFor(format)(args));
}

/**
 * {@linkcode fprintf}, with the arguments in an array.
 *
 * @example
 * ```ts
 * import { vfprintf } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(vfprintf({ write: (text) => text }, "%s=%d", ["x", 1]), "x=1");
 * ```
 */
export function vfprintf<R, F extends string>(
  writer: TextWriter<R>,
  format: F,
  args: Readonly<FormatArguments<F>>,
): R {
  return writer.write(vsprintf(format, args));
}
