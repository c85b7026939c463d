import type { Option } from "@platen/kit/option";
import * as seq from "@platen/kit/seq";
import { a, exactly } from "./_exact.ts";

const numbers = a<readonly number[]>();
const mixed = a<readonly (string | number)[]>();
const floats = new Float64Array(1);

exactly<[number, string][]>()(seq.zip(numbers, "ab"));
exactly<[number, string, bigint][]>()(seq.zip(floats, ["a"], new BigInt64Array()));
exactly<[number[], string[]]>()(seq.unzip([[1, "a"]]));
exactly<string[]>()(seq.filter(mixed, (x) => typeof x === "string"));
exactly<Option<number>>()(seq.find(mixed, (x) => typeof x === "number"));
exactly<string>()(seq.filter("abc", (char) => char.toUpperCase() === char));
exactly<string>()(seq.slice("abc", 1));
exactly<typeof floats>()(seq.slice(floats, 1));
exactly<typeof floats>()(seq.filter(floats, (n) => n > 0));
exactly<number[]>()(seq.slice(numbers));
exactly<number[]>()(seq.copy(numbers));
exactly<Map<string, number>>()(seq.copy(a<ReadonlyMap<string, number>>()));
exactly<(number | string)[]>()(seq.concat(numbers, "ab"));
exactly<string>()(seq.get("abc", 0));
exactly<string[]>()(seq.map(floats, (n) => n.toFixed()));
exactly<string>()(seq.foldl(numbers, (text, n) => text + n, ""));
exactly<number[]>()(seq.lscan("ab", (total, char) => total + char.length, 0));
exactly<Option<[min: number, max: number]>>()(seq.minMax(numbers));
exactly<{ n: number }[]>()(seq.sorted([{ n: 1 }], (row) => [-row.n, "tie"]));
exactly<typeof floats>()(seq.sort(floats, (n) => -n));
exactly<[bigint, number, boolean, Date, null]>()(
  seq.fromFormat("IibOn", 1, 2, true, new Date(), 0),
);
exactly<[string, string[]]>()(seq.mapLiterals(a<[number, number[]]>(), (n) => n.toFixed()));
exactly<[string, number[]]>()(seq.mapLiterals(a<[number, number[]]>(), String, { nested: false }));
exactly<seq.FixedArray<number>>()(seq.slice(seq.fixedArray(numbers)));
exactly<number[]>()(seq.slice([1]));
seq.distribute(numbers, 2);
seq.deduplicate(numbers, { key: (n) => n % 2 });
seq.extend([1], numbers);
seq.set(seq.fixedArray(numbers), 0, 1);
seq.apply([1, 2], (n) => n * 2);

// @ts-expect-error: a readonly array cannot grow.
seq.append(numbers, 1);
// @ts-expect-error: nor be set.
seq.set(numbers, 0, 1);
// @ts-expect-error: nor be sorted in place.
seq.sort(numbers);
// @ts-expect-error: a fixed array cannot grow.
seq.append(seq.fixedArray([1]), 2);
// @ts-expect-error: a string cannot be set.
seq.set("a", 0, "b");
// @ts-expect-error: the wrong item.
seq.insertAt([1], 0, "a");
// @ts-expect-error: objects need a key.
seq.sorted([{ n: 1 }]);
// @ts-expect-error: the wrong value for its letter.
seq.fromFormat("ib", 1, 1);
// @ts-expect-error: an unknown letter.
seq.fromFormat("z", 1);

// Sort keys.
const rows = a<{ name: string; size: number | null; seen: Option<Date> }[]>();
seq.sorted(rows, (row) => [seq.descending(row.name), row.size, seq.descending(row.seen)]);
seq.sorted(rows, (row) => seq.descending([row.name, row.seen]));
seq.maxIndex(rows, (row) => row.seen.map((date) => [date, row.name]));
exactly<(string | undefined)[]>()(seq.sorted(a<(string | undefined)[]>(), seq.descending));
// @ts-expect-error: an object has no order, in either direction.
seq.descending(rows[0]);
// @ts-expect-error: nor if it has a `key`.
seq.sorted([{ key: 1 }]);
// @ts-expect-error: nor in an option.
seq.sorted(a<Option<{ n: number }>[]>());
// @ts-expect-error: an array of parts is flat.
seq.sorted(rows, (row) => [seq.descending([row.name])]);

// Generic code.
export function snapshot<C extends object>(container: C): C {
  return seq.copy(container);
}
export function withItem<T, C extends readonly T[]>(items: C, item: T): T[] {
  const result = seq.copy<readonly T[]>(items);
  return seq.append(result, item);
}
export function copies<K, V>(map: ReadonlyMap<K, V>, set: ReadonlySet<V>): [Map<K, V>, Set<V>] {
  return [seq.copy(map), seq.copy(set)];
}
export function writable<C extends readonly number[]>(items: C): number[] {
  return seq.copy(items);
}
export function notAnything<C extends object>(container: C): string {
  // @ts-expect-error: a copy of an object is no string.
  return seq.copy(container);
}
exactly<number[][]>()([numbers].map(seq.copy));
exactly<[1, "a"]>()(seq.copy(a<readonly [1, "a"]>()));

// A `SortKey` is never missing or wrapped, so a caller's own code can compare and print it.
exactly<seq.Scalar | readonly seq.Scalar[]>()(a<seq.SortKey>());
exactly<number[]>()(seq.sorted(numbers, a<(n: number) => seq.SortKey>()));
exactly<number[]>()(seq.sorted(numbers, (n): seq.Sortable => [seq.descending(n), null]));
