import {
  chain,
  count,
  END,
  entries,
  enumerate,
  type Iter,
  iter,
  newIterator,
  values,
  zip,
} from "@platen/kit/iter";
import type { Option } from "@platen/kit/option";
import { a, exactly } from "./_exact.ts";

const mixed = iter(a<readonly (string | number)[]>());

exactly<Iter<string>>()(mixed.filter((x) => typeof x === "string"));
exactly<Iter<number>>()(mixed.takeWhile((x) => typeof x === "number"));
exactly<Option<string>>()(mixed.find((x) => typeof x === "string"));
exactly<Iter<[string, number, boolean]>>()(zip("ab", count(), [true]));
exactly<Iter<[number, string]>>()(count().zip("ab"));
exactly<Iter<number | string>>()(count().chain("ab"));
exactly<Iter<number | string>>()(chain(["ab", [1]]));
exactly<Iter<[index: number, item: string]>>()(enumerate("ab"));
exactly<Iter<[item: string, index: number]>>()(enumerate("ab", { invert: true }));
exactly<Iter<Date>>()(count().flatMap(() => a<Option<Date>>()));
exactly<Iter<[Date, number]>>()(entries(a<ReadonlyMap<Date, number>>()));
exactly<Iter<number | string>>()(values({ a: 1, b: "" }));
exactly<Iter<number>>()(newIterator(() => {}, (data) => data.n > 0 ? data.n-- : END, { n: 1 }));
exactly<string>()(count().reduce((text, n) => text + n, ""));

// @ts-expect-error: only numbers have a sum.
mixed.sum();
