/**
 * The values that a `scan` format gives, as a tuple. A format of type `string` gives an array of
 * strings, numbers and bigints. An invalid format gives `never`.
 */
export type Scanned<F extends string> = F extends unknown
  ? Record<never, never> extends Record<F, true> ? (string | number | bigint)[]
  : CollectScanned<F, []>
  : never;

/** @internal */
export type CollectScanned<F extends string, Done extends unknown[]> = F extends
  `${string}%${infer Rest}`
  ? Rest extends `${"%" | "$"}${infer After}` ? CollectScanned<After, Done>
  : ScanSpecifier<Rest extends `*${infer After}` ? After : Rest> extends
    [infer Value, infer After extends string]
    ? CollectScanned<After, Rest extends `*${string}` ? Done : [...Done, Value]>
  : never
  : Done;

/** {@linkcode ScanConversion}, after any "?" and width. Only a run may be empty. */
type ScanSpecifier<S extends string> = S extends `?${infer Rest}`
  ? SkipWidth<Rest> extends `${"s" | "["}${string}` ? ScanConversion<SkipWidth<Rest>> : false
  : ScanConversion<SkipWidth<S>>;

type SkipWidth<S extends string> = S extends `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}${infer Rest}`
  ? SkipWidth<Rest>
  : S;

type IntegerType = "d" | "i" | "u" | "x" | "X" | "o" | "b";
type NumberType = IntegerType | "f" | "F" | "e" | "E" | "g" | "G";

/** The value of the conversion at the start of `S`, and the rest; or `false` if it is not valid. */
type ScanConversion<S extends string> = S extends `ll${infer Type}${infer Rest}`
  ? Type extends IntegerType ? [bigint, Rest] : false
  : S extends `hh${infer Rest}` ? AfterLength<Rest>
  : S extends `${"l" | "h" | "z" | "j" | "t"}${infer Rest}` ? AfterLength<Rest>
  : S extends `[^${infer Set}` ? AfterSet<Set>
  : S extends `[${infer Set}` ? AfterSet<Set>
  : S extends `${infer Type}${infer Rest}`
    ? Type extends NumberType ? [number, Rest] : Type extends "s" | "c" ? [string, Rest] : false
  : false;

type AfterLength<S extends string> = S extends `${NumberType}${infer Rest}` ? [number, Rest]
  : false;

/** A set's first character is a member, even if it is "]". */
type AfterSet<S extends string> = S extends `${infer _First}${infer Others}`
  ? Others extends `${string}]${infer Rest}` ? [string, Rest] : false
  : false;
