// Between a `Field` and its codec. A field is made before the layout that says what its columns
// count, so each keeps a blueprint from which a layout makes the codec for its own unit.

import { checkInteger, checkType, outOfRange, show, wrongType } from "../../_internal/check.ts";
import { MAX_SIZE } from "../text/_check.ts";
import { type Codec, doesNotFit, MAKE_FIELD } from "./_codec.ts";
import { bare, type LineReader, lineReader, lineWriter } from "./_line.ts";
import { CODE_POINTS, countColumns, type Unit } from "./_unit.ts";
import type { Field, FieldPlace } from "./types.ts";

export interface Blueprint {
  readonly codec: (unit: Unit) => Codec;
  /** Its first column in a layout, from 1, if it has one. */
  readonly start?: number;
  /** The unit that it must have, if a layout in it names one. */
  readonly unit?: Unit;
  /** How many fields deep it goes. Defaults to 0. */
  readonly depth?: number;
}

/** Reading and writing recurse this far at most. */
const MAX_DEPTH = 100;

/** A blueprint made up for the unit that its field has when it is used by itself. */
export interface Binding {
  readonly blueprint: Blueprint;
  readonly unit: Unit;
  readonly codec: Codec;
  readonly read: LineReader<unknown>;
}

const bindings = /* @__PURE__ */ new WeakMap<object, Binding>();

/** The binding of one of Platen's fields; `undefined` for a user's own. */
export function bindingOf(field: object): Binding | undefined {
  return bindings.get(field);
}

/** The field for `blueprint`. Used by itself, it counts code points unless it has a unit. */
export function defineField<T, Input = T>(blueprint: Blueprint): Field<T, Input> {
  const { start, unit = CODE_POINTS, depth = 0 } = blueprint;
  if (depth > MAX_DEPTH) throw outOfRange(MAKE_FIELD, "its nesting", `at most ${MAX_DEPTH}`, depth);
  const codec = blueprint.codec(unit);
  const read = lineReader<T>(codec, unit);
  const field = {
    width: codec.width,
    ...start === undefined ? {} : { start },
    parse: (text: string) => read(bare(text)),
    format: lineWriter(codec),
  };
  bindings.set(field, { blueprint, unit, codec, read });
  return field;
}

/** Whether `value` is meant as a {@linkcode Field}, though it may be a faulty one. */
export function looksLikeField(value: unknown): value is Field<unknown, never> {
  return typeof value === "object" && value !== null && ("parse" in value || "format" in value);
}

/** The blueprint of one of Platen's fields, or one that stands for a user's own. */
export function blueprintOf(action: string, field: Field<unknown, never>): Blueprint {
  if (!looksLikeField(field)) {
    throw wrongType(action, "the field", "an object with width, parse and format", field);
  }
  const binding = bindingOf(field);
  if (!binding) return adopt(action, field);
  const { blueprint, unit, codec } = binding;
  return { ...blueprint, codec: (wanted) => wanted === unit ? codec : blueprint.codec(wanted) };
}

function adopt(action: string, field: Field<unknown, never>): Blueprint {
  const { width, start } = field;
  checkInteger(action, "width", width, 1, MAX_SIZE);
  if (start !== undefined) checkInteger(action, "start", start, 1, MAX_SIZE);
  checkType(action, "parse", field.parse, "function");
  checkType(action, "format", field.format, "function");
  const codec = (unit: Unit): Codec => ({
    width,
    read: (line, start, end) => field.parse(line.slice(start, end)),
    write(value) {
      const text = field.format(value as never);
      checkType("write a record", "the result of format", text, "string");
      if (countColumns(unit, text) === width && !/[\n\r]/.test(text)) return text;
      const wanted = `${width} ${unit.plural} on one line`;
      throw doesNotFit(value, `the field's format gave ${show(text)}, which is not ${wanted}`);
    },
  });
  return { codec, start };
}

/** The columns that `place` stands for. */
export function checkPlace(place: FieldPlace): { width: number; start?: number } {
  if (typeof place === "number") {
    checkInteger(MAKE_FIELD, "the width", place, 1, MAX_SIZE);
    return { width: place };
  }
  if (!Array.isArray(place) || place.length !== 2) {
    throw wrongType(MAKE_FIELD, "the place", "a width, or [first, last]", place);
  }
  const [first, last] = place;
  checkInteger(MAKE_FIELD, "the first column", first, 1, MAX_SIZE);
  checkInteger(MAKE_FIELD, "the last column", last, first, MAX_SIZE);
  return { width: last - first + 1, start: first };
}
