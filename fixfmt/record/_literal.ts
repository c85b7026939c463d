import { outOfRange, show } from "../../_internal/check.ts";
import { checkPlace, defineField } from "./_blueprint.ts";
import { type Codec, doesNotFit, MAKE_FIELD } from "./_codec.ts";
import { countColumns, type Unit } from "./_unit.ts";
import { checkWritable, filled } from "./text.ts";
import type { Field, FieldPlace } from "./types.ts";

function literalCodec(unit: Unit, value: string, width = countColumns(unit, value)): Codec {
  const text = filled(unit, "a literal", value, width, "left");
  return {
    width,
    literals: [{ path: "", offset: 0, width, text }],
    read(line, start) {
      if (line.startsWith(text, start)) return value;
      throw new SyntaxError(`expected ${show(text)}`);
    },
    write(given) {
      if (given === undefined || given === value) return text;
      throw doesNotFit(given, `the field is always ${show(value)}`);
    },
  };
}

export function literal<Text extends string>(
  text: Text,
  place?: FieldPlace,
): Field<Text, Text | undefined> {
  checkWritable("a literal", text);
  if (text === "" && place === undefined) {
    throw outOfRange(MAKE_FIELD, "a literal with no place", "at least one character", text);
  }
  const columns = place === undefined ? undefined : checkPlace(place);
  return defineField({
    start: columns?.start,
    codec: (unit) => literalCodec(unit, text, columns?.width),
  });
}
