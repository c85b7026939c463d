import type { Option } from "../../option/mod.ts";

/**
 * A field type of your own, for the option `types` of `linePattern`. The `RegExp` is matched where
 * the field starts, so it needs no `^`. Its first match is final. If `convert` throws, the line does
 * not match.
 */
export type LineFieldType = RegExp | {
  readonly regexp: RegExp;
  readonly convert?: (text: string) => unknown;
};

/**
 * The record that the line pattern `P` gives, with the option `types` of the type `Types`. A pattern
 * whose type is just `string` gives `Record<string, unknown>`.
 */
export type LineRecord<P extends string, Types = unknown> = P extends unknown
  ? Record<never, never> extends Record<P, true> ? Record<string, unknown>
  : { [F in FieldsOf<P> as Exclude<F["name"], "">]: PatternFieldValue<F, Types> }
  : never;

/**
 * Makes an unknown field type in the pattern `P` a type error. A function that wraps `linePattern`
 * takes `P & ValidLinePattern<P>`. For a valid pattern, this type is `unknown`.
 */
export type ValidLinePattern<P extends string, Types = unknown> =
  [UnknownTypes<FieldsOf<P>, Types>] extends [never] ? unknown
    : { readonly unknownType: UnknownTypes<FieldsOf<P>, Types> };

/** @internal */
export interface PatternField {
  name: string;
  /** `undefined` for text. */
  type: string | undefined;
  isOption: boolean;
}

/**
 * The fields of `P`, as a union. `Open` has an item for each optional part that is open.
 *
 * @internal
 */
export type FieldsOf<P extends string, Open extends 0[] = [], Done extends PatternField = never> =
  P extends `${infer Text}{${infer Rest}`
    ? [Open, Text] extends [[0, ...infer Outer extends 0[]], `${string}}${infer After}`]
      ? FieldsOf<`${After}{${Rest}`, Outer, Done>
    : Rest extends `{${infer After}` ? FieldsOf<After, Open, Done>
    : Rest extends `?${infer After}` ? FieldsOf<After, [0, ...Open], Done>
    : Rest extends `${infer Inside}}${infer After}`
      ? FieldsOf<After, Open, Done | FieldIn<Inside, Open extends [] ? false : true>>
    : Done
    : Done;

/** @internal */
export type PatternFieldValue<F extends PatternField, Types> = F["isOption"] extends true
  ? Option<ValueOfType<F["type"], Types>>
  : ValueOfType<F["type"], Types>;

/** @internal */
export type UnknownTypes<F extends PatternField, Types> = F extends unknown
  ? F["type"] extends keyof Types ? never
  : [BuiltInValue<F["type"]>] extends [never] ? F["type"]
  : never
  : never;

type FieldIn<Inside extends string, IsInPart extends boolean> = Inside extends
  `${infer Head}:${infer Type}` ? Named<Head, Type, IsInPart>
  : Named<Inside, undefined, IsInPart>;

type Named<Head extends string, Type extends string | undefined, IsInPart extends boolean> =
  Head extends `${infer Name}?` ? { name: Name; type: Type; isOption: true }
    : { name: Head; type: Type; isOption: IsInPart };

type ValueOfType<Type, Types> = Type extends keyof Types ? CustomValue<Types[Type]>
  : BuiltInValue<Type>;

type CustomValue<Type> = Type extends { convert: (text: string) => infer Value } ? Value
  : Type extends { convert?: (text: string) => infer Value }
    ? "convert" extends keyof Type ? Value | string : string
  : string;

type BuiltInValue<Type> = Type extends undefined | "word" ? string
  : Type extends "int" | "float" | "hex" | "size" ? number
  : Type extends "int64" ? bigint
  : Type extends `${string}%${string}` ? Date
  : Type extends `${string}|${string}` ? Words<Type>
  : never;

type Words<List, Done = never> = List extends `${infer Word}|${infer Rest}`
  ? Words<Rest, Done | Word>
  : Done | List;
