// Reads a literal format in the type system. Each step consumes a whole specifier, and each
// recursion is a tail call, so a long format stays within the checker's limits.

/**
 * The arguments that a format takes, as a tuple. A format of type `string` takes any arguments. An
 * invalid format requires an impossible argument, whose type names the fault. For a union of
 * formats, the arguments must suit every member.
 */
export type FormatArguments<F extends string> =
  (F extends unknown
    ? (args: Record<never, never> extends Record<F, true> ? unknown[] : CollectArguments<F>) => void
    : never) extends (args: infer All extends unknown[]) => void ? All : never;

/**
 * `unknown` for a valid format. Otherwise, a type that rejects every string and names the fault.
 */
export type ValidFormat<F extends string> = FormatArguments<F> extends
  [{ readonly invalidFormat: infer Problem }] ? { readonly invalidFormat: Problem }
  : unknown;

/**
 * Walks the format. `Unnumbered` holds the types of unnumbered arguments, and `Numbered` a union of
 * `[number, type]` pairs.
 *
 * @internal
 */
export type CollectArguments<
  F extends string,
  Unnumbered extends unknown[] = [],
  Numbered = never,
> = F extends `${string}%${infer Rest}`
  ? Rest extends `%${infer After}` ? CollectArguments<After, Unnumbered, Numbered>
  : ReadSpecifier<Rest> extends [infer Uses extends ArgumentUse[], infer After extends string]
    ? Uses[number][0] extends ""
      ? CollectArguments<After, [...Unnumbered, ...TypesOf<Uses>], Numbered>
    : CollectArguments<After, Unnumbered, Numbered | Uses[number]>
  : Invalid<ReadSpecifier<Rest>>
  : [Numbered] extends [never] ? Unnumbered
  : [Unnumbered, Extract<Numbered, ["", unknown]>] extends [[], never] ? InOrder<Numbered>
  : Invalid<"numbered and unnumbered arguments are mixed">;

/** One use of an argument: its number, or "" for the next one, and the type that it must have. */
type ArgumentUse = [number: string, type: unknown];

type TypesOf<Uses extends ArgumentUse[]> = { [K in keyof Uses]: Uses[K][1] };

type Invalid<Problem> = [invalidFormat: { readonly invalidFormat: Problem } & InvalidFormat];

declare const invalid: unique symbol;
interface InvalidFormat {
  readonly [invalid]: never;
}

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
type Flag = "-" | "+" | " " | "0" | "'" | "#";
type Length = "h" | "l" | "z" | "j" | "t";

interface ArgumentTypes
  extends
    Record<"d" | "i" | "u" | "x" | "X" | "o" | "b" | "p", number | bigint>,
    Record<"f" | "F" | "e" | "E" | "g" | "G" | "a" | "A", number> {
  s: unknown;
  c: number | string;
}

/** Splits `S` after its leading run of `Chars`. */
type SplitRun<S extends string, Chars extends string, Run extends string = ""> = S extends
  `${infer C extends Chars}${infer Rest}` ? SplitRun<Rest, Chars, `${Run}${C}`>
  : [run: Run, rest: S];

/** Splits off a leading "n$". */
type ReadNumber<S extends string> = SplitRun<S, Digit> extends
  [infer N extends `${Digit}${string}`, `$${infer Rest}`] ? [number: N, rest: Rest]
  : [number: "", rest: S];

/** Reads a width or a precision: digits, "*" or "*n$". */
type ReadAmount<S extends string> = S extends `*${infer Rest}`
  ? [uses: [[ReadNumber<Rest>[0], number]], rest: ReadNumber<Rest>[1]]
  : SplitRun<S, Digit>[0] extends infer N extends string
    ? IsTooLarge<N> extends true ? "a width or precision is above 1000000"
    : [uses: [], rest: SplitRun<S, Digit>[1]]
  : never;

type IsTooLarge<N extends string, Count extends unknown[] = []> = N extends "" | "1000000" ? false
  : Count["length"] extends 6 ? true
  : N extends `${infer First}${infer Rest}`
    ? IsTooLarge<Rest, [First, Count] extends ["0", []] ? [] : [...Count, First]>
  : false;

type ReadPrecision<S extends string> = S extends `.${infer Rest}` ? ReadAmount<Rest> : [[], S];

type SkipLength<S extends string> = S extends `${"hh" | "ll"}${infer Rest}` ? Rest
  : S extends `${Length}${infer Rest}` ? Rest
  : S;

type Has<Flags, F extends string> = Flags extends `${string}${F}${string}` ? true : false;

/** Reads what follows a "%": the uses and the rest of the format, or else what is wrong. */
type ReadSpecifier<S extends string> = ReadNumber<S> extends
  [infer N extends string, infer AfterNumber extends string]
  ? SplitRun<AfterNumber, Flag> extends [infer Flags, infer AfterFlags extends string]
    ? Has<Flags, "+"> | Has<Flags, " "> extends true ? `flags "+" and " " conflict`
    : Has<Flags, "-"> | Has<Flags, "0"> extends true ? `flags "-" and "0" conflict`
    : ReadAmount<AfterFlags> extends
      [infer Width extends ArgumentUse[], infer AfterWidth extends string]
      ? ReadPrecision<AfterWidth> extends
        [infer Precision extends ArgumentUse[], infer Rest extends string]
        ? ReadType<SkipLength<Rest>, N, Flags, [...Width, ...Precision]>
      : ReadPrecision<AfterWidth>
    : ReadAmount<AfterFlags>
  : never
  : never;

type ReadType<S extends string, N, Flags, Stars extends ArgumentUse[]> = S extends
  `${infer Type}${infer Rest}`
  ? [Has<Flags, "'">, Has<"diufFgG", Type>] extends [true, false]
    ? `flag "'" does not apply to type "${Type}"`
  : Type extends keyof ArgumentTypes ? [[...Stars, [N, ArgumentTypes[Type]]], Rest]
  : Type extends "%" ? [Stars, Rest]
  : `type "${Type}" is not supported`
  : "a specifier has no type";

/** Lists numbered arguments by number. One that is used twice must suit both uses. */
type InOrder<Uses, Done extends unknown[] = []> = [Uses] extends [never] ? Done
  : Extract<Uses, [`0${string}`, unknown]> extends never
    ? `${[...Done, unknown]["length"] & number}` extends infer N
      ? InOrder<Exclude<Uses, [N, unknown]>, [...Done, AllOf<Extract<Uses, [N, unknown]>>]>
    : never
  : Invalid<"arguments count from 1">;

type AllOf<Uses> = [Uses] extends [never] ? unknown
  : (Uses extends ArgumentUse ? (value: Uses[1]) => void : never) extends (value: infer T) => void
    ? T
  : never;
