import { show } from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";
import { none, type Option, some } from "../../option/mod.ts";
import { present } from "../cell/_value.ts";
import { blueprintOf, defineField } from "./_blueprint.ts";
import { checkOptions, type Codec, doesNotFit, MAKE_FIELD } from "./_codec.ts";
import { skipPad, skipPadBack, trimBlanks } from "./_padding.ts";
import type { Unit } from "./_unit.ts";
import { checkWritable, filled } from "./text.ts";
import type { Field } from "./types.ts";

/** Options for `field.optional`. */
export interface OptionalFieldOptions {
  /** Text that means none, as blanks do. Of a list, the first is written. Defaults to blanks. */
  missing?: string | readonly string[];
}

export function optionalCodec(unit: Unit, codec: Codec, missing: readonly string[] = []): Codec {
  const { width, align = "left", read, write } = codec;
  const [noneText = spaces(width)] = missing.map((text) =>
    filled(unit, "missing", text, width, align)
  );
  const marks = missing.map(trimBlanks);

  function isNone(line: string, start: number, end: number): boolean {
    const from = skipPad(line, start, end);
    const length = skipPadBack(line, from, end) - from;
    for (const mark of marks) {
      if (mark.length === length && line.startsWith(mark, from)) return true;
    }
    return length === 0;
  }

  return {
    width,
    align,
    read: (line, start, end, isEven) =>
      isNone(line, start, end) ? none() : some(read(line, start, end, isEven)),
    write(given) {
      const value = present(given);
      if (value === undefined) return noneText;
      const text = write(value);
      if (value === "" || !isNone(text, 0, text.length)) return text;
      throw doesNotFit(value, `${show(text)} would read back as none`);
    },
  };
}

export function optional<T, Input>(
  field: Field<T, Input>,
  options: OptionalFieldOptions = {},
): Field<Option<T>, Option<Input> | Input | null | undefined> {
  const inner = blueprintOf(MAKE_FIELD, field);
  checkOptions(MAKE_FIELD, options, ["missing"]);
  const missing = [options.missing ?? []].flat();
  for (const text of missing) checkWritable("missing", text);
  return defineField({
    ...inner,
    depth: (inner.depth ?? 0) + 1,
    codec: (unit) => optionalCodec(unit, inner.codec(unit), missing),
  });
}
