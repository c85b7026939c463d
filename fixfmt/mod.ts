/**
 * Tables, wrapped text, fixed-width records, and cells of a fixed width for strings, numbers,
 * booleans and times. Widths are measured in terminal columns.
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

export { fixedBar, type FixedBarOptions } from "./cell/bar.ts";
export { fixedBool, type FixedBoolOptions } from "./cell/bool.ts";
export { fitFormatter, type FitOptions, type Fitted } from "./cell/fit.ts";
export type { Align } from "./text/align.ts";
export type { Formatter } from "./cell/formatter.ts";
export { fixedNumber } from "./cell/number.ts";
export type { FixedNumberOptions } from "./cell/number_style.ts";
export { type Scale, type ScaleName, SCALES } from "./cell/scale.ts";
export { elide, pad } from "./text/pad.ts";
export { fixedString } from "./cell/string.ts";
export type { ElideOptions, PadOptions } from "./text/pad.ts";
export type { FixedStringOptions } from "./cell/string.ts";
export { table, tableLines } from "./table/table.ts";
export type {
  CellValue,
  ColumnOptions,
  ComputedColumn,
  RowKey,
  TableColumn,
  TableFooter,
  TableLinesOptions,
  TableOptions,
} from "./table/options.ts";
export { fixedDate, type FixedDateOptions, fixedTime, type FixedTimeOptions } from "./cell/time.ts";
export { displayWidth } from "./text/width.ts";
export { wrap, type WrapOptions } from "./text/wrap.ts";
export * from "./record/mod.ts";
