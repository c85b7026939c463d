import { checkObject } from "../../_internal/check.ts";
import { store } from "../../_internal/store.ts";
import {
  ANATOMY,
  anatomyOf,
  type AnyCodec,
  type Codec,
  type Filler,
  type FixedCodec,
  hasFixedSize,
  type VariableCodec,
} from "./codec.ts";
import { extender, variableStruct } from "./_variable_struct.ts";
import { inField, inWrittenField, joinPath } from "./_codec_errors.ts";
import { float32, float64, int16, int32, uint16, uint32, uint8 } from "./numbers.ts";
import {
  minStructSize,
  type StructField,
  structFields,
  type StructObject,
} from "./_struct_fields.ts";
import type { Extensible, StructInput, StructValue } from "./struct_types.ts";

function readField(codec: Codec<unknown>, view: DataView, at: number, little: boolean): unknown {
  // Fast path: the usual numbers. The call below sees many codecs, so the engine inlines none.
  if (codec === uint32) return view.getUint32(at, little);
  if (codec === uint16) return view.getUint16(at, little);
  if (codec === uint8) return view.getUint8(at);
  if (codec === int32) return view.getInt32(at, little);
  if (codec === int16) return view.getInt16(at, little);
  if (codec === float64) return view.getFloat64(at, little);
  if (codec === float32) return view.getFloat32(at, little);
  return codec.read(view, at, little);
}

function fixedStruct(parts: StructField<Codec<unknown>>[]): FixedCodec<StructObject> {
  const inner = parts.flatMap(({ codec }) => anatomyOf(codec) ?? []);
  return {
    size: minStructSize(parts),
    read(view, at, little) {
      const record = {};
      let i = 0;
      try {
        for (; i < parts.length; i++) {
          const { key, codec, size, isFiller } = parts[i];
          const value = readField(codec, view, at, little);
          if (!isFiller) store(record, key, value);
          at += size;
        }
      } catch (error) {
        throw inField(parts[i].name, error);
      }
      return record;
    },
    write(view, at, record, little) {
      checkObject("write a struct", "the value", record);
      for (const { name, codec, size } of parts) {
        try {
          codec.write(view, at, record[name], little);
        } catch (error) {
          throw inWrittenField(name, error);
        }
        at += size;
      }
    },
    [ANATOMY]: {
      longest: inner.reduce((most, { longest }) => Math.max(most, longest), 0),
      emptyItems: inner.reduce((sum, { emptyItems }) => sum + emptyItems, 0),
      fieldAt(at) {
        for (const { name, codec, size } of parts) {
          if (at < size) return joinPath(name, anatomyOf(codec)?.fieldAt(at));
          at -= size;
        }
        return "";
      },
    },
  };
}

/**
 * A codec for an object. Its fields are laid out in the order written, with nothing between them.
 * A `magic` or a `padding` has no property. Its method `extend` adds fields that depend on these.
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
export function struct(fields: Record<string, AnyCodec<unknown>>): AnyCodec<StructObject> {
  const parts = structFields("make a struct codec", fields);
  const codec = parts.every((part): part is StructField<Codec<unknown>> => hasFixedSize(part.codec))
    ? fixedStruct(parts)
    : variableStruct(parts, []);
  return Object.assign(codec, { extend: extender(parts, []) });
}
