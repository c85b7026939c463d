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
