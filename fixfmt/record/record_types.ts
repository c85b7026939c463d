import type { Option } from "../../option/mod.ts";
import type { Formatter } from "../cell/formatter.ts";
import type { RecordError } from "./record_error.ts";

/**
 * Some columns of a record, and how a value is read from them and written to them. `field` makes
 * the usual ones; a layout is one too, and so is any object of this shape.
 */
export interface Field<T, Input = T> {
  /** The columns that it takes. */
  readonly width: number;
  /** Its first column in a layout, from 1. Left out, it follows the field before it. */
  readonly start?: number;
  /** The value in `text`, which a layout pads to `width` columns. Throws if there is none. */
  parse(text: string): T;
  /** Exactly `width` columns that read back as `value`. Throws if there are no such. */
  format(value: Input): string;
}

/** Where a field is: its width, or its first and last columns, counted from 1. */
export type FieldPlace = number | readonly [first: number, last: number];

/** A formatter as a field of a record, with what it cannot say for itself. */
export interface FieldOptions {
  /** One of the five `fixed…` formatters. */
  formatter: Formatter<never>;
  /** The columns before the field: blank when written, and ignored when read. Defaults to 0. */
  gap?: number;
  /** Whether the field may be blank. If so, it reads as an option. Defaults to false. */
  optional?: boolean;
  /** For a number: whether the point is left out, so that 12.50 is `1250`. Defaults to false. */
  impliedPoint?: boolean;
  /** For a number: whether extra decimals are rounded and not refused. Defaults to false. */
  round?: boolean;
  /** For a number: whether it reads as a `bigint`. Defaults to false. */
  bigint?: boolean;
}

/** The fields of a record, by name. */
export type RecordFields = Record<string, Field<unknown, never> | Formatter<never> | FieldOptions>;

/** The value that a field reads as; for a formatter, when it is not blank. */
export type FieldValue<F> = F extends Field<infer T, never> ? T
  : F extends { bigint: true } ? bigint
  : F extends { bigint: false } ? number
  : F extends { bigint: boolean } ? number | bigint
  : (F extends { formatter: infer Inner } ? Inner : F) extends Formatter<infer T>
    ? Date extends T ? Date : number extends T ? number : T
  : never;

/** The value that a field writes. */
export type FieldInput<F> = [F] extends [{ format(value: infer Input): string }] ? Input
  : [F] extends [{ optional: false }] ? FieldValue<F>
  : [F] extends [{ optional: boolean }] ? Option<FieldValue<F>> | FieldValue<F> | null | undefined
  : FieldValue<F>;

/**
 * What `parse` gives: an option for each optional field. Declare a formatter's options `as const`
 * if they are kept in a variable, or their flags are only known to be booleans, and the field has
 * both types.
 */
export type ParsedRecord<Fields> = {
  -readonly [K in keyof Fields]: Fields[K] extends Field<infer T, never> ? T
    : Fields[K] extends { optional: true } ? Option<FieldValue<Fields[K]>>
    : Fields[K] extends { optional: false } ? FieldValue<Fields[K]>
    : Fields[K] extends { optional: boolean }
      ? Option<FieldValue<Fields[K]>> | FieldValue<Fields[K]>
    : FieldValue<Fields[K]>;
};

/**
 * What `format` takes: a literal may be left out, and an optional field may also be a plain value,
 * `null`, or left out.
 */
export type RecordInput<Fields> =
  & {
    readonly [K in keyof Fields as IsOmissible<Fields[K]> extends true ? never : K]: FieldInput<
      Fields[K]
    >;
  }
  & {
    readonly [K in keyof Fields as IsOmissible<Fields[K]> extends true ? K : never]?: FieldInput<
      Fields[K]
    >;
  };

/**
 * Whether a record that is to be written may leave out the field `F`.
 *
 * @internal
 */
export type IsOmissible<F> = [F] extends [{ format(value: infer Input): string }]
  ? undefined extends Input ? true : false
  : [F] extends [{ optional: false }] ? false
  : [F] extends [{ optional: boolean }] ? true
  : false;

/** Options for `parseLines`. */
export interface ParseLinesOptions {
  /** Gets the error of each bad line, and the reading goes on. By default, the first is thrown. */
  onError?: (error: RecordError) => void;
}

/**
 * Reads a record from each line, as it is asked for. It passes over empty lines and a final Ctrl-Z,
 * and a `RecordError` from it has the number of the `line`. In place of `options`, the index or key
 * that a callback is given is ignored.
 */
export interface ParseLines<T> {
  /** The records in lines that must be awaited. */
  (
    lines: AsyncIterable<string>,
    options?: ParseLinesOptions | PropertyKey,
  ): AsyncIterableIterator<T>;
  /** The records in `lines`. */
  (lines: Iterable<string>, options?: ParseLinesOptions | PropertyKey): IterableIterator<T>;
}
