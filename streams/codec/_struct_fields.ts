// The fields of a struct, checked.

import { checkObject, show } from "../../_internal/check.ts";
import { checkFieldName } from "../../_internal/field_names.ts";
import { type Key, keyFor } from "../../_internal/store.ts";
import { type AnyCodec, cappedSize, checkCodec, type Filler, isCodec, minSize } from "./codec.ts";

export type StructObject = Record<string, unknown>;
export type FieldCodecs = Record<string, AnyCodec<unknown> | undefined>;

export interface StructField<C = AnyCodec<unknown>> {
  name: string;
  key: Key;
  codec: C;
  /** The fewest bytes that it takes. */
  size: number;
  isFiller: boolean;
}

/** The parts for `fields`. With a `head`, they follow those, and may be `undefined` to be left out. */
export function structFields(
  action: string,
  fields: FieldCodecs,
  head?: readonly StructField[],
): StructField[] {
  checkObject(action, "fields", fields);
  const parts = head?.slice() ?? [];
  const names = Object.keys(fields);
  const count = parts.length + names.length;
  for (const name of names) {
    const codec = fields[name]!;
    if (head && codec === undefined) continue;
    checkFieldName(action, name);
    if (!isCodec(codec)) checkCodec(action, `field ${show(name)}`, codec);
    const isFiller = (codec as Filler).isFiller === true;
    if (!isFiller && head?.some((part) => part.name === name && !part.isFiller)) {
      throw new RangeError(`Cannot ${action}: it already has a field ${show(name)}`);
    }
    parts.push({ name, key: keyFor(name, count), codec, size: minSize(codec), isFiller });
  }
  return parts;
}

/** The fewest bytes that `parts` take. */
export function minStructSize(parts: readonly StructField[]): number {
  return cappedSize(parts.reduce((sum, { size }) => sum + size, 0));
}
