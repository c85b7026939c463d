// Fast paths: generated code that reads a struct or a set of bit fields as one object literal.
//
// The source depends only on the property names. It is compiled once for each list of names, and
// then given the codecs. So a struct that `extend` makes anew for each value finds its code ready.

import { cached } from "../../_internal/cache.ts";
import { warmUpUses } from "../../_internal/fast_paths.ts";
import { type Code, generate, js, jsLines, jsObject } from "../../_internal/generate.ts";
import { MORE } from "../_more.ts";
import type { ValueSource } from "./codec.ts";
import { inField } from "./_codec_errors.ts";
import type { StructField, StructObject } from "./_struct_fields.ts";

/** V8 keeps a larger object in a hash table, even if it comes from a literal. */
const MAX_FIELDS = 127;

type NamedField = { readonly name: string; readonly isFiller?: boolean };
/** The name of each field's property, or `null` for a filler. */
type PropertyNames = readonly (string | null)[];

/** Counts the uses of one codec, and makes its generated reader when the warm-up is over. */
export class GeneratedReader<Reader> {
  #usesLeft = warmUpUses();
  #reader: Reader | undefined;
  readonly #make: () => Reader | undefined;

  constructor(make: () => Reader | undefined) {
    this.#make = make;
  }

  /** The reader for the next `uses` values, or `undefined` if the plain code has to read them. */
  get(uses: number): Reader | undefined {
    if (this.#reader === undefined && (this.#usesLeft -= uses) < 0) {
      this.#usesLeft = Infinity;
      this.#reader = this.#make();
    }
    return this.#reader;
  }
}

/** `template` gives the source of a function that takes the fields and returns their reader. */
function readersFrom<Field extends NamedField, Reader>(
  template: (names: PropertyNames) => Code,
): (fields: readonly Field[]) => GeneratedReader<Reader> {
  const compile = cached((key) =>
    generate<(fields: readonly Field[]) => Reader>(template(JSON.parse(key)))
  );
  return (fields) =>
    new GeneratedReader(() => {
      if (fields.length > MAX_FIELDS) return undefined;
      const names = fields.map(({ name, isFiller }) => isFiller ? null : name);
      return compile(JSON.stringify(names))?.(fields);
    });
}

function perField(names: PropertyNames, statement: (index: number) => Code): Code {
  return jsLines(names.map((_, index) => statement(index)));
}

/** The object that holds `value0`, `value1` and so on. */
function objectOfValues(names: PropertyNames): Code {
  return jsObject(names.flatMap((name, i) => name === null ? [] : [[name, js`value${i}`]]));
}

interface FixedStructReader {
  read(view: DataView, at: number, little: boolean): StructObject;
  readArray(view: DataView, at: number, count: number, little: boolean): StructObject[];
}

function fixedStructSource(names: PropertyNames): Code {
  const declare = (i: number) =>
    js`const codec${i} = fields[${i}].codec, offset${i} = end; end += fields[${i}].size;`;
  const read = (i: number) =>
    js`index = ${i}; const value${i} = codec${i}.read(view, at + offset${i}, little);`;
  return js`(fields) => {
    let end = 0;
    ${perField(names, declare)}
    const size = end;
    const read = (view, at, little) => {
      let index;
      try {
        ${perField(names, read)}
        return ${objectOfValues(names)};
      } catch (error) {
        throw ${inField}(fields[index].name, error);
      }
    };
    const readArray = (view, at, count, little) => {
      const items = new Array(count);
      let index = 0;
      try {
        for (; index < count; index++) items[index] = read(view, at + index * size, little);
      } catch (error) {
        throw ${inField}("[" + index + "]", error);
      }
      return items;
    };
    return { read, readArray };
  }`;
}

/** Reads a struct whose fields all have a fixed size, or an array of such structs. */
export const fixedStructReader: (
  fields: readonly StructField[],
) => GeneratedReader<FixedStructReader> = /* @__PURE__ */ readersFrom(fixedStructSource);

function variableStructSource(names: PropertyNames): Code {
  const read = (i: number) =>
    js`index = ${i}; if ((value${i} = source.read(codec${i})) === ${MORE}) break reading;`;
  return js`(fields) => {
    ${perField(names, (i) => js`const codec${i} = fields[${i}].codec;`)}
    return (source) => {
      let index;
      ${perField(names, (i) => js`let value${i};`)}
      reading: try {
        ${perField(names, read)}
        return ${objectOfValues(names)};
      } catch (error) {
        throw ${inField}(fields[index].name, error);
      }
      return [${perField(names, (i) => js`value${i},`)}].slice(0, index);
    };
  }`;
}

/**
 * Reads a struct whose fields may vary in size. If a field needs more bytes, the result is an array
 * of the values before that field, and the plain code takes over.
 */
export const variableStructReader: (
  fields: readonly StructField[],
) => GeneratedReader<(source: ValueSource) => StructObject | unknown[]> = /* @__PURE__ */
  readersFrom(variableStructSource);

function bitsSource(names: PropertyNames): Code {
  return js`(fields) => {
    ${perField(names, (i) => js`const extract${i} = fields[${i}].extract;`)}
    return (whole) => {
      ${perField(names, (i) => js`const value${i} = extract${i}(whole);`)}
      return ${objectOfValues(names)};
    };
  }`;
}

/** Splits an integer into its bit fields. */
export const bitsReader: (
  fields: readonly { name: string; extract: (whole: never) => number }[],
) => GeneratedReader<(whole: number | bigint) => Record<string, number>> = /* @__PURE__ */
  readersFrom(bitsSource);
