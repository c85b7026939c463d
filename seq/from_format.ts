import { checkInteger, checkType, outOfRange, show, wrongType } from "../_internal/check.ts";

/**
 * For each letter of {@linkcode fromFormat}, the type that it accepts and the type that it returns.
 */
export interface FormatLetters {
  /** An integer of 64 bits. */
  I: [takes: number | bigint, gives: bigint];
  /** An integer of 32 bits. */
  i: [takes: number, gives: number];
  /** A float. */
  f: [takes: number, gives: number];
  /** A float. */
  F: [takes: number, gives: number];
  /** A boolean. */
  b: [takes: boolean, gives: boolean];
  /** A byte. */
  B: [takes: number, gives: number];
  /** Any value, as it is. */
  o: [takes: unknown, gives: unknown];
  /** Any value, as it is. */
  O: [takes: unknown, gives: unknown];
  /** `null`, whatever the value. */
  n: [takes: unknown, gives: null];
}

/** The tuple that the letters of `F` take (`Side` 0), or give (`Side` 1) for the values `V`. */
export type LetterTypes<F extends string, Side extends 0 | 1, V = [], Done extends unknown[] = []> =
  string extends F ? unknown[]
    : F extends `${infer Letter}${infer Rest}`
      ? Letter extends keyof FormatLetters ? LetterTypes<Rest, Side, V, [
          ...Done,
          [Letter, Side] extends ["o" | "O", 1] ? V[Done["length"] & keyof V]
            : FormatLetters[Letter][Side],
        ]>
      : never
    : Done;

const ACTION = "make a sequence from a format";

function toInt64(name: string, value: unknown): bigint {
  if (typeof value === "number") checkInteger(ACTION, name, value);
  else if (typeof value !== "bigint") throw wrongType(ACTION, name, "a number or a bigint", value);
  const integer = BigInt(value);
  if (BigInt.asIntN(64, integer) === integer) return integer;
  throw outOfRange(ACTION, name, "an integer of 64 bits", value);
}

function convert(letter: string, value: unknown, index: number): unknown {
  const name = `value ${index + 1}`;
  if (letter === "n") return null;
  if (letter === "I") return toInt64(name, value);
  if (letter === "i") checkInteger(ACTION, name, value, -(2 ** 31), 2 ** 31 - 1);
  if (letter === "B") checkInteger(ACTION, name, value, 0, 255);
  if (letter === "b") checkType(ACTION, name, value, "boolean");
  if (letter === "f" || letter === "F") checkType(ACTION, name, value, "number");
  return value;
}

/**
 * A tuple of `values`, each checked against its letter in `format`: see {@linkcode FormatLetters}.
 *
 * @throws {SyntaxError} If the format has an unknown letter.
 *
 * @example
 * ```ts
 * import { fromFormat } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fromFormat("IbOn", 7, true, "text", 0), [7n, true, "text", null]);
 * ```
 */
export function fromFormat<F extends string, V extends LetterTypes<F, 0>>(
  format: F,
  ...values: V
): LetterTypes<F, 1, V>;
export function fromFormat(format: string, ...values: unknown[]): unknown[] {
  checkType(ACTION, "format", format, "string");
  const unknown = /[^IifFbBoOn]/u.exec(format);
  if (unknown) {
    const problem = `letter ${show(unknown[0])} is unknown at offset ${unknown.index}`;
    throw new SyntaxError(`Cannot read format ${show(format)}: ${problem}`);
  }
  if (values.length !== format.length) {
    throw wrongType(ACTION, "the number of values", `${format.length}`, values.length);
  }
  return values.map((value, index) => convert(format[index], value, index));
}
