// The reads that the synchronous and the asynchronous stream share. A read looks only at what is
// buffered: it returns a result, or returns MORE having consumed nothing. The stream then fills the
// buffer, and tries again.

import { checkBytes, checkInteger } from "../../_internal/check.ts";
import { none, type Option, option, some } from "../../option/mod.ts";
import { MORE, type More } from "../_more.ts";
import { type AnyCodec, checkCodec } from "../codec/codec.ts";
import { decode } from "../encoding/_transcode.ts";
import type { Encoding } from "../encoding/_encoding.ts";
import { badData, endOfStream, unsupported } from "../error.ts";
import { type Endian, exactNumber, isLittle, type LineOptions } from "../options.ts";
import type { ReadState } from "./_read_state.ts";
import { MAX_MARK_LENGTH } from "./_byte_order_mark.ts";
import { ValueReader } from "../codec/_value_reader.ts";

/** @internal */
export type ReadOperation<T> = (state: ReadState) => T | More;

export const atEnd: ReadOperation<boolean> = ({ buffer, lines, mark }) => {
  lines.settle();
  if (lines.cutAt !== undefined) return false;
  const markLength = buffer.available > MAX_MARK_LENGTH ? 0 : mark.lengthAhead();
  if (markLength === MORE) return MORE;
  return buffer.available > markLength ? false : buffer.ended ? true : MORE;
};

function optional(text: string | undefined | More): Option<string> | More {
  return text === MORE ? MORE : option(text);
}

export const readLine: ReadOperation<Option<string>> = ({ lines }) =>
  optional(lines.read(false, true));
export const peekLine: ReadOperation<Option<string>> = ({ lines }) => optional(lines.peek());

/** The next line, as the result of an iterator. */
export function nextLine(
  { keepEnds, partial }: Required<LineOptions>,
): ReadOperation<IteratorResult<string, undefined>> {
  return ({ lines }) => {
    const value = lines.read(keepEnds, partial);
    if (value === MORE) return MORE;
    return { done: value === undefined, value } as IteratorResult<string, undefined>;
  };
}

/** All the whole lines that are buffered: at least one, or none at the end. */
export function lineBatch({ keepEnds, partial }: Required<LineOptions>): ReadOperation<string[]> {
  return ({ lines }) => {
    let line: string | undefined | More = lines.read(keepEnds, partial);
    if (line === MORE) return MORE;
    const batch: string[] = [];
    try {
      while (typeof line === "string") {
        batch.push(line);
        line = lines.next(keepEnds) ?? lines.read(keepEnds, partial);
      }
    } catch {
      // A read that throws consumes nothing, so the next one meets the same fault.
    }
    return batch;
  };
}

function charEncoding({ settings: { encoding } }: ReadState): Encoding {
  if (encoding.charLength) return encoding;
  throw unsupported("read characters", `${encoding.name} is read by the line, or all at once`);
}

function decodeRange({ buffer, settings }: ReadState, from: number, to: number): string {
  return decode(settings, buffer.bytes.subarray(from, to), buffer.base + from);
}

export function text(count: number, consume: boolean): ReadOperation<string> {
  // Progress is kept between tries, so a long string that arrives in small chunks is walked once.
  let found = 0;
  let length = 0;
  return (state) => {
    checkInteger("read text", "count", count, 0);
    const buffer = state.open();
    const from = count > 0 ? state.mark.textStart() : buffer.start;
    if (from === MORE) return MORE;
    const encoding = charEncoding(state);
    const { bytes, end, ended } = buffer;
    for (; found < count; found++) {
      const size = from + length < end ? encoding.charLength!(bytes, from + length, end) : 0;
      if (size === 0 && !ended) return MORE;
      if (from + length === end) break;
      length += size || end - from - length;
    }
    const result = decodeRange(state, from, from + length);
    if (consume) buffer.moveTo(from + length);
    return result;
  };
}

function char(state: ReadState, consume: boolean): Option<string> | More {
  const buffer = state.open();
  const from = state.mark.textStart();
  if (from === MORE) return MORE;
  const encoding = charEncoding(state);
  const { bytes, end } = buffer;
  const size = from < end ? encoding.charLength!(bytes, from, end) : 0;
  if (size === 0 && !buffer.ended) return MORE;
  const to = size > 0 ? from + size : end;
  // Fast path: a character that needs no call of the decoder.
  const result = (size > 0 ? encoding.quickChar?.(bytes, from, size) : undefined) ??
    decodeRange(state, from, to);
  if (consume) buffer.moveTo(to);
  state.readsAscii = encoding.extendsAscii && result !== "";
  return result === "" ? none() : some(result);
}

export const readChar: ReadOperation<Option<string>> = (state) => char(state, true);
export const peekChar: ReadOperation<Option<string>> = (state) => char(state, false);

export const allText: ReadOperation<string> = (state) => {
  const buffer = state.open();
  const from = state.mark.textStart();
  if (from === MORE || buffer.lacks(Infinity)) return MORE;
  const result = decodeRange(state, from, buffer.end);
  buffer.moveTo(buffer.end);
  return result;
};

/** Unlike the others, this consumes as it goes, so that it takes no memory. */
export function skip(given: number | bigint): ReadOperation<number> {
  let skipped = 0;
  return (state) => {
    const count = exactNumber("skip", "count", given);
    checkInteger("skip", "count", count, 0);
    const buffer = state.open();
    const { position, mark } = state;
    if (position === 0 && count > 0 && !mark.readHead) {
      const head = copyOf(window(state, Math.min(count, MAX_MARK_LENGTH), false));
      if (head === MORE) return MORE;
      mark.readHead = () => head;
    }
    const step = Math.min(count - skipped, buffer.available);
    mark.jump(position, position + step);
    buffer.consume(step);
    skipped += step;
    return buffer.lacks(count - skipped) ? MORE : skipped;
  };
}

/** A view of the next `count` bytes, or of fewer at the end. The next fill overwrites it. */
function window(state: ReadState, count: number, consume: boolean): Uint8Array<ArrayBuffer> | More {
  const buffer = state.open();
  if (buffer.lacks(count)) return MORE;
  const view = buffer.bytes.subarray(buffer.start, Math.min(buffer.start + count, buffer.end));
  if (consume) buffer.consume(view.length);
  return view;
}

function copyOf(view: Uint8Array<ArrayBuffer> | More): Uint8Array<ArrayBuffer> | More {
  return view === MORE ? MORE : view.slice();
}

export function bytesUpTo(count: number, consume: boolean): ReadOperation<Uint8Array<ArrayBuffer>> {
  return (state) => {
    checkInteger("read bytes", "count", count, 0);
    return copyOf(window(state, count, consume));
  };
}

export const allBytes: ReadOperation<Uint8Array<ArrayBuffer>> = (state) =>
  copyOf(window(state, Infinity, true));

/** Whatever is buffered: at least one byte, or none at the end. */
export const someBytes: ReadOperation<Uint8Array<ArrayBuffer>> = (state) =>
  copyOf(window(state, Math.max(state.open().available, 1), true));

export function into(target: Uint8Array, consume: boolean): ReadOperation<number> {
  return (state) => {
    checkBytes("read bytes", "the buffer", target);
    const view = window(state, target.length, consume);
    if (view === MORE) return MORE;
    target.set(view);
    return view.length;
  };
}

/** Whether `count` bytes are buffered. Memory grows with what arrives, never with `count`. */
function has(state: ReadState, count: number): boolean {
  const buffer = state.open();
  if (buffer.lacks(count)) return false;
  if (buffer.available >= count) return true;
  throw endOfStream(count, state.position, buffer.available);
}

/** Only waits until `count` bytes are buffered. */
export function buffered(count: number): ReadOperation<true> {
  return (state) => has(state, count) || MORE;
}

export function exact(count: number): ReadOperation<Uint8Array<ArrayBuffer>> {
  return (state) => {
    checkInteger("read bytes", "count", count, 0);
    return has(state, count) ? copyOf(window(state, count, true)) : MORE;
  };
}

/** Runs `reader` as far as the buffer allows, and records in `state` whether it is waiting. */
function continueValue<T>(
  state: ReadState,
  reader: ValueReader,
  codec: AnyCodec<T, never>,
): T | More {
  state.waitingValue = undefined;
  const result = reader.read(codec);
  if (result === MORE) state.waitingValue = reader;
  return result;
}

export function value<T>(
  codec: AnyCodec<T, never>,
  endian: Endian | undefined,
  consume: boolean,
): ReadOperation<T> {
  let reader: ValueReader | undefined;
  return (state) => {
    const buffer = state.open();
    if (!reader) {
      checkCodec("read a value", "codec", codec);
      const { settings } = state;
      reader = new ValueReader(buffer, settings, isLittle(endian, settings.littleEndian));
    }
    const result = continueValue(state, reader, codec);
    if (consume && result !== MORE) buffer.consume(reader.used);
    return result;
  };
}

/** The next value, as the result of an iterator. One such read serves for the whole run. */
export function nextValue<T>(
  codec: AnyCodec<T, never>,
  endian: Endian | undefined,
): ReadOperation<IteratorResult<T, undefined>> {
  checkCodec("read values", "codec", codec);
  isLittle(endian, true);
  /** The latest read, and the position of its value. It is resumed if it is still waiting there. */
  let reader: ValueReader | undefined;
  let startedAt = 0;
  return (state) => {
    const buffer = state.open();
    if (buffer.available === 0) return buffer.lacks(1) ? MORE : { done: true, value: undefined };
    const { settings, position } = state;
    if (!reader || reader !== state.waitingValue || startedAt !== position) {
      startedAt = position;
      reader = new ValueReader(buffer, settings, isLittle(endian, settings.littleEndian));
    }
    const value = continueValue(state, reader, codec);
    if (value === MORE) return MORE;
    if (reader.used === 0) {
      throw badData(
        "mismatch",
        "the value",
        position,
        "it takes no bytes, so the values have no end",
      );
    }
    buffer.consume(reader.used);
    return { done: false, value };
  };
}
