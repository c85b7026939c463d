import { checkBytes, checkInteger } from "../_internal/check.ts";
import { textCodecs, utf8Encoder } from "../_internal/host.ts";
import { rendererFor } from "./_compile_format.ts";
import type { FormatArguments } from "./arguments.ts";

/** The result of {@linkcode formatInto}. */
export interface FormatResult {
  /** The number of bytes written. */
  written: number;
  /** Whether some of the text did not fit. */
  truncated: boolean;
}

function encodeInto(bytes: Uint8Array, text: string): FormatResult {
  const { read, written } = utf8Encoder().encodeInto(text, bytes);
  return { written, truncated: read < text.length };
}

/**
 * Formats as `sprintf` does, and writes the result into `bytes` as UTF-8. Text that does not fit is
 * truncated between characters. No NUL is added.
 *
 * @example
 * ```ts
 * import { formatInto } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formatInto(new Uint8Array(4), "%d €", 12), { written: 3, truncated: true });
 * ```
 */
export function formatInto<F extends string>(
  bytes: Uint8Array,
  format: F,
  ...args: FormatArguments<F>
): FormatResult {
  checkBytes("format", "bytes", bytes);
  return encodeInto(bytes, rendererFor(format)(args));
}

/**
 * A buffer of a fixed size for formatted UTF-8 text. Text that does not fit is truncated between
 * characters. No NUL is added.
 *
 * @example
 * ```ts
 * import { FormatBuffer } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * const buffer = new FormatBuffer(8, "%d", 2136);
 * buffer.append(" %s", "apples");
 * assertEquals([buffer.toString(), buffer.truncated], ["2136 app", true]);
 * ```
 */
export class FormatBuffer<Initial extends string = ""> {
  readonly #bytes: Uint8Array<ArrayBuffer>;
  #length = 0;
  #truncated = false;

  /** Makes a buffer of `capacity` bytes, and prints into it if a format is given. */
  constructor(capacity: number, format?: Initial, ...args: FormatArguments<Initial>) {
    checkInteger("make a FormatBuffer", "capacity", capacity, 0, 2 ** 31 - 1);
    this.#bytes = new Uint8Array(capacity);
    if (format !== undefined) this.#add(rendererFor(format)(args));
  }

  /** The size of the buffer, in bytes. */
  get capacity(): number {
    return this.#bytes.length;
  }

  /** A copy of the bytes written so far. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.#bytes.slice(0, this.#length);
  }

  /** Whether text has been truncated since the last `print` or `clear`. */
  get truncated(): boolean {
    return this.#truncated;
  }

  /** Replaces the text. */
  print<F extends string>(format: F, ...args: FormatArguments<F>): this {
    const text = rendererFor(format)(args);
    return this.clear().#add(text);
  }

  /** Adds to the text. Once the text is truncated, this adds nothing, so there is never a gap. */
  append<F extends string>(format: F, ...args: FormatArguments<F>): this {
    return this.#add(rendererFor(format)(args));
  }

  /** Empties the buffer. */
  clear(): this {
    this.#length = 0;
    this.#truncated = false;
    return this;
  }

  /** Returns the text written so far. */
  toString(): string {
    return new (textCodecs().TextDecoder)("utf-8", { ignoreBOM: true }).decode(this.bytes);
  }

  #add(text: string): this {
    if (this.#truncated) return this;
    const { written, truncated } = encodeInto(this.#bytes.subarray(this.#length), text);
    this.#length += written;
    this.#truncated = truncated;
    return this;
  }
}
