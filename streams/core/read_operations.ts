// Every read, once, for the synchronous and the asynchronous stream. A read looks only at what is
// buffered: it returns a result, or returns MORE having consumed nothing. Waiting is the caller's.

import { checkBytes, checkInteger } from "../../_internal/check.ts";
import { none, type Option, option, some } from "../../option/mod.ts";
import { checkCodec, type Codec } from "../codec/numbers.ts";
import { StreamError, unsupported } from "../error.ts";
import { type Endian, isLittle, type Settings } from "../options.ts";
import { decode, textStart } from "./decode.ts";
import { LineSplitter } from "./lines.ts";
import { MORE, type More, ReadBuffer } from "./read_buffer.ts";

/** @internal */
export type Read<T> = (input: Input) => T | More;

/** @internal */
export class Input {
  readonly buffer: ReadBuffer = new ReadBuffer();
  readonly lines: LineSplitter;
  readonly settings: Settings;

  constructor(settings: Settings) {
    this.settings = settings;
    this.lines = new LineSplitter(this.buffer, settings);
  }

  get position(): number {
    this.lines.settle();
    return this.buffer.base + this.buffer.start;
  }

  /** The buffer, ready for a read of anything but lines. */
  open(): ReadBuffer {
    this.lines.drop();
    this.buffer.limit = this.buffer.end;
    return this.buffer;
  }

  /** Forgets all that is buffered, and goes on from `position`. */
  reset(position: number): void {
    this.lines.reset();
    this.buffer.reset(position);
  }
}

export const atEnd: Read<boolean> = ({ buffer, lines }) => {
  lines.settle();
  return buffer.available > 0 ? false : buffer.ended ? true : MORE;
};

export function line(consume: boolean): Read<Option<string>> {
  return ({ lines }) => {
    const text = consume ? lines.read() : lines.peek();
    return text === MORE ? MORE : option(text);
  };
}

/** The next line, as the result of an iterator. */
export const nextLine: Read<IteratorResult<string, undefined>> = ({ lines }) => {
  const value = lines.read();
  return value === MORE
    ? MORE
    : value === undefined
    ? { done: true, value }
    : { done: false, value };
};

/** All the whole lines that are buffered: at least one, or none at the end. */
export const lineBatch: Read<string[]> = ({ lines }) => {
  let line: string | undefined | More = lines.read();
  if (line === MORE) return MORE;
  const batch: string[] = [];
  try {
    for (; typeof line === "string"; line = lines.next() ?? lines.read()) batch.push(line);
  } catch {
    // A read that throws consumes nothing, so the next one meets the same fault.
  }
  return batch;
};

export function text(count: number, consume: boolean): Read<string> {
  // Progress is kept between tries, so a long string that arrives in small chunks is walked once.
  let found = 0;
  let length = 0;
  return (input) => {
    checkInteger("read text", "count", count, 0);
    const buffer = input.open();
    const from = count > 0 ? textStart(buffer, input.settings) : buffer.start;
    if (from === MORE) return MORE;
    const { encoding } = input.settings;
    if (!encoding.charLength) {
      throw unsupported("read characters", `${encoding.name} is read by the line, or all at once`);
    }
    const { bytes, end, ended } = buffer;
    for (; found < count; found++) {
      const size = from + length < end ? encoding.charLength(bytes, from + length, end) : 0;
      if (size === 0 && !ended) return MORE;
      if (from + length === end) break;
      length += size || end - from - length;
    }
    const result = decode(buffer, input.settings, from, from + length);
    if (consume) buffer.start = from + length;
    return result;
  };
}

export function char(consume: boolean): Read<Option<string>> {
  const read = text(1, consume);
  return (input) => {
    const result = read(input);
    return result === MORE ? MORE : result === "" ? none() : some(result);
  };
}

export const allText: Read<string> = (input) => {
  const buffer = input.open();
  const from = textStart(buffer, input.settings);
  if (from === MORE || buffer.lacks(Infinity)) return MORE;
  const result = decode(buffer, input.settings, from, buffer.end);
  buffer.start = buffer.end;
  return result;
};

/** A view of the next `count` bytes, or of fewer at the end. The next fill overwrites it. */
function window(input: Input, count: number, consume: boolean): Uint8Array<ArrayBuffer> | More {
  const buffer = input.open();
  if (buffer.lacks(count)) return MORE;
  const view = buffer.bytes.subarray(buffer.start, Math.min(buffer.start + count, buffer.end));
  if (consume) buffer.start += view.length;
  return view;
}

function copyOf(view: Uint8Array<ArrayBuffer> | More): Uint8Array<ArrayBuffer> | More {
  return view === MORE ? MORE : view.slice();
}

export function bytes(count: number, consume: boolean): Read<Uint8Array<ArrayBuffer>> {
  return (input) => {
    checkInteger("read bytes", "count", count, 0);
    return copyOf(window(input, count, consume));
  };
}

export const allBytes: Read<Uint8Array<ArrayBuffer>> = (input) =>
  copyOf(window(input, Infinity, true));

/** Whatever is buffered: at least one byte, or none at the end. */
export const someBytes: Read<Uint8Array<ArrayBuffer>> = (input) =>
  copyOf(window(input, Math.max(input.open().available, 1), true));

export function into(target: Uint8Array, consume: boolean): Read<number> {
  return (input) => {
    checkBytes("read bytes", "the buffer", target);
    const view = window(input, target.length, consume);
    if (view === MORE) return MORE;
    target.set(view);
    return view.length;
  };
}

/** Whether `count` bytes are buffered. Memory grows with what arrives, never with `count`. */
function has(input: Input, count: number): boolean {
  const buffer = input.open();
  if (buffer.lacks(count)) return false;
  const { available } = buffer;
  if (available >= count) return true;
  const { position } = input;
  const message = `Cannot read ${count} bytes at position ${position}: ${available} remain`;
  throw new StreamError("end-of-stream", message, { position });
}

/** Only waits until `count` bytes are buffered. */
export function buffered(count: number): Read<true> {
  return (input) => has(input, count) || MORE;
}

export function exact(count: number): Read<Uint8Array<ArrayBuffer>> {
  return (input) => {
    checkInteger("read bytes", "count", count, 0);
    return has(input, count) ? copyOf(window(input, count, true)) : MORE;
  };
}

export function value<T>(codec: Codec<T>, endian: Endian | undefined, consume: boolean): Read<T> {
  return (input) => {
    checkCodec("read a value", "codec", codec);
    const little = isLittle(endian, input.settings.littleEndian);
    if (!has(input, codec.size)) return MORE;
    const { buffer } = input;
    const result = codec.read(buffer.view, buffer.start, little);
    if (consume) buffer.start += codec.size;
    return result;
  };
}
