/**
 * Cells of a fixed width for booleans, strings, numbers and times; tables; and fixed-width records
 * that read back. Widths are terminal columns.
 *
 * ```ts
 * import { fixedNumber, fixedString } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * const name = fixedString({ size: 6 });
 * const price = fixedNumber({ size: 3, precision: 2 });
 * assertEquals(name("抹茶ラテ") + price(4.5), "抹茶…    4.50");
 * ```
 *
 * @module
 */

export { fixedBool, type FixedBoolOptions } from "./bool.ts";
export { fitFormatter, type FitOptions, type Fitted } from "./fit.ts";
export type { Align, Formatter } from "./formatter.ts";
export { fixedNumber, type FixedNumberOptions } from "./number.ts";
export { RecordError, recordLayout } from "./record.ts";
export type { FieldOptions, FieldValue, ParsedRecord, RecordFields } from "./record.ts";
export type { RecordInput, RecordLayout } from "./record.ts";
export { type Scale, type ScaleName, SCALES } from "./scale.ts";
export { elide, fixedString, pad } from "./string.ts";
export type { ElideOptions, FixedStringOptions, PadOptions } from "./string.ts";
export { table, tableLines } from "./table.ts";
export type { CellValue, RowKey, TableColumn, TableOptions } from "./table.ts";
export { fixedDate, type FixedDateOptions, fixedTime, type FixedTimeOptions } from "./time.ts";
export { displayWidth } from "./width.ts";
