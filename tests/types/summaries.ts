import { type AsyncIter, type Iter, iter, type Statistic, type Statistics } from "@platen/kit/iter";
import { none, type Option, some } from "@platen/kit/option";
import { a, exactly } from "./_exact.ts";

interface Hit {
  day: Date;
  host: string;
  status: number;
  bytes: Option<number>;
  agent: Option<string>;
  took?: number;
  id: bigint;
  headers: Record<string, string>;
}
const hits = a<Iter<Hit>>();
const asyncHits = a<AsyncIter<Hit>>();

exactly<{
  all: number;
  errors: number;
  bytes: number;
  mean: Option<number>;
  p95: Option<number>;
  firstDay: Option<Date>;
  most: Option<number>;
  agent: Option<string>;
  headers: Option<Record<string, string>>;
  clients: number;
  hosts: string[];
}>()(hits.summarize((of) => ({
  all: of.count(),
  errors: of.count((hit) => hit.status >= 400),
  bytes: of.sum("bytes"),
  mean: of.mean("took"),
  p95: of.quantile((hit) => hit.status / 2, 0.95),
  firstDay: of.min("day"),
  most: of.max((hit) => hit.bytes),
  agent: of.first("agent"),
  headers: of.last("headers"),
  clients: of.distinct((hit) => [hit.host, hit.agent]),
  hosts: of.reduce((): string[] => [], (hosts, hit) => [...hosts, hit.host]),
})));

// Each way to give keys.
exactly<{ host: string; n: number }[]>()(hits.summarizeBy("host", (of) => ({ n: of.count() })));
exactly<Promise<{ day: Date; status: number; n: number }[]>>()(
  asyncHits.summarizeBy(["day", "status"], (of) => ({ n: of.count() })),
);
exactly<{ hour: number; code: number; count: number }[]>()(
  hits.tally({ hour: (hit) => hit.day.getUTCHours(), code: "status" }),
);
exactly<{ key: string; count: number }[]>()(hits.tally((hit) => hit.host.toLowerCase()));
exactly<Promise<{ agent: Option<string>; count: number }[]>>()(asyncHits.tally("agent"));
exactly<{ took: number | undefined; count: number }[]>()(hits.tally("took"));
exactly<{ key: string; count: number }[]>()(iter(["a"]).tally());

// Statistics nest, and can be shared or made by a function.
const totals = (of: Statistics<Hit>) => ({ requests: of.count(), bytes: of.sum("bytes") });
exactly<Statistic<number>>()(totals(a()).bytes);
exactly<
  Promise<{
    requests: number;
    bytes: number;
    days: { day: Date; hosts: { host: string; requests: number; bytes: number }[] }[];
  }>
>()(asyncHits.summarize((of) => ({
  ...totals(of),
  days: of.by("day", { hosts: of.by("host", totals(of)) }),
})));

// Parsed JSON has any field, and a union has the fields that its members share.
// deno-lint-ignore no-explicit-any
a<Iter<any>>().summarizeBy("level", (of) => ({ took: of.sum("took") }))[0].level.toUpperCase();
exactly<{ level: string; count: number }[]>()(a<Iter<Record<string, string>>>().tally("level"));
type Event = { kind: "a"; size: number } | { kind: "b" };
exactly<{ kind: "a" | "b"; count: number }[]>()(a<Iter<Event>>().tally("kind"));
// @ts-expect-error: only one kind has it.
a<Iter<Event>>().sum("size");

exactly<number>()(hits.sum("bytes"));
exactly<Promise<number>>()(asyncHits.sum((hit) => Promise.resolve(hit.took)));
exactly<number>()(hits.count((hit) => hit.status === 200));
exactly<Hit[]>()(hits.sorted((hit) => [hit.day, hit.host]));
exactly<Promise<Option<Hit>>>()(asyncHits.max((hit) => hit.bytes));
exactly<Option<string>>()(iter(["a"]).min());

// The deprecated overloads give what the others do.
exactly<Map<Date, number>>()(hits.countBy((hit) => hit.day));
exactly<Promise<Map<Option<string>, Hit[]>>>()(asyncHits.groupBy((hit) => hit.agent));
exactly<Map<string, number>>()(hits.countBy((hit) => hit.host));
export function generic<K>(keyOf: (hit: Hit) => K): [Map<K, K[]>, Promise<Map<K, K[]>>] {
  return [
    hits.aggregate((hit) => keyOf(hit), (key) => [key], (keys) => keys),
    asyncHits.aggregate((hit) => keyOf(hit), (key) => [key], (keys) => keys),
  ];
}

// A pipeline of a subtype still passes for one of its supertype.
exactly<Iter<{ host: string }>>()(a<(items: Iter<{ host: string }>) => typeof items>()(hits));
a<(items: AsyncIter<unknown>) => void>()(asyncHits);

// @ts-expect-error: a misspelt key.
hits.tally("hots");
// @ts-expect-error: a misspelt key among several.
hits.summarizeBy(["day", "stats"], (of) => ({ n: of.count() }));
// @ts-expect-error: a misspelt key in an object.
hits.tally({ code: "stats" });
// @ts-expect-error: a misspelt value.
hits.summarize((of) => ({ n: of.sum("byts") }));
// @ts-expect-error: the sum of text.
hits.summarize((of) => ({ n: of.sum("host") }));
// @ts-expect-error: the sum of bigints.
hits.summarize((of) => ({ n: of.mean("id") }));
// @ts-expect-error: an object is no key.
hits.tally("headers");
// @ts-expect-error: nor is a whole record.
hits.tally();
// @ts-expect-error: an object has no order.
hits.summarize((of) => ({ n: of.max("headers") }));
// @ts-expect-error: a statistic does not wait.
asyncHits.summarize((of) => ({ n: of.sum((hit) => Promise.resolve(hit.status)) }));
// @ts-expect-error: nor does a key.
asyncHits.tally((hit) => Promise.resolve(hit.host));
// @ts-expect-error: not a statistic.
hits.summarize((of) => ({ n: of.count }));
// @ts-expect-error: records have no order of their own.
hits.max();
// @ts-expect-error: nor a sum.
hits.sum();

exactly<{ most: Option<number> }>()(
  hits.summarize((of) => ({ most: of.max((hit) => hit.took ? some(hit.took) : none()) })),
);
exactly<number | undefined>()(
  hits.summarize((of) => ({ n: of.count(), ...(a<boolean>() ? { sum: of.sum("bytes") } : {}) }))
    .sum,
);

// The methods that have a deprecated overload can still be called on a union.
type Left = { key: string; x: number };
type Right = { key: string; y: number };
const either = a<Iter<Left> | Iter<Right>>();
const eitherAsync = a<AsyncIter<Left> | AsyncIter<Right>>();
const eitherKind = a<Iter<number> | AsyncIter<number>>();
exactly<Map<string, number>>()(either.countBy((row) => row.key));
exactly<Map<string, (Left | Right)[]>>()(either.groupBy((row) => row.key));
exactly<Map<string, number>>()(either.aggregate((row) => row.key, () => 0, (n) => n + 1));
exactly<Map<string, number>>()(await eitherAsync.countBy((row) => Promise.resolve(row.key)));
exactly<Map<string, number>>()(
  await eitherAsync.aggregate((row) => row.key, () => 0, (n) => Promise.resolve(n + 1)),
);
exactly<Map<number, number>>()(await eitherKind.countBy((n) => n % 2));
exactly<Map<number, number[]>>()(await eitherKind.groupBy((n) => n % 2));
// @ts-expect-error: an `Iter` does not wait.
hits.aggregate((hit) => hit.host, () => 0, (n) => Promise.resolve(n + 1));
