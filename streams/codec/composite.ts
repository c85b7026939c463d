import { checkInteger, checkObject, outOfRange, show, wrongType } from "../../_internal/check.ts";
import { orderedFields, setOwn, within } from "../../_internal/fields.ts";
import { checkCodec, type Codec } from "./numbers.ts";

/**
 * A codec for `length` values in a row.
 *
 * @example
 * ```ts
 * import { array, memoryStream, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream("ABC").readValue(array(uint8, 2)), [65, 66]);
 * ```
 */
export function array<T>(codec: Codec<T>, length: number): Codec<T[]> {
  checkCodec("make an array codec", "codec", codec);
  checkInteger("make an array codec", "length", length, 0, 2 ** 32 - 1);
  const { size } = codec;
  return {
    size: size * length,
    read(view, at, little) {
      const items: T[] = [];
      for (let i = 0; i < length; i++) items.push(codec.read(view, at + i * size, little));
      return items;
    },
    write(view, at, items, little) {
      const action = "write an array";
      if (typeof items?.length !== "number") {
        throw wrongType(action, "the value", "an array", items);
      }
      if (items.length !== length) {
        throw outOfRange(action, "its length", `${length}`, items.length);
      }
      for (let i = 0; i < length; i++) codec.write(view, at + i * size, items[i], little);
    },
  };
}

/**
 * A codec for an object. Its fields are laid out in the order written, with no padding.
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
export function struct<T extends object>(fields: { [K in keyof T]: Codec<T[K]> }): Codec<T> {
  const action = "make a struct codec";
  let size = 0;
  const parts = orderedFields(action, fields as Record<string, Codec<unknown>>).map(
    ([name, codec]) => {
      const place = `field ${show(name)}`;
      checkCodec(action, place, codec);
      size += codec.size;
      return { name, place, codec, offset: size - codec.size };
    },
  );
  return {
    size,
    read(view, at, little) {
      const record = {} as T;
      for (const { name, codec, offset } of parts) {
        setOwn(record, name, codec.read(view, at + offset, little));
      }
      return record;
    },
    write(view, at, record, little) {
      checkObject("write a struct", "the value", record);
      for (const { name, place, codec, offset } of parts) {
        within(place, () => codec.write(view, at + offset, record[name as keyof T], little));
      }
    },
  };
}
