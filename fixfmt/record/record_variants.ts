import { checkChoice, checkObject, outOfRange, show, wrongType } from "../../_internal/check.ts";
import { orderedFields } from "../../_internal/field_names.ts";
import { builtInFields } from "./_blueprint.ts";
import { skipColumns } from "./_column_unit.ts";
import { cannotWrite, type LiteralSpan } from "./_field_codec.ts";
import { recordFileParser } from "./_record_file.ts";
import {
  errorColumns,
  type LayoutReader,
  recordParser,
  type RejectLine,
  rejectRecord,
} from "./_record_line.ts";
import type { Field, FieldInput, FieldValue, ParseLines } from "./record_types.ts";

/** A record and the name of its layout. Testing `kind` narrows the type of `record`. */
export type ParsedVariant<Layouts> = {
  [Kind in keyof Layouts]: { kind: Kind; record: FieldValue<Layouts[Kind]> };
}[keyof Layouts];

/** A record to write, and the name of its layout. */
export type VariantInput<Layouts> = {
  [Kind in keyof Layouts]: { readonly kind: Kind; readonly record: FieldInput<Layouts[Kind]> };
}[keyof Layouts];

/** Writes and reads the records of a file that has several kinds. */
export interface RecordVariants<Layouts> {
  /** The number of columns in the widest record. */
  readonly width: number;
  /**
   * The line for a record of the given kind, with no line ending.
   *
   * @throws {RangeError} If a value would not read back, or the line would read as another kind.
   */
  readonly format: (variant: VariantInput<Layouts>) => string;
  /**
   * The record in `line`, by the first layout whose literals match.
   *
   * @throws {RecordError} If no layout matches, or the matching layout cannot read the line.
   */
  readonly parse: (line: string) => ParsedVariant<Layouts>;
  /** The records in the lines of a file. */
  readonly parseLines: ParseLines<ParsedVariant<Layouts>>;
}

const ACTION = "make record variants";

type Variant = LayoutReader<unknown> & { kind: string; layout: Field<unknown, never> };

/** The first of the variant's literals that `line` does not have. */
function mismatch({ unit, literals }: Variant, line: string): LiteralSpan | undefined {
  let at = 0;
  let offset = 0;
  for (const literal of literals) {
    const { text } = literal;
    at = skipColumns(unit, line, at, literal.offset - offset);
    offset = literal.offset;
    const isTrimmed = at + text.length > line.length;
    if (isTrimmed ? line.slice(at).padEnd(text.length) !== text : !line.startsWith(text, at)) {
      return literal;
    }
  }
}

/** Rejects a line that no variant matches. The error is at the furthest literal reached. */
function rejectKind(variants: readonly Variant[], line: string, reject: RejectLine): undefined {
  const misses = variants.map((variant) => ({ ...variant, literal: mismatch(variant, line)! }))
    .sort((a, b) => b.literal.offset - a.literal.offset || a.literal.width - b.literal.width);
  const [{ unit, literal }] = misses;
  const choices = misses.filter((miss) => miss.literal.offset === literal.offset)
    .map((miss) => `${show(miss.literal.text)} (${miss.kind})`);
  return rejectRecord(
    reject,
    `expected ${choices.join(" or ")}`,
    errorColumns(unit, line, literal),
  );
}

/**
 * Combines the layouts of a file that has several kinds of record. Each line is read by the first
 * layout whose literals match. A layout with no literals matches every line.
 *
 * @example
 * ```ts
 * import { field, recordLayout, recordVariants } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * const file = recordVariants({
 *   item: recordLayout({ type: field.literal("I"), name: field.text(5) }),
 *   total: recordLayout({ type: field.literal("T"), count: field.number(5) }),
 * });
 * assertEquals(file.parse("T   12"), { kind: "total", record: { type: "T", count: 12 } });
 * assertEquals(file.format({ kind: "item", record: { name: "tea" } }), "Itea  ");
 * ```
 */
export function recordVariants<Layouts extends Record<string, Field<unknown, never>>>(
  layouts: Layouts,
): RecordVariants<Layouts> {
  const variants = orderedFields(ACTION, layouts).map(([kind, layout]): Variant => {
    const reader = builtInFields.get(layout)?.reader;
    if (!reader) throw wrongType(ACTION, show(kind), "made by recordLayout", layout);
    return { kind, layout, ...reader };
  });
  if (variants.length === 0) throw outOfRange(ACTION, "the number of layouts", "at least 1", 0);
  const byKind = new Map(variants.map((variant) => [variant.kind, variant]));

  function variantOf(line: string): Variant | undefined {
    for (const variant of variants) if (!mismatch(variant, line)) return variant;
  }

  function read(line: string, reject: RejectLine): ParsedVariant<Layouts> | undefined {
    const variant = variantOf(line);
    if (!variant) return rejectKind(variants, line, reject);
    const record = variant.read(line, reject);
    if (record !== undefined) return { kind: variant.kind, record } as ParsedVariant<Layouts>;
  }

  function format(given: VariantInput<Layouts>): string {
    checkObject("write a record", "the variant", given);
    const variant = byKind.get(given.kind as string);
    if (!variant) checkChoice("write a record", "kind", given.kind, [...byKind.keys()]);
    const line = variant!.layout.format(given.record as never);
    const { kind } = variantOf(line)!;
    if (kind === given.kind) return line;
    throw cannotWrite(line, `it would read back as ${show(kind)}, and not ${show(given.kind)}`);
  }

  const hasExact = variants.some(({ unit }) => unit.isExact);
  const dataEnd = (line: string): number => hasExact ? variantOf(line)?.dataEnd(line) ?? 0 : 0;
  return {
    width: variants.reduce((most, { layout }) => Math.max(most, layout.width), 0),
    format,
    parse: recordParser({ read, dataEnd }),
    parseLines: recordFileParser({ read, dataEnd }),
  };
}
