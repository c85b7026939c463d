// Checks the option `types` of a line pattern, and makes a reader for each of the user's types.

import { tagOf } from "../../_internal/builtin.ts";
import { checkOptionNames, checkType, isRecord, show, wrongType } from "../../_internal/check.ts";
import { splitsPair } from "../../_internal/text.ts";
import { FAILED } from "../token/_codes.ts";
import type { FieldReader } from "./_field_readers.ts";

export interface CustomReader {
  /** It finds where the field ends, and leaves its target alone. */
  reader: FieldReader;
  convert: ((text: string) => unknown) | undefined;
}

function isRegExp(value: unknown): value is RegExp {
  return tagOf(value) === "RegExp";
}

function regExpReader(name: string, { source, flags }: RegExp): FieldReader {
  // A copy, so that the `lastIndex` of the user's RegExp is left as it is.
  const sticky = new RegExp(source, flags.replace(/[dgy]/g, "") + "y");
  return {
    expected: `a value of the type ${name}`,
    mayStart: () => true,
    read(line, at) {
      sticky.lastIndex = at;
      return sticky.test(line) && !splitsPair(line, sticky.lastIndex) ? sticky.lastIndex : FAILED;
    },
    readsAlike: () => false,
  };
}

function customReader(action: string, name: string, type: unknown): CustomReader {
  if (isRegExp(type)) return { reader: regExpReader(name, type), convert: undefined };
  const subject = `the type ${show(name)}`;
  if (!isRecord(type)) throw wrongType(action, subject, "a RegExp or { regexp, convert }", type);
  checkOptionNames(action, type, ["regexp", "convert"]);
  const { regexp, convert } = type;
  if (!isRegExp(regexp)) throw wrongType(action, `the regexp of ${subject}`, "a RegExp", regexp);
  if (convert !== undefined) checkType(action, `the convert of ${subject}`, convert, "function");
  return { reader: regExpReader(name, regexp), convert: convert as CustomReader["convert"] };
}

export function customReaders(action: string, types: unknown = {}): Map<string, CustomReader> {
  if (!isRecord(types)) throw wrongType(action, "types", "a plain object", types);
  return new Map(
    Object.entries(types).map(([name, type]) => [name, customReader(action, name, type)]),
  );
}
