// The engine: named fields side by side, read into an object and written from one.

import { checkObject, show } from "../../_internal/check.ts";
import { placeFor, store } from "../../_internal/store.ts";
import { spaces } from "../../_internal/text.ts";
import { type Codec, Fault, MAKE_LAYOUT, nested, type Span } from "./_codec.ts";
import { skipColumns, type Unit } from "./_unit.ts";

/** A field of a layout: at the column `start`, or else `gap` columns after the one before it. */
export interface Member {
  readonly name: string;
  readonly codec: Codec;
  readonly start?: number;
  readonly gap?: number;
}

interface Slot extends Span, Required<Omit<Codec, "align">> {
  readonly name: string;
  readonly place: number;
  /** The blanks between it and the slot to its left. */
  readonly lead: string;
}

/** The members from left to right. Throws if any overlap. */
function arrange(members: readonly Member[]): Slot[] {
  let next = 0;
  const placed = members.map(({ name, codec, start, gap = 0 }) => {
    const offset = start === undefined ? next + gap : start - 1;
    next = offset + codec.width;
    return { name, codec, offset, end: next };
  }).sort((a, b) => a.offset - b.offset);
  const describe = ({ name, offset, end }: typeof placed[number]): string =>
    `${show(name)} (columns ${offset + 1}-${end})`;

  return placed.map(({ name, codec: { width, literals = [], read, write }, offset }, index) => {
    const gap = offset - (placed[index - 1]?.end ?? 0);
    if (gap < 0) {
      const [left, right] = [placed[index - 1], placed[index]].map(describe);
      throw new RangeError(`Cannot ${MAKE_LAYOUT}: field ${right} overlaps ${left}`);
    }
    const place = placeFor(name);
    return {
      name,
      place,
      path: `.${name}`,
      offset,
      width,
      lead: spaces(gap),
      literals,
      read,
      write,
    };
  });
}

export function recordCodec(unit: Unit, members: readonly Member[]): Codec {
  const slots = arrange(members);
  const last = slots.at(-1);
  return {
    width: last ? last.offset + last.width : 0,
    literals: slots.flatMap((slot) => slot.literals.map((literal) => nested(slot, literal))),
    read(line, at, _end, isEven) {
      const record = {};
      for (let index = 0; index < slots.length; index++) {
        const slot = slots[index];
        try {
          const gap = slot.lead.length;
          const start = isEven ? at + gap : skipColumns(unit, line, at, gap, true);
          at = isEven ? start + slot.width : skipColumns(unit, line, start, slot.width, true);
          store(record, slot.name, slot.read(line, start, at, isEven), slot.place);
        } catch (thrown) {
          throw new Fault(thrown, slot);
        }
      }
      return record;
    },
    write(record) {
      checkObject("write a record", "the record", record);
      let line = "";
      for (let index = 0; index < slots.length; index++) {
        const slot = slots[index];
        try {
          const value = record[slot.name as never];
          // A field named as a method of every object, such as `toString`, may still be left out.
          const isInherited = typeof value === "function" && !Object.hasOwn(record, slot.name);
          line += slot.lead + slot.write(isInherited ? undefined : value);
        } catch (thrown) {
          throw new Fault(thrown, slot);
        }
      }
      return line;
    },
  };
}
