import { checkObject, show } from "../../_internal/check.ts";
import { orderedFields, placed } from "../../_internal/fields.ts";
import { placeFor, store } from "../../_internal/store.ts";
import { MORE } from "../_more.ts";
import {
  type AnyCodec,
  checkCodec,
  type Codec,
  type Filler,
  isFixed,
  minSize,
  variable,
  type VariableCodec,
} from "./codec.ts";
import { float32, float64, int16, int32, uint16, uint32, uint8 } from "./numbers.ts";

/** What a struct of `Fields` reads: a property for each field that is no filler. */
export type StructValue<Fields> = {
  -readonly [K in keyof Fields as Fields[K] extends Filler ? never : K]: Fields[K] extends
    AnyCodec<infer T, never> ? T : never;
};

/** What a struct of `Fields` writes. */
export type StructInput<Fields> = {
  [K in keyof Fields as Fields[K] extends Filler ? never : K]: Fields[K] extends
    AnyCodec<unknown, infer In> ? In : never;
};

type Struct = Record<string, unknown>;

interface Part<C = AnyCodec<unknown>> {
  name: string;
  place: number;
  codec: C;
  /** Where it starts, if all before it are of a fixed size. */
  offset: number;
  isFiller: boolean;
}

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

function fixedStruct(parts: Part<Codec<unknown>>[], size: number): Codec<Struct> {
  return {
    size,
    read(view, at, little) {
      const record = {};
      for (let i = 0; i < parts.length; i++) {
        const { name, place, codec, offset, isFiller } = parts[i];
        const value = readField(codec, view, at + offset, little);
        if (!isFiller) store(record, name, value, place);
      }
      return record;
    },
    write(view, at, record, little) {
      checkObject("write a struct", "the value", record);
      for (const { name, codec, offset } of parts) {
        try {
          codec.write(view, at + offset, record[name], little);
        } catch (error) {
          throw placed(`field ${show(name)}`, error);
        }
      }
    },
  };
}

function variableStruct(parts: Part[], minSize: number): VariableCodec<Struct> {
  return variable({
    minSize,
    read(source) {
      const progress = source.resume<{ record: Struct; index: number }>();
      const record = progress?.record ?? {};
      for (let index = progress?.index ?? 0; index < parts.length; index++) {
        const { name, place, codec, isFiller } = parts[index];
        const value = source.read(codec);
        if (value === MORE) return source.suspend({ record, index });
        if (!isFiller) store(record, name, value, place);
      }
      return record;
    },
    write(sink, record) {
      checkObject("write a struct", "the value", record);
      for (const { name, codec } of parts) {
        try {
          sink.addPart(codec, record[name]);
        } catch (error) {
          throw placed(`field ${show(name)}`, error);
        }
      }
    },
  });
}

/**
 * A codec for an object. Its fields are laid out in the order written, with nothing between them.
 * A `magic` or a `padding` has no property.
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
): Codec<StructValue<Fields>, StructInput<Fields>>;
/** A codec for an object with a property for each field. */
export function struct<T extends object, In extends object = T>(
  fields: { [K in keyof T]: Codec<T[K], never> } & { [K in keyof In]: Codec<unknown, In[K]> },
): Codec<T, In>;
/** A codec for an object with a field whose size varies. */
export function struct<Fields extends Record<keyof Fields, AnyCodec<unknown, never>>>(
  fields: Fields,
): VariableCodec<StructValue<Fields>, StructInput<Fields>>;
export function struct(fields: Record<string, AnyCodec<unknown>>): AnyCodec<Struct> {
  const action = "make a struct codec";
  let size = 0;
  const parts = orderedFields(action, fields).map(([name, codec]) => {
    checkCodec(action, `field ${show(name)}`, codec);
    const offset = size;
    size += minSize(codec);
    return {
      name,
      place: placeFor(name),
      codec,
      offset,
      isFiller: (codec as Filler).isFiller === true,
    };
  });
  return parts.every((part): part is Part<Codec<unknown>> => isFixed(part.codec))
    ? fixedStruct(parts, size)
    : variableStruct(parts, size);
}
