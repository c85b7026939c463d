// A struct whose size varies, because a field's size does or because `extend` chooses more fields.

import { checkObject, checkType, outOfRange, show } from "../../_internal/check.ts";
import { setOwn } from "../../_internal/set_own.ts";
import { MORE, type More } from "../_more.ts";
import { type ValueSink, type ValueSource, type VariableCodec, variableCodec } from "./codec.ts";
import { callOnData, inField, inWrittenField } from "./_codec_errors.ts";
import { variableStructReader } from "./_generated_readers.ts";
import { oneLevelDeeper } from "./_nesting.ts";
import {
  extraEmptyItems,
  type FieldCodecs,
  minStructSize,
  type StructField,
  structFields,
  type StructObject,
} from "./_struct_fields.ts";

/** The function that one call of `extend` was given. */
type ExtendStage = (head: StructObject) => FieldCodecs;

/** How far the read of a struct had come when it ran out of bytes. */
interface StructProgress {
  /** The position of the struct's first byte. */
  start: number;
  record: StructObject;
  /** The head, and the fields that the stages before `stage` chose. */
  fields: readonly StructField[];
  /** The field to read next. */
  index: number;
  stage: number;
}

const ACTION = "extend a struct";

/** The progress of a read that has the `values` of the first few fields of `head`. */
function progressInHead(
  head: readonly StructField[],
  start: number,
  values: readonly unknown[],
): StructProgress {
  const record = {};
  for (const [index, value] of values.entries()) {
    if (!head[index].isFiller) setOwn(record, head[index].name, value);
  }
  return { start, record, fields: head, index: values.length, stage: 0 };
}

export function variableStruct(
  head: readonly StructField[],
  stages: readonly ExtendStage[],
): VariableCodec<StructObject> {
  const headReader = variableStructReader(head);

  function read(source: ValueSource): StructObject | More {
    const resumed = source.resume<StructProgress>();
    const start = resumed?.start ?? source.position;
    // Fast path: generated code reads the head. The fields of `extend` can differ for each value.
    const wholeHead = resumed ? undefined : headReader.get(1)?.(source);
    if (Array.isArray(wholeHead)) return source.suspend(progressInHead(head, start, wholeHead));

    const record = resumed?.record ?? wholeHead ?? {};
    let fields = resumed?.fields ?? head;
    let index = resumed?.index ?? (wholeHead ? head.length : 0);
    for (let stage = resumed?.stage ?? 0;; stage++) {
      try {
        for (; index < fields.length; index++) {
          const { name, codec, isFiller } = fields[index];
          const value = source.read(codec);
          if (value === MORE) return source.suspend({ start, record, fields, index, stage });
          if (!isFiller) setOwn(record, name, value);
        }
      } catch (error) {
        throw inField(fields[index].name, error);
      }
      if (stage === stages.length) break;
      fields = structFields(ACTION, callOnData(stages[stage], record, source.position), fields);
    }
    if (source.position === start) source.addEmptyItems(extraEmptyItems(fields));
    return record;
  }

  function write(sink: ValueSink, record: StructObject): void {
    checkObject("write a struct", "the value", record);
    for (let fields = head, index = 0, stage = 0;; stage++) {
      try {
        for (; index < fields.length; index++) {
          sink.addPart(fields[index].codec, record[fields[index].name]);
        }
      } catch (error) {
        throw inWrittenField(fields[index].name, error);
      }
      if (stage === stages.length) return;
      const codecs = stages[stage](record);
      fields = structFields(ACTION, codecs, fields);
      for (const name in codecs) {
        if (codecs[name] !== undefined || record[name] === undefined) continue;
        const expected = "undefined, as the fields before it leave it out";
        throw outOfRange("write a struct", `field ${show(name)}`, expected, record[name]);
      }
    }
  }

  const minSize = minStructSize(head);
  return variableCodec(
    stages.length === 0 ? { minSize, read, write } : {
      minSize,
      read: (source) => oneLevelDeeper("read the struct", source, read, undefined),
      write: (sink, record) => oneLevelDeeper("write the struct", sink, write, record),
    },
  );
}

/** The method `extend` of the struct that `head` and `stages` make. */
export function extendMethod(
  head: readonly StructField[],
  stages: readonly ExtendStage[],
): (choose: ExtendStage) => VariableCodec<StructObject> {
  return (choose) => {
    checkType(ACTION, "its argument", choose, "function");
    const all = [...stages, choose];
    return Object.assign(variableStruct(head, all), { extend: extendMethod(head, all) });
  };
}
