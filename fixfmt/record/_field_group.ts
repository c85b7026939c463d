// Fields side by side: those of a layout, which make an object, or of a repeat, which make an array.

import { checkObject, show, wrongType } from "../../_internal/check.ts";
import { type Key, keyFor, store } from "../../_internal/store.ts";
import { spaces } from "../../_internal/text.ts";
import { type ColumnUnit, skipColumns } from "./_column_unit.ts";
import {
  type ColumnSpan,
  type FieldCodec,
  FieldFault,
  MAKE_LAYOUT,
  nestedSpan,
} from "./_field_codec.ts";

/** A field of a group: at the column `start`, or else `gap` columns after the one before it. */
type GroupMember = { key: string | number; codec: FieldCodec; start?: number; gap?: number };

/** A member in its place. `lead` is the blanks between it and the one to its left. */
type PlacedMember = ColumnSpan & Required<Omit<FieldCodec, "align">> & { key: Key; lead: string };

/** The members from left to right. Throws if any overlap. */
function arrange(members: readonly GroupMember[]): PlacedMember[] {
  let next = 0;
  const placed = members.map(({ key, codec, start, gap = 0 }) => {
    const offset = start === undefined ? next + gap : start - 1;
    next = offset + codec.width;
    return { key, codec, offset, end: next };
  }).sort((a, b) => a.offset - b.offset);

  return placed.map(({ key, codec: { width, literals = [], read, write }, offset }, index) => {
    const gap = offset - (placed[index - 1]?.end ?? 0);
    if (gap < 0) {
      const [left, right] = placed.slice(index - 1, index + 1)
        .map(({ key, offset, end }) => `${show(key)} (columns ${offset + 1}-${end})`);
      throw new RangeError(`Cannot ${MAKE_LAYOUT}: field ${right} overlaps ${left}`);
    }
    const path = typeof key === "string" ? `.${key}` : `[${key}]`;
    const lead = spaces(gap);
    return {
      key: keyFor(`${key}`, placed.length),
      path,
      offset,
      width,
      lead,
      literals,
      read,
      write,
    };
  });
}

function checkItems(items: unknown, count: number): void {
  if (!Array.isArray(items)) throw wrongType("write a record", "the value", "an array", items);
  if (items.length === count) return;
  const what = `${items.length} items`;
  throw new RangeError(`Cannot write ${what} in a record: the field repeats ${count} times`);
}

/** An "exact" group is an object whose line must not end inside it. */
export function groupCodec(
  unit: ColumnUnit,
  members: GroupMember[],
  as: "array" | "object" | "exact",
): FieldCodec {
  const slots = arrange(members);
  const [last, isArray, isExact] = [slots.at(-1), as === "array", as === "exact"];
  return {
    width: last ? last.offset + last.width : 0,
    literals: slots.flatMap((slot) => slot.literals.map((literal) => nestedSpan(slot, literal))),
    read(line, at, end, lineEnd, isEven) {
      if (isExact && end > lineEnd) throw new SyntaxError("expected all columns, as `exact` says");
      const group = isArray ? new Array<unknown>(slots.length) : {};
      for (let index = 0; index < slots.length; index++) {
        const slot = slots[index];
        try {
          const gap = slot.lead.length;
          const start = isEven ? at + gap : skipColumns(unit, line, at, gap, true);
          at = isEven ? start + slot.width : skipColumns(unit, line, start, slot.width, true);
          const value = slot.read(line, start, at, lineEnd, isEven);
          if (isArray) (group as unknown[])[index] = value;
          else store(group, slot.key, value);
        } catch (thrown) {
          throw new FieldFault(thrown, slot);
        }
      }
      return group;
    },
    write(group) {
      if (isArray) checkItems(group, slots.length);
      checkObject("write a record", "the record", group);
      let line = "";
      for (let index = 0; index < slots.length; index++) {
        const slot = slots[index];
        try {
          const value = isArray ? (group as unknown[])[index] : group[slot.key.name as never];
          // A field named as a method of every object, such as `toString`, may still be left out.
          const isInherited = typeof value === "function" && !Object.hasOwn(group, slot.key.name);
          line += slot.lead + slot.write(isInherited ? undefined : value);
        } catch (thrown) {
          throw new FieldFault(thrown, slot);
        }
      }
      return line;
    },
  };
}
