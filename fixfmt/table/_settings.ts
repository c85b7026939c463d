// A table's options, checked.

import {
  checkChoice,
  checkObject,
  checkType,
  outOfRange,
  show,
  wrongType,
} from "../../_internal/check.ts";
import { withContext } from "../../_internal/error_context.ts";
import { checkGroup } from "../cell/_fit_number.ts";
import type { Formatter } from "../cell/formatter.ts";
import { checkLimit, checkSize } from "../text/_cell_options.ts";
import { checkAlign } from "../text/align.ts";
import { TABLE_STYLES, type TableStyle } from "./_style.ts";
import type { ColumnOptions, TableLinesOptions } from "./options.ts";

export const MAKE_TABLE = "make a table";

/** A column as the user gave it. */
export interface ColumnRequest extends ColumnOptions<object> {
  /** Its key or, for a computed column, its header. A `Map` can have a key of any type. */
  key: unknown;
  header?: string;
  /** Whether it is there for a key of the rows, and not for one in `columns`. */
  isInferred?: boolean;
  value?(row: object): unknown;
  formatter?: Formatter<never>;
}

/** The options of the whole table. */
export interface TableSettings {
  columns?: ColumnRequest[];
  style: TableStyle;
  ansi: boolean;
  wrap: boolean;
  group?: string;
  maxPrecision?: number;
  maxWidth: number;
  maxRows: number;
  sample: number;
  footer?: object | ((rows: readonly object[]) => unknown);
  /** Whether the lines are to be one string. */
  isJoined: boolean;
}

const FOR_FITTED = ["precision", "group", "minWidth", "maxWidth", "wrap"] as const;

function checkColumnOptions(column: ColumnRequest): void {
  const { formatter, align, precision, group, minWidth, maxWidth, wrap, paint } = column;
  if (align !== undefined) checkAlign(MAKE_TABLE, align);
  if (precision !== undefined) checkSize(MAKE_TABLE, "precision", precision);
  checkGroup(group);
  if (minWidth !== undefined) checkSize(MAKE_TABLE, "minWidth", minWidth);
  if (maxWidth !== undefined) checkLimit(MAKE_TABLE, "maxWidth", maxWidth);
  if (minWidth !== undefined && maxWidth !== undefined && minWidth > maxWidth) {
    throw outOfRange(MAKE_TABLE, "minWidth", `at most maxWidth, ${maxWidth}`, minWidth);
  }
  if (wrap !== undefined) checkType(MAKE_TABLE, "wrap", wrap, "boolean");
  if (paint !== undefined) checkType(MAKE_TABLE, "paint", paint, "function");
  const clash = FOR_FITTED.find((name) => column[name] !== undefined && column[name] !== false);
  if (formatter && clash) {
    throw wrongType(MAKE_TABLE, clash, "left out of a column that has a formatter", column[clash]);
  }
}

function toColumnRequest(given: unknown): ColumnRequest {
  const column = (typeof given === "object" ? given ?? {} : { key: given }) as ColumnRequest;
  const { header, value, formatter, align, paint } = column;
  const { precision, group, minWidth, maxWidth, wrap } = column;
  let { key } = column;
  if (value !== undefined) {
    if (key !== undefined) {
      throw wrongType(MAKE_TABLE, "key", "left out of a column with a value", key);
    }
    checkType(MAKE_TABLE, "the header of a column with a value", header, "string");
    checkType(MAKE_TABLE, `the value of column ${show(header)}`, value, "function");
    key = header;
  } else if (!["string", "number", "symbol"].includes(typeof key)) {
    throw wrongType(MAKE_TABLE, "a column's key", "a string or a number", key);
  }
  const name = `column ${show(key)}`;
  if (header !== undefined) checkType(MAKE_TABLE, `the header of ${name}`, header, "string");
  if (formatter !== undefined) {
    checkType(MAKE_TABLE, `the formatter of ${name}`, formatter, "function");
    checkSize(MAKE_TABLE, `the width of the formatter of ${name}`, formatter.width);
  }
  withContext(name, () => checkColumnOptions(column));
  // deno-fmt-ignore
  return { key, header, value, formatter, align, paint, precision, group, minWidth, maxWidth, wrap };
}

export function checkSettings(
  options: TableLinesOptions<object>,
  isJoined: boolean,
): TableSettings {
  checkObject(MAKE_TABLE, "options", options);
  const { columns, style = "plain", ansi = true, wrap = false, group, maxPrecision } = options;
  const { maxWidth = Infinity, maxRows = Infinity, sample = Infinity, footer } = options;
  checkChoice(MAKE_TABLE, "style", style, Object.keys(TABLE_STYLES));
  checkType(MAKE_TABLE, "ansi", ansi, "boolean");
  checkType(MAKE_TABLE, "wrap", wrap, "boolean");
  checkGroup(group);
  if (maxPrecision !== undefined) checkSize(MAKE_TABLE, "maxPrecision", maxPrecision);
  checkLimit(MAKE_TABLE, "maxWidth", maxWidth);
  checkLimit(MAKE_TABLE, "maxRows", maxRows, 0);
  checkLimit(MAKE_TABLE, "sample", sample);
  if (typeof footer !== "function") {
    if (footer !== undefined) checkObject(MAKE_TABLE, "footer", footer);
  } else if (sample < Infinity) {
    throw new TypeError(
      `Cannot ${MAKE_TABLE}: a footer function needs all the rows, and with sample they are not kept`,
    );
  }
  if (columns !== undefined && !Array.isArray(columns)) {
    throw wrongType(MAKE_TABLE, "columns", "an array", columns);
  }
  return {
    columns: columns?.map(toColumnRequest),
    style: TABLE_STYLES[style],
    ansi,
    wrap,
    group,
    maxPrecision,
    maxWidth,
    maxRows,
    sample,
    footer,
    isJoined,
  };
}
