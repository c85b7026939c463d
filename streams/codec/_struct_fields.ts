// The fields of a struct, checked.

import { checkObject, show } from "../../_internal/check.ts";
import { checkFieldName } from "../../_internal/field_names.ts";
import { type AnyCodec, cappedSize, checkCodec, type Filler, isCodec, minSize } from "./codec.ts";

export type StructObject = Record<string, unknown>;
export type FieldCodecs = Record<string, AnyCodec<unknown> | undefined>;

export interface StructField<C = AnyCodec<unknown>> {
  readonly name: string;
  readonly codec: C;
  /** The fewest bytes that the field takes. */
  readonly size: number;
  readonly isFiller: boolean;
}

/**
 * The list of fields for `codecs`. With a `head`, the list starts with those fields, and a codec
 * may be `undefined` to leave its field out.
 */
export function structFields(
  action: string,
  codecs: FieldCodecs,
  head?: readonly StructField[],
): StructField[] {
  checkObject(action, "fields", codecs);
  const fields = head?.slice() ?? [];
  for (const name of Object.keys(codecs)) {
    const codec = codecs[name]!;
    if (head && codec === undefined) continue;
    checkFieldName(action, name);
    if (!isCodec(codec)) checkCodec(action, `field ${show(name)}`, codec);
    const isFiller = (codec as Filler).isFiller === true;
    if (!isFiller && head?.some((field) => field.name === name && !field.isFiller)) {
      throw new RangeError(`Cannot ${action}: it already has a field ${show(name)}`);
    }
    fields.push({ name, codec, size: minSize(codec), isFiller });
  }
  return fields;
}

/** The fewest bytes that `fields` take. */
export function minStructSize(fields: readonly StructField[]): number {
  return cappedSize(fields.reduce((sum, { size }) => sum + size, 0));
}

/**
 * How many empty items a struct that takes no bytes adds to the limit on those. Each property
 * takes memory, and the array that holds the struct counts only one.
 */
export function extraEmptyItems(fields: readonly StructField[]): number {
  return Math.max(fields.filter((field) => !field.isFiller).length - 1, 0);
}
