// A field is made before the layout that says what its columns count. So each field keeps a
// blueprint, from which a layout makes the codec for its own unit.

import { outOfRange } from "../../_internal/check.ts";
import { CODE_POINTS, type ColumnUnit } from "./_column_unit.ts";
import { type FieldCodec, MAKE_FIELD } from "./_field_codec.ts";
import { type LayoutReader, recordParser, recordReader, recordWriter } from "./_record_line.ts";

export interface FieldBlueprint {
  readonly codec: (unit: ColumnUnit) => FieldCodec;
  /** The field's first column in a layout, from 1. */
  readonly start?: number;
  /** Without a `start`, the columns between this field and the one before it. */
  readonly gap?: number;
  /** The unit that the field requires, because a layout inside it names one. */
  readonly unit?: ColumnUnit;
  /** Whether the field, when it is used by itself, treats every column as data. */
  readonly isExact?: boolean;
  /** How many levels of fields there are, counting this one. */
  readonly depth?: number;
}

/** Reading and writing recurse this far at most. */
const MAX_DEPTH = 100;

type BuiltInField = FieldBlueprint & { reader: LayoutReader<unknown> };

/** For each field that Platen made: its blueprint, and the reader behind its own `parse`. */
export const builtInFields: WeakMap<object, BuiltInField> = /* @__PURE__ */ new WeakMap();

/** Makes a public field. Used by itself, it counts code points unless `traits` has a unit. */
export function defineField<F>(
  traits: Partial<FieldBlueprint>,
  codecFor: FieldBlueprint["codec"],
): F {
  const { start, isExact, depth = 0 } = traits;
  if (depth > MAX_DEPTH) throw outOfRange(MAKE_FIELD, "its nesting", `at most ${MAX_DEPTH}`, depth);
  const unit = isExact ? { ...traits.unit ?? CODE_POINTS, isExact } : traits.unit ?? CODE_POINTS;
  const own = codecFor(unit);
  const reader = recordReader(own, unit);
  const place = start === undefined ? {} : { start };
  const field = {
    width: own.width,
    ...place,
    parse: recordParser(reader),
    format: recordWriter(own),
  };
  const codec = (wanted: ColumnUnit): FieldCodec => wanted === unit ? own : codecFor(wanted);
  builtInFields.set(field, { ...traits, depth: depth + 1, codec, reader });
  return field as F;
}
