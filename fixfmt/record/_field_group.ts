// Fields side by side. Those of a layout make an object, and those of a repeat make an array.

import { checkObject, show, wrongType } from "../../_internal/check.ts";
import { warmUpUses } from "../../_internal/fast_paths.ts";
import { generate, js, jsObject } from "../../_internal/generate.ts";
import { setOwn } from "../../_internal/set_own.ts";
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

/** A member with its columns. `lead` is the blanks between it and the member to its left. */
type PlacedMember = ColumnSpan & Required<Omit<FieldCodec, "align">> & {
  key: string;
  lead: string;
};

/** Reads a record that starts at the index `at`, in a line where each index is one column. */
type ReadEvenLine = (line: string, at: number, lineEnd: number) => object;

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
    return { key: `${key}`, path, offset, width, lead: spaces(gap), literals, read, write };
  });
}

function checkItems(items: unknown, count: number): void {
  if (!Array.isArray(items)) throw wrongType("write a record", "the value", "an array", items);
  if (items.length === count) return;
  const what = `${items.length} items`;
  throw new RangeError(`Cannot write ${what} in a record: the field repeats ${count} times`);
}

/**
 * Fast path: `readEach` in `groupCodec`, as one object literal. Each field then has a call site of
 * its own, with constant columns, where the engine can inline the field's reader.
 */
function generateReader(members: readonly PlacedMember[]): ReadEvenLine | undefined {
  const record = jsObject(members.map(({ key, offset, width, read }, index) => [
    key,
    js`(index = ${index}, ${read}(line, at + ${offset}, at + ${offset + width}, lineEnd, true))`,
  ]));
  return generate(js`(line, at, lineEnd) => {
    let index;
    try {
      return ${record};
    } catch (thrown) {
      throw new ${FieldFault}(thrown, ${members}[index]);
    }
  }`);
}

/** An "exact" group is an object whose line must not end inside it. */
export function groupCodec(
  unit: ColumnUnit,
  given: GroupMember[],
  as: "array" | "object" | "exact",
): FieldCodec {
  const members = arrange(given);
  const [last, isArray, isExact] = [members.at(-1), as === "array", as === "exact"];
  const warmUp = isArray ? Infinity : warmUpUses();
  let uses = 0;
  let generated: ReadEvenLine | undefined;

  function readEach(line: string, at: number, lineEnd: number, isEven: boolean): object {
    const group = isArray ? new Array<unknown>(members.length) : {};
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      try {
        const gap = member.lead.length;
        const start = isEven ? at + gap : skipColumns(unit, line, at, gap, true);
        at = isEven ? start + member.width : skipColumns(unit, line, start, member.width, true);
        const value = member.read(line, start, at, lineEnd, isEven);
        if (isArray) (group as unknown[])[index] = value;
        else setOwn(group, member.key, value);
      } catch (thrown) {
        throw new FieldFault(thrown, member);
      }
    }
    return group;
  }

  return {
    width: last ? last.offset + last.width : 0,
    literals: members.flatMap((member) => member.literals.map((each) => nestedSpan(member, each))),
    read(line, start, end, lineEnd, isEven) {
      if (isExact && end > lineEnd) throw new SyntaxError("expected all columns, as `exact` says");
      if (!generated && uses++ === warmUp) generated = generateReader(members);
      if (generated && isEven) return generated(line, start, lineEnd);
      return readEach(line, start, lineEnd, isEven);
    },
    write(group) {
      if (isArray) checkItems(group, members.length);
      checkObject("write a record", "the record", group);
      let line = "";
      for (let index = 0; index < members.length; index++) {
        const member = members[index];
        try {
          const value = isArray ? (group as unknown[])[index] : group[member.key as never];
          // A field named after an inherited method, such as `toString`, may still be left out.
          const isInherited = typeof value === "function" && !Object.hasOwn(group, member.key);
          line += member.lead + member.write(isInherited ? undefined : value);
        } catch (thrown) {
          throw new FieldFault(thrown, member);
        }
      }
      return line;
    },
  };
}
