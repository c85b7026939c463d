import { field, fixedNumber, fixedString, recordLayout } from "@platen/kit/fixfmt";
import { parse, stringify } from "npm:@evologi/fixed-width@1.1.0";
import { amount, compare, random, times, word } from "../_harness.ts";
import "../_used_process.ts";

const rows = times(10_000, () => ({
  id: Math.floor(random() * 1e7),
  name: word(),
  city: word(),
  amount: Math.round(amount() * 100) / 100,
}));

const options: Parameters<typeof parse>[1] = {
  eol: "\n",
  eof: false,
  fields: [
    { property: "id", width: 8, align: "right", cast: Number },
    { property: "name", width: 16 },
    { property: "city", width: 14 },
    {
      property: "amount",
      width: 10,
      align: "right",
      cast: Number,
      stringify: (value: number) => value.toFixed(2),
    },
  ],
};

// Each contender goes from the text of a whole file to its records, or back.
const text = stringify(rows, options);

const layouts = {
  fields: recordLayout({
    id: field.number(8),
    name: field.text(16),
    city: field.text(14),
    amount: field.number(10, { precision: 2 }),
  }),
  formatters: recordLayout({
    id: fixedNumber({ size: 7 }),
    name: fixedString({ size: 16 }),
    city: fixedString({ size: 14 }),
    amount: fixedNumber({ size: 6, precision: 2 }),
  }),
};

for (const [kind, layout] of Object.entries(layouts)) {
  await compare(`read records of ${kind}`, {
    platen: () => text.split("\n").map(layout.parse),
    "@evologi/fixed-width": () => parse(text, options),
  });
  await compare(`write records of ${kind}`, {
    platen: () => rows.map(layout.format).join("\n"),
    "@evologi/fixed-width": () => stringify(rows, options),
  });
}
