// Each function of `seq` that es-toolkit also has.

import * as seq from "@platen/kit/seq";
import * as toolkit from "npm:es-toolkit@1.54.0";
import { amount, compare, random, times, word } from "../_harness.ts";

const ids = times(10_000, () => Math.floor(random() * 5000));
const names = times(10_000, word);
const rows = times(10_000, (i) => ({ id: ids[i], price: amount(), tags: [names[i]] }));
const pairs = seq.zip(ids, names);
const lists = times(10_000, (i) => ids.slice(i, i + 3));
const record = Object.fromEntries(pairs.slice(0, 20).map(([id, name]) => [name, id]));

const priceOf = (row: typeof rows[0]): number => row.price;

const twins: Record<string, [ours: () => unknown, theirs: () => unknown]> = {
  concat: [() => seq.concat(ids, ids), () => toolkit.flatten([ids, ids])],
  copy: [() => seq.copy(rows), () => toolkit.clone(rows)],
  "copy of a record": [() => seq.copy(record), () => toolkit.clone(record)],
  deduplicate: [() => seq.deduplicate(ids), () => toolkit.uniq(ids)],
  "deduplicate by key": [
    () => seq.deduplicate(rows, { key: (row) => row.id }),
    () => toolkit.uniqBy(rows, (row) => row.id),
  ],
  deepCopy: [() => seq.deepCopy(rows), () => toolkit.cloneDeep(rows)],
  distribute: [() => seq.distribute(ids, 100), () => toolkit.chunk(ids, 100)],
  first: [
    () => lists.map((list) => seq.first(list).get()),
    () => lists.map((list) => toolkit.head(list)),
  ],
  last: [
    () => lists.map((list) => seq.last(list).get()),
    () => lists.map((list) => toolkit.last(list)),
  ],
  keepIf: [() => seq.keepIf([...ids], (id) => id % 2), () => {
    const kept = [...ids];
    toolkit.remove(kept, (id) => id % 2 === 0);
    return kept;
  }],
  maxIndex: [
    () => rows[seq.maxIndex(rows, priceOf).get()],
    () => toolkit.maxBy(rows, priceOf),
  ],
  minIndex: [
    () => rows[seq.minIndex(rows, priceOf).get()],
    () => toolkit.minBy(rows, priceOf),
  ],
  repeat: [() => seq.repeat(7, ids.length), () => toolkit.fill(Array(ids.length), 7)],
  slice: [() => seq.slice(ids, 100), () => toolkit.drop(ids, 100)],
  "sorted by text": [
    () => seq.sorted(rows, (row) => row.tags[0]),
    () => toolkit.sortBy(rows, [(row) => row.tags[0]]),
  ],
  unzip: [() => seq.unzip(pairs), () => toolkit.unzip(pairs)],
  zip: [() => seq.zip(ids, names), () => toolkit.zip(ids, names)],
};

for (const [name, [platen, theirs]] of Object.entries(twins)) {
  await compare(`seq.${name}`, { platen, "es-toolkit": theirs });
}
