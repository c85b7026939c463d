import {
  type ComputedColumn,
  fixedBar,
  fixedNumber,
  table,
  type TableColumn,
  tableLines,
  type TableOptions,
  wrap,
} from "@platen/kit/fixfmt";
import { type Option, some } from "@platen/kit/option";
import { a, exactly } from "./_exact.ts";

interface Sale {
  item: string;
  count: number;
  price: Option<number>;
  on: Date;
}
const sales = a<Sale[]>();

table(sales, {
  columns: [
    { key: "item", wrap: true, paint: (text, row) => (exactly<Sale>()(row), text) },
    { key: "count", formatter: fixedBar({ size: 8, max: 10 }) },
    { header: "total", value: (row) => (exactly<Sale>()(row), row.count), precision: 2 },
  ],
  footer: (rows) => (exactly<readonly Sale[]>()(rows), { item: "Total", total: rows.length }),
  maxRows: 10,
});
table(sales, { footer: { on: "Total", price: 1, count: some(2), item: 3 } });
table(sales, { footer: a<Sale>() });
table(sales, { columns: [{ header: "n", value: (row) => row.count }], footer: { n: 1 } });
table<Sale>(sales, { columns: [{ header: "n", value: (row) => row.count }] });
exactly<IterableIterator<string>>()(tableLines(sales, { sample: 100, footer: { item: "end" } }));
exactly<string[]>()(wrap("text", 2, { ansi: false }));

// Options and columns can be kept in variables.
const computed: ComputedColumn<Sale> = { header: "n", value: (row) => row.count };
const options: TableOptions<Sale, "n"> = { columns: ["item", computed], footer: { n: 1 } };
table(sales, options);
tableLines(sales, options);
table<Sale, "n">(sales, options);
table<Sale>(sales, a<TableOptions<Sale>>());
export function show<Row extends object>(rows: Row[], options?: TableOptions<Row>): string[] {
  return [
    table(rows, options),
    table<Row>(rows, { ...options }),
    ...tableLines<Row>(rows, options),
  ];
}
export function listIds<Row extends { id: number }>(rows: Row[]): string {
  return table(rows, { columns: ["id", { header: "next", value: (row) => row.id + 1 }] });
}
table(a<({ k: "a"; x: number } | { k: "b"; y: string })[]>(), { columns: [{ key: "x" }, "y"] });
table(sales, { columns: ["item", computed], footer: { n: 1 } });
table(sales, a<TableOptions<{ item: string }>>());
exactly<keyof Sale>()(a<TableColumn<Sale>>().key);

table([["a", 1]], { footer: ["Total", 1] });
table([["a", 1]], { footer: { 1: 1 } });
table(a<Map<string, number>[]>(), {
  columns: ["a", { key: "b", formatter: fixedNumber() }, { header: "n", value: (row) => row.size }],
  footer: { a: 1 },
});
table(a<Map<number, number>[]>(), { columns: [2014], footer: new Map([[2014, 1]]) });

// @ts-expect-error: the row has no such property.
table(sales, { columns: [{ header: "x", value: (row) => row.cost }] });
// @ts-expect-error: a computed column needs a header.
table(sales, { columns: [{ value: (row: Sale) => row.count }] });
// @ts-expect-error: a column has a key or a value, and not both.
table(sales, { columns: [{ key: "item", header: "x", value: () => 1 }] });
// @ts-expect-error: no such option.
table(sales, { columns: [{ key: "item", warp: true }] });
// @ts-expect-error: paint returns text.
table(sales, { columns: [{ key: "item", paint: () => 1 }] });
// @ts-expect-error: no such column.
table(sales, { footer: { cost: 1 } });
// @ts-expect-error: no such header.
table(sales, { columns: [{ header: "n", value: (row) => row.count }], footer: { m: 1 } });
// @ts-expect-error: no such column.
table(sales, { footer: () => ({ cost: 1 }) });
// @ts-expect-error: a date does not belong under counts.
table(sales, { footer: { count: new Date() } });
// @ts-expect-error: only `tableLines` streams.
table(sales, { sample: 10 });
// @ts-expect-error: the map has no such key.
table(a<Map<"a", number>[]>(), { columns: ["b"] });

// A computed column's formatter is checked once the type of its values is named.
const price: ComputedColumn<Sale, Option<number>> = {
  header: "price",
  value: (row) => row.price,
  formatter: fixedNumber(),
};
table(sales, { columns: [price] });
export const item: ComputedColumn<Sale, string> = {
  header: "item",
  value: (row) => row.item,
  // @ts-expect-error: it takes numbers.
  formatter: fixedNumber(),
};

exactly<IterableIterator<string>>()(tableLines(a<{ n: number }[]>()));
exactly<IterableIterator<string>>()(tableLines(JSON.parse("[]")));
exactly<IterableIterator<string>>()(a<ReturnType<typeof tableLines>>());
exactly<AsyncIterableIterator<string>>()(tableLines(a<AsyncIterable<{ n: number }>>(), {
  columns: ["n", { header: "twice", value: (row) => row.n * 2 }],
  footer: { twice: 0 },
}));
// @ts-expect-error: the rows have no such key.
tableLines(a<AsyncIterable<{ n: number }>>(), { columns: ["m"] });
// @ts-expect-error: only tableLines takes async rows.
table(a<AsyncIterable<{ n: number }>>());
