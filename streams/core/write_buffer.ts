// Every write, once, for the synchronous and the asynchronous stream. A write only adds to the
// buffer, whole or not at all. Emptying the buffer is the caller's.

import { checkBytes } from "../../_internal/check.ts";
import { checkCodec, type Codec } from "../codec/numbers.ts";
import { StreamError } from "../error.ts";
import { checkText, encoderOf, type Endian, isLittle, type Settings } from "../options.ts";

/**
 * Adds to `output` what belongs at the offset `position`, and returns how many bytes that is.
 *
 * @internal
 */
export type Write = (output: Output, position: number) => number;

/** @internal */
export class Output {
  /** The bytes that wait to be written. */
  length = 0;
  readonly #settings: Settings;
  #bytes: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  #view: DataView = new DataView(this.#bytes.buffer);

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  get isFull(): boolean {
    return this.length >= this.#settings.bufferSize;
  }

  /** Empties the buffer, and returns a view of what it held. The next write overwrites it. */
  take(): Uint8Array<ArrayBuffer> {
    const taken = this.#bytes.subarray(0, this.length);
    this.length = 0;
    // One huge write must not hold its memory for the life of the stream.
    if (this.#bytes.length > 4 * this.#settings.bufferSize + 2 ** 20) this.#resize(0);
    return taken;
  }

  addText(text: string, position: number): number {
    const settings = this.#settings;
    checkText("write text", settings);
    const encoder = encoderOf(settings);
    if (position === 0 && settings.bom && text !== "") text = "\ufeff" + text;
    const lacking = text.search(encoder.lacks);
    if (lacking >= 0 && !settings.fatal) text = text.replace(encoder.lacks, encoder.replacement);
    const good = lacking >= 0 && settings.fatal ? text.slice(0, lacking) : text;
    const count = encoder.encodeInto(good, this.#reserve(good.length * encoder.maxBytes));
    if (good.length < text.length) {
      throw encodeError(text.codePointAt(lacking)!, position + count, settings.encoding.name);
    }
    this.length += count;
    return count;
  }

  addBytes(bytes: Uint8Array): number {
    checkBytes("write bytes", "bytes", bytes);
    this.#reserve(bytes.length).set(bytes);
    this.length += bytes.length;
    return bytes.length;
  }

  addValue<T>(codec: Codec<T>, value: T, endian: Endian | undefined): number {
    checkCodec("write a value", "codec", codec);
    const little = isLittle(endian, this.#settings.littleEndian);
    // A user's codec may leave gaps, which must not show earlier output.
    this.#reserve(codec.size).fill(0);
    codec.write(this.#view, this.length, value, little);
    this.length += codec.size;
    return codec.size;
  }

  #reserve(size: number): Uint8Array {
    if (this.length + size > this.#bytes.length) this.#resize(2 * this.length + size + 256);
    return this.#bytes.subarray(this.length, this.length + size);
  }

  #resize(capacity: number): void {
    const bytes = new Uint8Array(capacity);
    bytes.set(this.#bytes.subarray(0, this.length));
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
  }
}

function encodeError(codePoint: number, position: number, encoding: string): StreamError {
  const hex = codePoint.toString(16).toUpperCase().padStart(4, "0");
  return new StreamError(
    "encode",
    `Cannot encode U+${hex} at position ${position} as ${encoding}: ` +
      'set another `encoding`, or `errors: "replace"`',
    { position, encoding, codePoint },
  );
}
