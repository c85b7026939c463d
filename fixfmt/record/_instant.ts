// A date or a time in a record, whatever its spelling.

import { isDate } from "../../_internal/builtin.ts";
import { show } from "../../_internal/check.ts";
import { type Codec, doesNotFit } from "./_codec.ts";

export interface InstantForm {
  readonly width: number;
  /** The columns for a valid date. They need not read back as it. */
  readonly format: (date: Date) => string;
  readonly parse: (text: string) => Date | undefined;
  /** What `parse` accepts, for a message. */
  readonly expected: string;
  /** What to tell of a date that would read back in another year. */
  readonly yearHint?: string;
}

export function instantCodec(form: InstantForm): Codec {
  const { width, format, parse, expected, yearHint = "" } = form;
  return {
    width,
    read(line, start, end) {
      const date = parse(line.slice(start, end));
      if (date === undefined) throw new SyntaxError(`expected ${expected}`);
      return date;
    },
    write(value) {
      if (!isDate(value)) {
        throw new TypeError(`Cannot write ${show(value)} in a record: the field takes a Date`);
      }
      const year = value.getUTCFullYear();
      if (!(year >= 0 && year <= 9999)) throw doesNotFit(value, "it has no year from 0000 to 9999");
      const text = format(value);
      const back = parse(text);
      if (back?.getTime() === value.getTime()) return text;
      if (back === undefined) throw doesNotFit(value, `${show(text)} would not read back`);
      const hint = back.getUTCFullYear() === year ? "" : yearHint;
      throw doesNotFit(value, `${show(text)} would read back as ${back.toJSON()}${hint}`);
    },
  };
}
