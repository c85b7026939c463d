// Checks a field that the user passes in, which may be an object of the user's own.

import { checkInteger, checkType, show, wrongType } from "../../_internal/check.ts";
import { MAX_SIZE } from "../text/_cell_options.ts";
import { builtInFields, type FieldBlueprint } from "./_blueprint.ts";
import { type ColumnUnit, countColumns } from "./_column_unit.ts";
import { cannotWrite, type FieldCodec } from "./_field_codec.ts";
import type { Field } from "./record_types.ts";

/** Whether `value` is meant as a {@linkcode Field}, though it may be a faulty one. */
export function looksLikeField(value: unknown): value is Field<unknown, never> {
  return typeof value === "object" && value !== null && ("parse" in value || "format" in value);
}

/** The blueprint of one of Platen's fields, or a blueprint that calls a user's own field. */
export function blueprintOf(action: string, field: unknown): FieldBlueprint {
  if (!looksLikeField(field)) {
    if (typeof field !== "object" || field === null) {
      throw wrongType(action, "the field", "an object with width, parse and format", field);
    }
    // The likely mistake is a codec from `streams`, such as `string(4)`.
    const advice = "use `field` here (a codec is for bytes)";
    throw new TypeError(`Cannot ${action}: the object has no parse or format; ${advice}`);
  }
  if (builtInFields.has(field)) return builtInFields.get(field)!;
  const { width, start } = field;
  checkInteger(action, "width", width, 1, MAX_SIZE);
  if (start !== undefined) checkInteger(action, "start", start, 1, MAX_SIZE);
  checkType(action, "parse", field.parse, "function");
  checkType(action, "format", field.format, "function");
  const codec = (unit: ColumnUnit): FieldCodec => ({
    width,
    read: (line, start, end) => field.parse(line.slice(start, end)),
    write(value) {
      const text = field.format(value as never);
      checkType("write a record", "the result of format", text, "string");
      if (countColumns(unit, text) === width && (unit.isExact || !/[\n\r]/.test(text))) return text;
      const wanted = `${width} ${unit.plural} on one line`;
      throw cannotWrite(value, `the field's format gave ${show(text)}, which is not ${wanted}`);
    },
  });
  return { codec, start, depth: 1 };
}
