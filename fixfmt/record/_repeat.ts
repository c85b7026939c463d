import { checkInteger, wrongType } from "../../_internal/check.ts";
import { MAX_SIZE } from "../text/_check.ts";
import { blueprintOf, defineField } from "./_blueprint.ts";
import { type Codec, Fault, MAKE_FIELD, nested, type Span } from "./_codec.ts";
import { skipColumns, type Unit } from "./_unit.ts";
import type { Field } from "./types.ts";

function repeatCodec(unit: Unit, item: Codec, count: number): Codec {
  const { width, literals = [], read, write } = item;
  const spanOf = (index: number): Span => ({ path: `[${index}]`, offset: index * width, width });
  return {
    width: width * count,
    literals: Array.from(
      { length: literals.length > 0 ? count : 0 },
      (_, index) => literals.map((literal) => nested(spanOf(index), literal)),
    ).flat(),
    read(line, start, _end, isEven) {
      const values = new Array<unknown>(count);
      for (let index = 0; index < count; index++) {
        try {
          const end = isEven ? start + width : skipColumns(unit, line, start, width, true);
          values[index] = read(line, start, end, isEven);
          start = end;
        } catch (thrown) {
          throw new Fault(thrown, spanOf(index));
        }
      }
      return values;
    },
    write(values) {
      if (!Array.isArray(values)) {
        throw wrongType("write a record", "the value", "an array", values);
      }
      if (values.length !== count) {
        throw new RangeError(
          `Cannot write ${values.length} items in a record: the field repeats ${count} times`,
        );
      }
      let text = "";
      for (let index = 0; index < count; index++) {
        try {
          text += write(values[index]);
        } catch (thrown) {
          throw new Fault(thrown, spanOf(index));
        }
      }
      return text;
    },
  };
}

export function repeat<T, Input>(
  field: Field<T, Input>,
  count: number,
): Field<T[], readonly Input[]> {
  const item = blueprintOf(MAKE_FIELD, field);
  checkInteger(MAKE_FIELD, "count", count, 0, Math.floor(MAX_SIZE / Math.max(field.width, 1)));
  return defineField({
    ...item,
    depth: (item.depth ?? 0) + 1,
    codec: (unit) => repeatCodec(unit, item.codec(unit), count),
  });
}
