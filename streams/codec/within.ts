import { checkInteger, checkObject } from "../../_internal/check.ts";
import { MORE, type More } from "../_more.ts";
import {
  ANATOMY,
  anatomyOf,
  type AnyCodec,
  cappedSize,
  checkCodec,
  checkCodecLength,
  type Codec,
  type Filler,
  type FixedCodec,
  hasFixedSize,
  type ValueSource,
  type VariableCodec,
  variableCodec,
} from "./codec.ts";
import { inField, noRoom, overflows } from "./_codec_errors.ts";
import { LengthPrefix } from "./_length_prefix.ts";
import { bytesIn, positionIn } from "./_view.ts";

/** Options for {@linkcode within}. */
export interface WithinOptions {
  /** Pads the data with zeros to a multiple of this many bytes. The length excludes the padding. */
  align?: number;
}

const ACTION = "make a within codec";

function fixedWithin<T, In>(size: number, gap: number, codec: Codec<T, In>): FixedCodec<T, In> {
  const inner = anatomyOf(codec);
  return {
    size: cappedSize(size + gap),
    ...(codec as Partial<Filler>).isFiller && { isFiller: true },
    read(view, at, little) {
      if (codec.size <= size) return codec.read(view, at, little);
      const error = noRoom(`${codec.size} bytes`, positionIn(view, at), size);
      throw inField(inner?.fieldAt(size) ?? "", error);
    },
    write(view, at, value, little) {
      if (codec.size > size) throw overflows(codec.size, size);
      bytesIn(view, at, size + gap).fill(0, codec.size);
      codec.write(view, at, value, little);
    },
    [ANATOMY]: inner && { ...inner, fieldAt: (at) => at < codec.size ? inner.fieldAt(at) : "" },
  };
}

/**
 * Limits `codec` to `size` bytes. Bytes that it does not use are skipped, and are written as zeros.
 *
 * @throws {StreamError} "mismatch", if `codec` needs more than `size` bytes.
 *
 * @example
 * ```ts
 * import { array, cString, memoryStream, uint8, within } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const stream = memoryStream();
 * stream.writeValue(within(uint8, array(cString(), "rest")), ["a", "bc"]);
 * assertEquals(stream.toBytes(), Uint8Array.of(5, 97, 0, 98, 99, 0));
 * ```
 */
export function within<T, In = T>(
  size: number | bigint,
  codec: Codec<T, In>,
  options?: WithinOptions,
): Codec<T, In>;
/** `size` may also be the codec of a length that comes first. A write calculates that length. */
export function within<T, In = T>(
  size: number | bigint | AnyCodec<number | bigint>,
  codec: AnyCodec<T, In>,
  options?: WithinOptions,
): VariableCodec<T, In>;
export function within<T, In>(
  size: number | bigint | AnyCodec<number | bigint>,
  codec: AnyCodec<T, In>,
  options: WithinOptions = {},
): AnyCodec<T, In> {
  checkCodec(ACTION, "codec", codec);
  checkObject(ACTION, "options", options);
  const { align = 1 } = options;
  checkInteger(ACTION, "align", align, 1);
  const gapAfter = (count: number): number => (align - count % align) % align;

  function readBody(source: ValueSource, count: number): T | More {
    // Writers often leave out the last padding, where an outer length says that nothing follows.
    const gap = count === source.room ? 0 : gapAfter(count);
    if (!source.has(count + gap)) return MORE;
    const value = source.readWithin(count, codec);
    source.advance(gap);
    return value;
  }

  if (typeof size === "object") {
    const length = new LengthPrefix(ACTION, size);
    return variableCodec({
      minSize: length.minSize,
      read: (source) => length.read(source, readBody),
      write(sink, value) {
        const count = length.writeMeasured(sink, () => sink.addWithin(codec, value));
        sink.addZeros(gapAfter(count));
      },
    });
  }
  const count = checkCodecLength(ACTION, "size", size);
  if (hasFixedSize(codec)) return fixedWithin(count, gapAfter(count), codec);
  return variableCodec({
    minSize: count,
    read: (source) => readBody(source, count),
    write(sink, value) {
      sink.addWithin(codec, value, count);
      sink.addZeros(gapAfter(count));
    },
  });
}
