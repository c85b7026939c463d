// Any value as text. It is JSON, extended for the values that JSON would lose or change.

import { isDate, tagOf } from "../../_internal/builtin.ts";
import { isMap, isRecord } from "../../_internal/check.ts";
import { asWritten, holdsNarrowFloats } from "./_narrow_floats.ts";
import { present } from "./_value.ts";

/** More than the widest cell shows. Shared parts, or getters, can make a value's text endless. */
const MAX_LENGTH = 4_000_000;
/** Stands for a value whose getter or `toJSON` throws. */
const UNREADABLE = { toString: () => "[unreadable]" };

/** A value that holds others, and how much of it is written. */
interface Container {
  source: object;
  /** What `source` holds. With `hasKeys`, each value follows its key. */
  items: ArrayLike<unknown>;
  hasKeys: boolean;
  open: string;
  close: string;
  written: number;
}

function listOf(source: object, name: string, items: ArrayLike<unknown>): Container {
  return { source, items, hasKeys: false, open: name + "[", close: "]", written: 0 };
}

function pairsOf(source: object, name: string, items: unknown[]): Container {
  return { source, items, hasKeys: true, open: name + "{", close: "}", written: 0 };
}

/** Each of `keys`, followed by its value in `source`. */
function fieldsOf(source: object, keys: readonly PropertyKey[]): unknown[] {
  const items = [];
  for (const key of keys) {
    try {
      items.push(key, asWritten(source[key as never], source));
    } catch {
      items.push(key, UNREADABLE);
    }
  }
  return items;
}

/** The enumerable keys of a plain object, symbols included. */
function recordKeys(record: object): PropertyKey[] {
  const isEnumerable = Object.prototype.propertyIsEnumerable;
  return Reflect.ownKeys(record).filter((key) => isEnumerable.call(record, key));
}

/** The getters of the class of `value`, which are all that shows of its private fields. */
function getterKeys(value: object): string[] {
  const members = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(value) ?? {});
  return Object.keys(members).filter((key) => members[key].get);
}

/** The text that `value` gives for itself, unless that only names its type. */
function ownText(value: object): string | undefined {
  const text = typeof value.toString === "function" ? String(value) : undefined;
  return text === `[object ${tagOf(value)}]` ? undefined : text;
}

function inspectObject(value: object): string | Container {
  if (value === UNREADABLE) return value.toString();
  if (Array.isArray(value)) return listOf(value, "", value);
  const tag = tagOf(value);
  if (tag === "Object" && isRecord(value)) {
    return pairsOf(value, "", fieldsOf(value, recordKeys(value)));
  }
  if (/^(?:Number|String|Boolean|BigInt|Symbol)$/.test(tag)) {
    const primitive = value.valueOf();
    if (typeof primitive !== "object") return inspect(primitive);
  }
  if (tag.endsWith("ArrayBuffer")) return listOf(value, tag, new Uint8Array(value as ArrayBuffer));
  if (tag === "DataView") {
    const { buffer, byteOffset, byteLength } = value as DataView;
    return listOf(value, tag, new Uint8Array(buffer, byteOffset, byteLength));
  }
  const fields = fieldsOf(value, Object.keys(value));
  const name = tag === "Object" ? "" : tag;
  if (tag === "Map" || (fields.length === 0 && isMap(value))) {
    return pairsOf(value, name, [...value as Map<unknown, unknown>].flat());
  }
  // Without a size, an iterable may be endless, or be consumed by reading it.
  if (tag === "Set" || (fields.length === 0 && Symbol.iterator in value && "size" in value)) {
    return listOf(value, name, [...value as Set<unknown>]);
  }
  if (fields.length > 0 || ArrayBuffer.isView(value)) {
    return pairsOf(value, tag === "Error" ? `[${value}]` : "", fields);
  }
  const text = ownText(value);
  if (text !== undefined) return tag === "RegExp" ? text : `[${text}]`;
  return pairsOf(value, name, fieldsOf(value, getterKeys(value)));
}

/** The text of `value`, or what it holds. */
function inspect(value: unknown): string | Container {
  switch (typeof value) {
    case "string":
      return JSON.stringify(value);
    case "bigint":
      return `"${value}"`;
    case "function":
      return `[Function ${value.name || "anonymous"}]`;
    case "object":
      return value === null ? "null" : inspectObject(value);
    default:
      return String(value);
  }
}

/** What stands for `value` in JSON, with options opened and no date lost. */
function forJson(value: unknown, key: unknown): unknown {
  if (typeof value !== "object") return value;
  const inner = (present(value) ?? null) as { toJSON?: unknown } | null;
  if (typeof inner?.toJSON !== "function") return inner;
  return inner.toJSON(String(key)) ?? (isDate(inner) ? inner : null);
}

function describe(root: object): string {
  const path: Container[] = [{ ...listOf([], "", [root]), close: "" }];
  const ancestors = new Set<object>();
  let text = "";
  while (path.length > 0) {
    if (text.length > MAX_LENGTH) return text + "…";
    const parent = path[path.length - 1];
    const { items, hasKeys } = parent;
    const index = parent.written++;
    if (index >= items.length) {
      text += parent.close;
      ancestors.delete(parent.source);
      path.pop();
      continue;
    }
    const followsKey = hasKeys && index % 2 === 1;
    if (index > 0) text += followsKey ? ":" : ",";
    try {
      const item = inspect(forJson(items[index], followsKey ? items[index - 1] : index));
      if (typeof item === "string") text += item;
      else if (ancestors.has(item.source)) text += "[circular]";
      else {
        text += item.open;
        ancestors.add(item.source);
        path.push(item);
      }
    } catch {
      text += UNREADABLE.toString();
    }
  }
  return text;
}

/** The text for a value in a column of strings, or of mixed types. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value !== "object" || value === null) return String(value);
  if (isDate(value)) return value.toJSON() ?? "Invalid Date";
  if (holdsNarrowFloats(value)) return Array.from(value, (item) => asWritten(item, value)).join();
  return (Array.isArray(value) || isRecord(value) ? undefined : ownText(value)) ?? describe(value);
}
