// A struct whose size varies: by a field's own size, or by the fields that earlier ones choose.

import { checkObject, checkType, outOfRange, show } from "../../_internal/check.ts";
import { store } from "../../_internal/store.ts";
import { MORE, type More } from "../_more.ts";
import { StreamError } from "../error.ts";
import { type ValueSink, type ValueSource, type VariableCodec, variableCodec } from "./codec.ts";
import { callOnData, inField, inWrittenField } from "./_codec_errors.ts";
import {
  type FieldCodecs,
  minStructSize,
  type StructField,
  structFields,
  type StructObject,
} from "./_struct_fields.ts";

type Choose = (head: StructObject) => FieldCodecs;

const ACTION = "extend a struct";
/** Only by `extend` can a codec hold itself, so this keeps any data from overflowing the stack. */
const MAX_DEPTH = 256;

/** Calls `visit` one level further down. */
function nested<Side extends ValueSource | ValueSink, A, R>(
  verb: string,
  side: Side,
  visit: (side: Side, argument: A) => R,
  argument: A,
): R {
  if (side.depth === MAX_DEPTH) {
    const { position } = side;
    const reason = `it is nested more than ${MAX_DEPTH} levels deep`;
    const message = `Cannot ${verb} the struct at position ${position}: ${reason}`;
    throw new StreamError("too-long", message, { position });
  }
  side.depth++;
  const result = visit(side, argument);
  side.depth--;
  return result;
}

export function variableStruct(head: StructField[], stages: Choose[]): VariableCodec<StructObject> {
  function read(source: ValueSource): StructObject | More {
    const resumed = source.resume<
      { record: StructObject; parts: StructField[]; index: number; stage: number }
    >();
    const record = resumed?.record ?? {};
    let parts = resumed?.parts ?? head;
    for (let index = resumed?.index ?? 0, stage = resumed?.stage ?? 0;; stage++) {
      try {
        for (; index < parts.length; index++) {
          const { key, codec, isFiller } = parts[index];
          const value = source.read(codec);
          if (value === MORE) return source.suspend({ record, parts, index, stage });
          if (!isFiller) store(record, key, value);
        }
      } catch (error) {
        throw inField(parts[index].name, error);
      }
      if (stage === stages.length) return record;
      parts = structFields(ACTION, callOnData(stages[stage], record, source.position), parts);
    }
  }

  function write(sink: ValueSink, record: StructObject): void {
    checkObject("write a struct", "the value", record);
    for (let parts = head, index = 0, stage = 0;; stage++) {
      try {
        for (; index < parts.length; index++) {
          sink.addPart(parts[index].codec, record[parts[index].name]);
        }
      } catch (error) {
        throw inWrittenField(parts[index].name, error);
      }
      if (stage === stages.length) return;
      const fields = stages[stage](record);
      parts = structFields(ACTION, fields, parts);
      for (const name in fields) {
        if (fields[name] !== undefined || record[name] === undefined) continue;
        const expected = "undefined, as the fields before it leave it out";
        throw outOfRange("write a struct", `field ${show(name)}`, expected, record[name]);
      }
    }
  }

  const minSize = minStructSize(head);
  return variableCodec(
    stages.length === 0 ? { minSize, read, write } : {
      minSize,
      read: (source) => nested("read", source, read, undefined),
      write: (sink, record) => nested("write", sink, write, record),
    },
  );
}

/** The method `extend` of the struct that `head` and `stages` make. */
export function extender(
  head: StructField[],
  stages: Choose[],
): (choose: Choose) => VariableCodec<StructObject> {
  return (choose) => {
    checkType(ACTION, "its argument", choose, "function");
    const all = [...stages, choose];
    return Object.assign(variableStruct(head, all), { extend: extender(head, all) });
  };
}
