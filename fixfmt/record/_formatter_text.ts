// Text in a record, both ways, and what the other kinds of field share with it. Columns in a record
// are code points.

import { checkType, show } from "../../_internal/check.ts";
import { countCodePoints } from "../../_internal/text.ts";
import type { Align } from "../text/align.ts";
import { fill } from "../text/align.ts";

export const ACTION = "make a record layout";

/** Writes and reads the text of a field. */
export interface FieldCodec {
  width: number;
  /** Exactly `width` code points that read back as `value`. Throws if there are no such. */
  write(value: never): string;
  /** The value, or `undefined` if `text` is none. It is short where the line was trimmed. */
  read(text: string): unknown;
  /** What `read` accepts, for a message. */
  expected: string;
}

export function doesNotFit(value: unknown, reason: string): RangeError {
  const shown = value instanceof Date ? value.toJSON() ?? "an invalid Date" : show(value);
  return new RangeError(`Cannot write ${shown} in a record: ${reason}`);
}

/** `text` without the `pad` characters that aligning it would have added. */
export function unpad(text: string, align: Align, pad = " "): string {
  let start = 0;
  let end = text.length;
  if (align !== "right") { while (text.endsWith(pad, end)) end -= pad.length; }
  if (align !== "left") { while (start < end && text.startsWith(pad, start)) start += pad.length; }
  return text.slice(start, end);
}

export function stringField(width: number, align: Align, pad = " "): FieldCodec {
  const read = (text: string): string =>
    unpad(fill(text, width - countCodePoints(text), "left"), align, pad);
  return {
    width,
    read,
    expected: "text",
    write(value: string) {
      checkType("write text in a record", "the value", value, "string");
      const length = countCodePoints(value);
      if (length > width) {
        throw doesNotFit(value, `it has ${length} characters, and the field ${width}`);
      }
      if (/[\p{Cc}\p{Cs}\u2028\u2029\ufeff]/u.test(value)) {
        throw doesNotFit(
          value,
          "it has a control character, a byte-order mark or a lone surrogate",
        );
      }
      const text = fill(value, width - length, align, pad);
      if (read(text) === value) return text;
      throw doesNotFit(value, `the ${show(pad)} at its edge would read back as padding`);
    },
  };
}
