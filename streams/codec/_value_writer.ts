import { type AnyCodec, checkCodec, hasFixedSize, type ValueSink, VARIABLE } from "./codec.ts";
import { overflows } from "./_codec_errors.ts";
import type { Conversion } from "../encoding/_transcode.ts";
import { type Endian, isLittle } from "../options.ts";

/** What a value is written to: a buffer that grows at its end. */
export interface ValueOutput {
  readonly littleEndian: boolean;
  /** The offset in the stream of the buffer's first byte. */
  readonly base: number;
  /** `base + length`. */
  readonly position: number;
  /** The bytes in the buffer. Lowering it takes bytes back. */
  length: number;
  /** A view of the buffer, valid until more is added. */
  readonly view: DataView;
  addBytes(bytes: Uint8Array): unknown;
  /** Returns the index of the first zero. */
  addZeros(size: number): number;
  addEncoded(conversion: Conversion, text: string, ending: string): unknown;
  /** Moves the bytes from the index `from` on into the place of the `size` bytes at `to`. */
  moveBack(from: number, to: number, size: number): void;
}

/** The write of one value. */
class ValueWriter implements ValueSink {
  littleEndian: boolean;
  depth = 0;
  readonly #output: ValueOutput;
  /** Where a "rest" has ended in the current `within`. Nothing may follow it there. */
  #rest: { end: number; zeroUnit: number } | undefined;

  constructor(output: ValueOutput, littleEndian: boolean) {
    this.#output = output;
    this.littleEndian = littleEndian;
  }

  get position(): number {
    return this.#output.position;
  }

  addBytes(bytes: Uint8Array): void {
    this.#output.addBytes(bytes);
  }

  addZeros(size: number): void {
    this.#output.addZeros(size);
  }

  addEncoded(conversion: Conversion, text: string, ending: string): void {
    this.#output.addEncoded(conversion, text, ending);
  }

  addPart<In>(codec: AnyCodec<unknown, In>, value: In): void {
    if (!hasFixedSize(codec)) return codec[VARIABLE].write(this, value);
    const output = this.#output;
    // A user's codec may leave gaps, which must not show earlier output.
    const at = output.addZeros(codec.size);
    codec.write(output.view, at, value, this.littleEndian);
  }

  addWhole<In>(codec: AnyCodec<unknown, In>, value: In): void {
    const { littleEndian } = this;
    const { length } = this.#output;
    const rest = this.#rest;
    try {
      this.addPart(codec, value);
    } catch (error) {
      this.littleEndian = littleEndian;
      this.#output.length = length;
      this.#rest = rest;
      throw error;
    }
  }

  addWithin<In>(codec: AnyCodec<unknown, In>, value: In, size?: number): void {
    const start = this.position;
    const outer = this.#rest;
    this.#rest = undefined;
    this.addPart(codec, value);
    const rest = this.#rest as { end: number; zeroUnit: number } | undefined;
    this.#rest = outer;
    const used = this.position - start;
    size ??= used;
    if (used > size) throw overflows(used, size);
    const isPadded = rest !== undefined && rest.zeroUnit > 0 && (size - used) % rest.zeroUnit === 0;
    const following = rest ? start + (isPadded ? used : size) - rest.end : 0;
    if (following > 0) {
      const reason = `the ${following} bytes after its "rest" would read back as a part of that`;
      throw new RangeError(`Cannot write the value: ${reason}`);
    }
    if (size > used) this.addZeros(size - used);
  }

  endRest(zeroUnit: number): void {
    // With two of them, the first "rest" would read any zeros after the second, so allow none.
    this.#rest = this.#rest ? { ...this.#rest, zeroUnit: 0 } : { end: this.position, zeroUnit };
  }

  moveBack(from: number, to: number, size: number): void {
    const { base } = this.#output;
    this.#output.moveBack(from - base, to - base, size);
  }
}

/** Adds `value` to `output`, whole or not at all, and returns how many bytes that is. */
export function addValue<In>(
  output: ValueOutput,
  codec: AnyCodec<unknown, In>,
  value: In,
  endian: Endian | undefined,
): number {
  checkCodec("write a value", "codec", codec);
  const writer = new ValueWriter(output, isLittle(endian, output.littleEndian));
  const start = output.length;
  try {
    writer.addWithin(codec, value);
  } catch (error) {
    output.length = start;
    throw error;
  }
  return output.length - start;
}
