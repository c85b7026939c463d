// Writes a fixed-width payment file (a header, details and a trailer), and reads it back.
//
//     deno run --allow-read --allow-write examples/payments.ts FILE

import { fixedDate, fixedNumber, fixedString, recordLayout, table } from "@platen/kit/fixfmt";
import { println } from "@platen/kit/format";
import { iter } from "@platen/kit/iter";
import { openFile } from "@platen/kit/streams";

const kind = fixedString({ size: 1 });
const money = {
  formatter: fixedNumber({ size: 8, precision: 2, pad: "0", sign: "none" }),
  impliedPoint: true,
} as const;

const header = recordLayout({
  kind,
  date: fixedDate({ separator: "" }),
  sender: fixedString({ size: 16 }),
});
const detail = recordLayout({
  kind,
  account: fixedNumber({ size: 8, pad: "0", sign: "none" }),
  payee: { formatter: fixedString({ size: 16 }), gap: 1 },
  amount: money,
  note: { formatter: fixedString({ size: 12 }), optional: true },
});
const trailer = recordLayout({
  kind,
  count: fixedNumber({ size: 4, pad: "0", sign: "none" }),
  total: money,
});

const payments = [
  { account: 31415926, payee: "Café Zoë", amount: 1250.5, note: "INV-2041" },
  { account: 2718, payee: "Ink & Paper Ltd", amount: 0.07 },
  { account: 16180339, payee: "東京活字", amount: 98000 },
];

/** Adds in cents, which are exact. */
function totalOf(rows: readonly { amount: number }[]): number {
  return iter(rows).map((row) => Math.round(row.amount * 100)).sum() / 100;
}

function write(path: string): void {
  using file = openFile(path, { mode: "write" });
  file.writeLine(
    header.format({ kind: "H", date: new Date("2025-03-31"), sender: "Platen Press" }),
  );
  for (const payment of payments) file.writeLine(detail.format({ kind: "D", ...payment }));
  file.writeLine(trailer.format({ kind: "T", count: payments.length, total: totalOf(payments) }));
}

function read(path: string): void {
  using file = openFile(path);
  const lines = [...file.lines()];
  const { sender, date } = header.parse(lines[0]);
  const rows = lines.slice(1, -1).map(detail.parse);
  const { count, total } = trailer.parse(lines[lines.length - 1]);
  if (count !== rows.length || total !== totalOf(rows)) {
    throw new Error("The trailer does not match");
  }
  println(`${sender}, ${fixedDate()(date)}: ${count} payments, ${total} in all`);
  println(table(rows, { columns: ["account", "payee", "amount", "note"] }));
}

if (Deno.args.length !== 1) {
  console.error("usage: payments.ts FILE");
  Deno.exit(2);
}
write(Deno.args[0]);
read(Deno.args[0]);
