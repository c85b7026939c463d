import type { Option } from "../../option/mod.ts";
import type { Formatter } from "../cell/formatter.ts";
import type { RecordError } from "./record_error.ts";

/**
 * Reads and writes one value in fixed columns. `field` makes the usual fields. A layout is also a
 * field, and so is any object of this shape.
 */
export interface Field<T, Input = T> {
  /** The number of columns. */
  readonly width: number;
  /** The first column in a layout, from 1. By default, the field follows the previous one. */
  readonly start?: number;
  /** The value in `text`, which a layout pads to `width` columns. Throws if `text` is not valid. */
  parse(text: string): T;
  /** Exactly `width` columns that read back as `value`. Throws if that is impossible. */
  format(value: Input): string;
}

/** Where a field is: its width, or its first and last columns, counted from 1. */
export type FieldPlace = number | readonly [first: number, last: number];

/** A formatter that is used as a field of a record, with the options for that use. */
export interface FieldOptions {
  /** One of the five `fixed…` formatters. */
  formatter: Formatter<never>;
  /** The columns before the field: blank when written, and ignored when read. Defaults to 0. */
  gap?: number;
  /** Whether the field may be blank. If so, its value is an option. Defaults to false. */
  optional?: boolean;
  /** For a number: whether the point is left out, so that 12.50 is `1250`. Defaults to false. */
  impliedPoint?: boolean;
  /** For a number: whether extra decimals are rounded and not refused. Defaults to false. */
  round?: boolean;
  /** For a number: whether the value is a `bigint`. Defaults to false. */
  bigint?: boolean;
}

/** The fields of a record, by name. */
export type RecordFields = Record<string, Field<unknown, never> | Formatter<never> | FieldOptions>;

/** The type that a field reads. For an optional formatter, it is the type inside the option. */
export type FieldValue<F> = F extends Field<infer T, never> ? T
  : F extends { bigint: true } ? bigint
  : F extends { bigint: false } ? number
  : F extends { bigint: boolean } ? number | bigint
  : (F extends { formatter: infer Inner } ? Inner : F) extends Formatter<infer T>
    ? Date extends T ? Date : number extends T ? number : T
  : never;

/** The type that a field writes. */
export type FieldInput<F> = [F] extends [{ format(value: infer Input): string }] ? Input
  : [F] extends [{ optional: false }] ? FieldValue<F>
  : [F] extends [{ optional: boolean }] ? Option<FieldValue<F>> | FieldValue<F> | null | undefined
  : FieldValue<F>;

/**
 * The record that `parse` returns, with an option for each optional field. If you keep a
 * formatter's options in a variable, declare it `as const`. Otherwise a flag such as `optional` has
 * the type `boolean`, and the field has both of its possible types.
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
 * The record that `format` takes. A literal may be left out. An optional field may be an option, a
 * plain value or `null`, or may be left out.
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
  /** Gets the error of each bad line, and reading continues. By default, the error is thrown. */
  onError?: (error: RecordError) => void;
}

/**
 * Reads one record from each line, lazily. It skips empty lines, and a Ctrl-Z at the end of a file.
 * A `RecordError` has the number of the `line`, and also the `path` if the source is `inputLines`.
 * An index or a key in place of `options` is ignored, so that you can pass this function to `map`.
 */
export interface ParseLines<T> {
  /** The records in an asynchronous source of lines. */
  (
    lines: AsyncIterable<string>,
    options?: ParseLinesOptions | PropertyKey,
  ): AsyncIterableIterator<T>;
  /** The records in `lines`. */
  (lines: Iterable<string>, options?: ParseLinesOptions | PropertyKey): IterableIterator<T>;
}
