import { arrayCanHold } from "../../_internal/array_limit.ts";
import { MORE, type More } from "../_more.ts";
import {
  type Anatomy,
  anatomyOf,
  type AnyCodec,
  hasFixedSize,
  type ValueSource,
  VARIABLE,
} from "./codec.ts";
import { inField, noRoom } from "./_codec_errors.ts";
import { badData, endOfStream, StreamError } from "../error.ts";
import type { Settings } from "../options.ts";

/** What a value is read from: `bytes[start..end]`, and any bytes that a later fill adds. */
export interface ValueInput {
  readonly bytes: Uint8Array;
  /** A view of the same bytes, with the same indices. */
  readonly view: DataView;
  /** The offset in the stream of `bytes[0]`. */
  readonly base: number;
  readonly start: number;
  readonly end: number;
  /** `end - start`. */
  readonly available: number;
  /** Whether fewer than `count` bytes are available, and more may still arrive. */
  lacks(count: number): boolean;
}

type ValueLimits = Pick<Settings, "maxValueLength" | "maxLineLength">;

/** The longest array that Node 20 can grow by `push`. One more item aborts the process. */
export const MAX_GROWN = 112_813_858;
/** A value may have this many items that take no bytes, plus one for each of its bytes. */
const MAX_EMPTY_ITEMS = 2 ** 20;

/** A count for a message. `cappedSize` has reduced any larger one to the largest safe integer. */
function amount(count: number): string {
  return count < Number.MAX_SAFE_INTEGER ? `${count}` : "2^53 or more";
}

/** The read of one value, over as many fills as it takes. */
export class ValueReader implements ValueSource {
  /** The bytes after `buffer.start` that the value has used so far. */
  used = 0;
  littleEndian: boolean;
  depth = 0;
  readonly #buffer: ValueInput;
  readonly #settings: ValueLimits;
  /** The most that `used` may become: the end of a `within`, or else `maxValueLength`. */
  #limit: number;
  #isWithin = false;
  #emptyItems = 0;
  /** The progress of each codec that waits, the outermost last. */
  #suspended: unknown[] | undefined;

  constructor(buffer: ValueInput, settings: ValueLimits, littleEndian: boolean) {
    this.#buffer = buffer;
    this.#settings = settings;
    this.#limit = settings.maxValueLength;
    this.littleEndian = littleEndian;
  }

  get position(): number {
    return this.#buffer.base + this.index;
  }

  get maxTextLength(): number {
    return this.#settings.maxLineLength;
  }

  get room(): number {
    return this.#isWithin ? this.#limit - this.used : Infinity;
  }

  has(count: number, what?: string, anatomy?: Anatomy): boolean {
    const end = this.used + count;
    if (end > this.#limit) throw this.#beyondLimit(count, what, anatomy);
    const buffer = this.#buffer;
    if (end <= buffer.available) return true;
    if (buffer.lacks(end)) return false;
    const { position } = this;
    if (what !== undefined) {
      const message = `Cannot read ${what} at position ${position}: the stream ends first`;
      throw new StreamError("end-of-stream", message, { position });
    }
    const left = buffer.available - this.used;
    throw inField(anatomy?.fieldAt(left) ?? "", endOfStream(count, position, left));
  }

  expect(size: number, items: number): void {
    if (items > MAX_GROWN) throw this.#tooMany(items);
    // Inside a `within`, the item that does not fit will say so.
    if (!this.#isWithin && this.used + size > this.#limit) throw this.#beyondLimit(size);
  }

  /** `size` is the bytes of the codec that holds the items, which `used` does not include yet. */
  addEmptyItems(count: number, size = 0): void {
    if ((this.#emptyItems += count) <= MAX_EMPTY_ITEMS + this.used + size) return;
    const reason = `it has more than ${MAX_EMPTY_ITEMS} items that take no bytes`;
    throw badData("too-long", "the value", this.position, reason);
  }

  rest(): number | More {
    if (this.#isWithin) return this.room;
    const buffer = this.#buffer;
    if (buffer.available > this.#limit) throw this.#beyondLimit(Infinity, "the rest");
    return buffer.lacks(Infinity) ? MORE : buffer.available - this.used;
  }

  atEnd(): boolean | More {
    if (this.#isWithin) return this.room === 0;
    const buffer = this.#buffer;
    return buffer.available > this.used ? false : buffer.lacks(this.used + 1) ? MORE : true;
  }

  get view(): DataView {
    return this.#buffer.view;
  }

  get index(): number {
    return this.#buffer.start + this.used;
  }

  ahead(): Uint8Array {
    const { bytes, start, end } = this.#buffer;
    return bytes.subarray(this.index, Math.min(end, start + this.#limit));
  }

  byteAt(offset: number): number {
    return this.#buffer.bytes[this.index + offset];
  }

  advance(count: number): void {
    this.used += count;
  }

  read<T>(codec: AnyCodec<T, never>): T | More {
    if (!hasFixedSize(codec)) return codec[VARIABLE].read(this);
    const { size } = codec;
    const anatomy = anatomyOf(codec);
    if (anatomy && !arrayCanHold(anatomy.longest)) throw this.#tooMany(anatomy.longest);
    if (!this.has(size, undefined, anatomy)) return MORE;
    if (anatomy?.emptyItems) this.addEmptyItems(anatomy.emptyItems, size);
    const value = codec.read(this.view, this.index, this.littleEndian);
    this.used += size;
    return value;
  }

  readWithin<T>(size: number, codec: AnyCodec<T, never>): T {
    const limit = this.#limit;
    const isWithin = this.#isWithin;
    this.#limit = this.used + size;
    this.#isWithin = true;
    try {
      const value = this.read(codec) as T;
      this.used = this.#limit;
      return value;
    } finally {
      this.#limit = limit;
      this.#isWithin = isWithin;
    }
  }

  suspend(progress: unknown): More {
    (this.#suspended ??= []).push(progress);
    return MORE;
  }

  resume<Progress>(): Progress | undefined {
    return this.#suspended?.pop() as Progress | undefined;
  }

  /**
   * Gives up a read that waits for bytes, and runs the `finally` blocks of its custom codecs. The
   * next `read` starts the value again.
   */
  abandon(): void {
    const suspended = this.#suspended ?? [];
    this.#suspended = undefined;
    this.used = this.#emptyItems = 0;
    for (const progress of suspended) (progress as { abandon?(): void } | undefined)?.abandon?.();
  }

  #tooMany(items: number): StreamError {
    const reason = "no array can hold so many: use typedArray or bytes";
    return badData("too-long", `${amount(items)} items`, this.position, reason);
  }

  #beyondLimit(count: number, what = `${amount(count)} bytes`, anatomy?: Anatomy): unknown {
    const { position, room } = this;
    if (this.#isWithin) return inField(anatomy?.fieldAt(room) ?? "", noRoom(what, position, room));
    const limit = this.#limit === 2 ** 31 ? "2 GiB" : `${this.#limit} bytes`;
    return badData("too-long", what, position, `the value passes maxValueLength, ${limit}`);
  }
}

const WIDEST_LIMITS: ValueLimits = { maxValueLength: 2 ** 31, maxLineLength: Infinity };

/** A reader of `bytes` alone, which never returns MORE. The bytes are not copied. */
export function readerOfBytes(bytes: Uint8Array, littleEndian: boolean): ValueReader {
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  const input = {
    bytes,
    view,
    base: 0,
    start: 0,
    end: length,
    available: length,
    lacks: () => false,
  };
  return new ValueReader(input, WIDEST_LIMITS, littleEndian);
}
