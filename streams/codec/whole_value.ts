// Between one value and a `Uint8Array`, with no stream.

import { checkBytes } from "../../_internal/check.ts";
import { type Conversion, encode, maxBytes } from "../encoding/_transcode.ts";
import { badData } from "../error.ts";
import { type Endian, isLittle } from "../options.ts";
import { type AnyCodec, checkCodec } from "./codec.ts";
import { readerOfBytes } from "./_value_reader.ts";
import { addValue, type ValueOutput } from "./_value_writer.ts";

/**
 * The value that `bytes` holds. The byte order is `endian`, little by default, unless the codec
 * sets its own.
 *
 * @throws {StreamError} "end-of-stream" if the bytes are too few, and "mismatch" if any are left
 * over.
 *
 * @example
 * ```ts
 * import { decodeValue, struct, uint16, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const header = struct({ version: uint8, length: uint16 });
 * assertEquals(decodeValue(header, Uint8Array.of(1, 0, 9), "big"), { version: 1, length: 9 });
 * ```
 */
export function decodeValue<T>(codec: AnyCodec<T, never>, bytes: Uint8Array, endian?: Endian): T {
  checkCodec("decode a value", "codec", codec);
  checkBytes("decode a value", "bytes", bytes);
  const reader = readerOfBytes(bytes, isLittle(endian, true));
  const value = reader.read(codec) as T;
  if (reader.used === bytes.length) return value;
  const reason = `the value ends there, but there are ${bytes.length} bytes in all`;
  throw badData("mismatch", "the bytes left over", reader.used, reason);
}

/** The bytes of one value, as it is being written. */
class EncodedBytes implements ValueOutput {
  readonly littleEndian = true;
  readonly base = 0;
  length = 0;
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(64);
  view: DataView = new DataView(this.bytes.buffer);

  get position(): number {
    return this.length;
  }

  addZeros(size: number): number {
    const at = this.length;
    if (at + size > this.bytes.length) {
      const larger = new Uint8Array(2 * at + size);
      larger.set(this.bytes.subarray(0, at));
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    } else this.bytes.fill(0, at, at + size);
    this.length += size;
    return at;
  }

  addBytes(bytes: Uint8Array): void {
    checkBytes("write bytes", "bytes", bytes);
    const at = this.addZeros(bytes.length);
    this.bytes.set(bytes, at);
  }

  addEncoded(conversion: Conversion, text: string, ending: string): void {
    text += ending;
    const at = this.addZeros(maxBytes(conversion, text));
    this.length = at + encode(conversion, text, this.bytes.subarray(at, this.length), at);
  }

  moveBack(from: number, to: number, size: number): void {
    const moved = this.bytes.slice(from, this.length);
    this.bytes.copyWithin(to + moved.length, to + size, from);
    this.bytes.set(moved, to);
    this.length -= size;
  }
}

/**
 * The bytes of `value`, in a new array. The byte order is `endian`, little by default, unless the
 * codec sets its own.
 *
 * @throws {RangeError} If the codec cannot hold the value.
 *
 * @example
 * ```ts
 * import { encodeValue, struct, uint16, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const header = struct({ version: uint8, length: uint16 });
 * assertEquals(encodeValue(header, { version: 1, length: 9 }, "big"), Uint8Array.of(1, 0, 9));
 * ```
 */
export function encodeValue<T>(
  codec: AnyCodec<unknown, T>,
  value: NoInfer<T>,
  endian?: Endian,
): Uint8Array<ArrayBuffer> {
  const output = new EncodedBytes();
  addValue(output, codec, value, endian);
  return output.bytes.slice(0, output.length);
}
