// A length that is stored directly before the data that it measures.

import { addContext } from "../../_internal/error_context.ts";
import { MORE, type More } from "../_more.ts";
import { badData } from "../error.ts";
import {
  type AnyCodec,
  cappedSize,
  checkCodec,
  minSize,
  type ValueSink,
  type ValueSource,
} from "./codec.ts";
import { isStackOverflow } from "./_nesting.ts";
import { readerOfBytes } from "./_value_reader.ts";

/**
 * Bytes that many length codecs accept: as a binary number, as ASCII digits, or as a packed zero.
 */
const SAMPLES = [[0, 0], [0x31, 0x31], [0, 0x0c]];

/**
 * Whether `codec` takes a bigint. A codec writes the type that it reads, so one read shows that.
 */
function takesBigInt(codec: AnyCodec<number | bigint>): boolean {
  for (const [byte, lastByte] of SAMPLES) {
    const sample = new Uint8Array(codec.size ?? 16).fill(byte).fill(lastByte, -1);
    try {
      return typeof readerOfBytes(sample, true).read(codec) === "bigint";
    } catch (error) {
      if (isStackOverflow(error)) throw error; // That says nothing about the codec.
    }
  }
  return false;
}

export class LengthPrefix {
  readonly minSize: number;
  readonly #codec: AnyCodec<number | bigint>;
  #isBig: boolean | undefined;

  constructor(action: string, codec: AnyCodec<number | bigint>) {
    checkCodec(action, "length", codec);
    this.#codec = codec;
    this.minSize = minSize(codec);
  }

  /**
   * Reads the length, and then calls `readBody`. If that returns MORE, it is called again later.
   */
  read<T>(
    source: ValueSource,
    readBody: (source: ValueSource, count: number) => T | More,
  ): T | More {
    const count = source.resume<number>() ?? this.#readCount(source);
    if (count === MORE) return source.suspend(undefined);
    const value = readBody(source, count);
    return value === MORE ? source.suspend(count) : value;
  }

  write(sink: ValueSink, count: number): void {
    this.#isBig ??= takesBigInt(this.#codec);
    try {
      sink.addPart(this.#codec, this.#isBig ? BigInt(count) : count);
    } catch (error) {
      throw addContext("the length", error);
    }
  }

  /** Calls `writeBody`, puts the size of its output in front of that, and returns the size. */
  writeMeasured(sink: ValueSink, writeBody: () => unknown): number {
    const start = sink.position;
    sink.addZeros(this.minSize);
    writeBody();
    const end = sink.position;
    const size = end - start - this.minSize;
    this.write(sink, size);
    sink.moveBack(end, start, this.minSize);
    return size;
  }

  #readCount(source: ValueSource): number | More {
    const { position } = source;
    const count = source.read(this.#codec);
    if (count === MORE) return MORE;
    if (Number.isInteger(Number(count)) && count >= 0) return cappedSize(Number(count));
    throw badData("mismatch", "the length", position, `${count} is no count`);
  }
}
