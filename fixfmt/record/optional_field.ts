import { show } from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";
import { none, some } from "../../option/mod.ts";
import { present } from "../cell/_value.ts";
import type { ColumnUnit } from "./_column_unit.ts";
import { cannotWrite, type FieldCodec } from "./_field_codec.ts";
import { skipPad, skipPadBack, unpad } from "./_field_padding.ts";
import { padOption } from "./text_field.ts";

/** Options for `field.optional`. */
export interface OptionalFieldOptions {
  /**
   * A text, or a list of texts, that means none, as blanks always do. `format` writes the first.
   * `"\0"` stands for a field full of NULs. Defaults to blanks.
   */
  missing?: string | readonly string[];
}

export function optionalCodec(
  unit: ColumnUnit,
  codec: FieldCodec,
  missing: readonly string[] = [],
): FieldCodec {
  const { width, align = "left", read, write } = codec;
  const texts = missing.map((text) =>
    text === "\0" ? text.repeat(width) : padOption(unit, "missing", text, width, align)
  );
  const [noneText = spaces(width)] = texts;
  const marks = texts.map((text) => unpad(text, "center"));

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
    read: (line, start, end, lineEnd, isEven) =>
      isNone(line, start, end) ? none() : some(read(line, start, end, lineEnd, isEven)),
    write(given) {
      const value = present(given);
      if (value === undefined) return noneText;
      const text = write(value);
      if (value === "" || !isNone(text, 0, text.length)) return text;
      throw cannotWrite(value, `${show(text)} would read back as none`);
    },
  };
}
