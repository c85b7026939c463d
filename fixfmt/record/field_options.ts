import type { Formatter } from "../cell/formatter.ts";

/** A field of a record that needs more than its formatter. */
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
