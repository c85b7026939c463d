import { checkObject } from "../../_internal/check.ts";
import { setOwn } from "../../_internal/set_own.ts";
import {
  ANATOMY,
  anatomyOf,
  type AnyCodec,
  type Codec,
  type Filler,
  type FixedCodec,
  hasFixedSize,
  READ_ARRAY,
  type VariableCodec,
} from "./codec.ts";
import { inField, inWrittenField, joinPath } from "./_codec_errors.ts";
import { fixedStructReader } from "./_generated_readers.ts";
import {
  extraEmptyItems,
  minStructSize,
  type StructField,
  structFields,
  type StructObject,
} from "./_struct_fields.ts";
import type { Extensible, StructInput, StructValue } from "./struct_types.ts";
import { extendMethod, variableStruct } from "./_variable_struct.ts";

function fixedStruct(fields: readonly StructField<Codec<unknown>>[]): FixedCodec<StructObject> {
  const size = minStructSize(fields);
  const inner = fields.flatMap(({ codec }) => anatomyOf(codec) ?? []);
  const generated = fixedStructReader(fields);

  function read(view: DataView, at: number, little: boolean): StructObject {
    // Fast path: a struct that has been read often.
    const reader = generated.get(1);
    if (reader) return reader.read(view, at, little);
    const record = {};
    let i = 0;
    try {
      for (; i < fields.length; i++) {
        const { name, codec, size, isFiller } = fields[i];
        const value = codec.read(view, at, little);
        if (!isFiller) setOwn(record, name, value);
        at += size;
      }
    } catch (error) {
      throw inField(fields[i].name, error);
    }
    return record;
  }

  return {
    size,
    read,
    write(view, at, record, little) {
      checkObject("write a struct", "the value", record);
      for (const { name, codec, size } of fields) {
        try {
          codec.write(view, at, record[name], little);
        } catch (error) {
          throw inWrittenField(name, error);
        }
        at += size;
      }
    },
    [READ_ARRAY](view, at, count, little) {
      // A user's `{ ...codec, read }` has this method too, and its own `read` must be called.
      if (this.read === read) return generated.get(count)?.readArray(view, at, count, little);
    },
    [ANATOMY]: {
      longest: inner.reduce((most, { longest }) => Math.max(most, longest), 0),
      emptyItems: inner.reduce(
        (sum, { emptyItems }) => sum + emptyItems,
        size === 0 ? extraEmptyItems(fields) : 0,
      ),
      fieldAt(at) {
        for (const { name, codec, size } of fields) {
          if (at < size) return joinPath(name, anatomyOf(codec)?.fieldAt(at));
          at -= size;
        }
        return "";
      },
    },
  };
}

/**
 * A codec for an object. The fields are stored in the order given, with no gaps between them.
 * A `magic` or a `padding` adds no property. Call `extend` to add fields that depend on earlier
 * ones.
 *
 * @example
 * ```ts
 * import { memoryStream, struct, uint16, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const header = struct({ version: uint8, length: uint16 });
 * const stream = memoryStream(Uint8Array.of(1, 0, 9));
 * assertEquals(stream.readValue(header, "big"), { version: 1, length: 9 });
 * ```
 */
export function struct<Fields extends Record<keyof Fields, Codec<unknown, never>>>(
  fields: Fields & (Extract<Fields[keyof Fields], Filler> extends never ? never : unknown),
):
  & Codec<StructValue<Fields>, StructInput<Fields>>
  & Extensible<StructValue<Fields>, StructInput<Fields>>;
/** A codec for an object with a property for each field. */
export function struct<T extends object, In extends object = T>(
  fields: { [K in keyof T]: Codec<T[K], never> } & { [K in keyof In]: Codec<unknown, In[K]> },
): Codec<T, In> & Extensible<T, In>;
/** A codec for an object with a field whose size varies. */
export function struct<Fields extends Record<keyof Fields, AnyCodec<unknown, never>>>(
  fields: Fields,
):
  & VariableCodec<StructValue<Fields>, StructInput<Fields>>
  & Extensible<StructValue<Fields>, StructInput<Fields>>;
export function struct(codecs: Record<string, AnyCodec<unknown>>): AnyCodec<StructObject> {
  const fields = structFields("make a struct codec", codecs);
  const codec = fields.every((field) => hasFixedSize(field.codec))
    ? fixedStruct(fields as StructField<Codec<unknown>>[])
    : variableStruct(fields, []);
  return Object.assign(codec, { extend: extendMethod(fields, []) });
}
