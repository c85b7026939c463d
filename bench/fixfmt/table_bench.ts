import { table } from "@platen/kit/fixfmt";
import CliTable from "npm:cli-table3@0.6.5";
import { getBorderCharacters, table as peerTable } from "npm:table@6.10.4";
import { amount, compareText, pick, random, times, word } from "../_harness.ts";

const rows = times(3000, (id) => ({
  id,
  name: word(),
  city: pick(["東京", "Zürich", "São Paulo", "서울"]) + " " + word(),
  price: Math.round(amount() * 100) / 100,
  stock: random() < 0.5,
}));

type Rows = typeof rows;
const HEADERS = Object.keys(rows[0]);
const ALIGNS = ["right", "left", "left", "right", "left"] as const;
const cellsOf = (rows: Rows): string[][] =>
  rows.map((
    row,
  ) => [`${row.id}`, row.name, row.city, row.price.toFixed(2), row.stock ? "True" : "False"]);

compareText("table", [rows], {
  platen: (rows) => table(rows, { style: "box" }),
  table: (rows) =>
    peerTable([HEADERS, ...cellsOf(rows)], {
      border: getBorderCharacters("norc"),
      columns: ALIGNS.map((alignment) => ({ alignment })),
      drawHorizontalLine: (index, count) => index <= 1 || index === count,
    }).trimEnd(),
  "cli-table3"(rows) {
    const style = { head: [], border: [], compact: true };
    const peer = new CliTable({ head: HEADERS, colAligns: [...ALIGNS], style });
    for (const cells of cellsOf(rows)) peer.push(cells);
    return peer.toString();
  },
});
