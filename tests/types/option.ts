import {
  allSome,
  compact,
  firstSome,
  gen,
  lift,
  lookup,
  need,
  type None,
  none,
  type Option,
  option,
  sentinel,
  type Some,
  some,
  toOption,
  toPlain,
} from "@platen/kit/option";
import { a, exactly } from "./_exact.ts";

const number = a<Option<number>>();
if (number.isSome()) exactly<number>()(number.value);
else exactly<None>()(number);
if (number.isNone()) exactly<None>()(number);
else exactly<Some<number>>()(number);
// @ts-expect-error: the value needs a check first.
number.value;

exactly<Option<string>>()(number.map(String));
exactly<Option<string>>()(number.flatMap((n) => n > 0 ? some("a") : none()));
exactly<Option<number>>()(some(number).flatten());
exactly<Option<string>>()(a<Option<string | number>>().filter((x) => typeof x === "string"));
exactly<number | null>()(number.getOr(null));
exactly<number>()(number.getOr(0));
exactly<Option<number | string>>()(number.or(some("a")));
exactly<number | string>()(number.match({ some: (n) => n, none: () => a<string>() }));
exactly<Option<string>>()(a<Option<{ b?: { c: string | null } }>>().prop("b").prop("c"));
exactly<number[]>()([...number]);
exactly<Option<string>>()(option(a<string | null | undefined>()));
exactly<Option<number>>()(toOption(a<number | null | Option<number>>()));
exactly<Option<number>>()(lift((text: string) => text.codePointAt(0))("a"));
exactly<Option<[number, string]>>()(allSome([number, () => some("a")]));
exactly<Option<number[]>>()(allSome(a<readonly Option<number>[]>()));
exactly<Option<number | string>>()(firstSome([number, () => some("a")]));
exactly<number[]>()(compact([number, none()]));
exactly<Option<Date>>()(lookup(a<ReadonlyMap<string, Date>>(), "k"));
exactly<Option<Date>>()(lookup(a<readonly Date[]>(), 0));
exactly<Option<string>>()(lookup("text", 0));
exactly<Option<number>>()(lookup({ a: 1, b: "" }, "a"));
exactly<Option<number>>()(lookup(a<Record<string, number>>(), "any"));
exactly<Option<number>>()(sentinel(-1).decode(3));
exactly<Option<string>>()(gen(function* () {
  return (yield* need(number)).toFixed();
}));

number.unpack({ n: 0 }, "n");
// @ts-expect-error: the target holds another type.
number.unpack({ n: "" }, "n");
// @ts-expect-error: flatMap needs an option.
number.flatMap((n) => n);
// @ts-expect-error: an option is immutable.
a<Some<number>>().value = 1;
// @ts-expect-error: the key has the wrong type.
lookup(new Map([["a", 1]]), 1);

// A union of options, as in a tokenizer.
const either = a<Option<number> | Option<string>>();
if (either.isSome()) exactly<number | string>()(either.value);
exactly<number | string>()(either.get());
exactly<Option<boolean>>()(either.map((value) => value === ""));
exactly<(number | string)[]>()(compact([number, some("a")]));
type Token = { kind: "number"; n: number } | { kind: "name"; name: string };
export function token(): Option<Token> {
  return number.flatMap((n) =>
    n > 0 ? number.map((n) => ({ kind: "number", n })) : some({ kind: "name", name: "" })
  );
}

// Generic code.
export function pairUp<T>(value: Option<T>, fallback: T): [T, T[]] {
  return [value.filter(Boolean).getOr(fallback), value.map((item) => [item]).or(some([])).get()];
}
export function field<R extends object, K extends keyof R>(record: R, key: K): boolean {
  return lookup(record, key).isSome();
}
export function orNone<T>(value: T | Option<T> | null | undefined): Option<T> {
  return toOption(value);
}
export function orElse<T extends string>(value: T | undefined, fallback: T): T {
  return toOption(value).getOr(fallback);
}
export function notAnything<T>(value: T): Option<string> {
  // @ts-expect-error: a `T` need not be a string.
  return toOption(value);
}
exactly<Option<number>[]>()([1, number, null].map(toOption));
exactly<Option<number | string>>()(toOption(either));
exactly<Option<unknown>>()(toOption(a<Option<unknown>>()));

exactly<{ user: string | undefined; day: Date; sizes: (number | undefined)[] }>()(
  toPlain(a<{ user: Option<string>; day: Date; sizes: readonly Option<number>[] }>()),
);
exactly<[1 | undefined, { b?: "b" | null }]>()(
  toPlain(a<readonly [Option<Option<1>>, { b?: Option<"b"> | null }]>()),
);
exactly<Map<string, Option<number>>>()(toPlain(a<Map<string, Option<number>>>()));
exactly<{ bytes: Uint8Array; id: string & { brand: 1 }; rest: unknown }>()(
  toPlain(a<{ bytes: Uint8Array; id: string & { brand: 1 }; rest: unknown }>()),
);
type Tree = { size: Option<number>; children: Tree[] };
exactly<number | undefined>()(toPlain(a<Tree>()).children[0].children[0].size);
type Json = string | Json[] | { [key: string]: Json };
toPlain(a<Json>()) satisfies Json;
