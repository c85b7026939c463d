// Writes sample.ach, for `payments.ts --write`.

import { sprintf } from "@platen/kit/format";
import { openFile } from "@platen/kit/streams";
import { addEntry, nacha, noTotals } from "./nacha.ts";

/** A payroll, with made-up banks and people: one debit that pays for three credits. */
// deno-fmt-ignore
const PAYROLL = [
  { code: 27, bank: 12345678, checkDigit: 0, account: "100200", cents: 612057, name: "Platen Press" },
  { code: 22, bank: 1234567, checkDigit: 2, account: "31415926", cents: 250000, name: "Ada Quoin" },
  { code: 32, bank: 98765432, checkDigit: 0, account: "2718-28", cents: 187550, name: "Em Pica" },
  { code: 22, bank: 98765432, checkDigit: 0, account: "16180339", cents: 174507, name: "Jo Kern" },
];

export function writePayroll(path: string): void {
  const [company, companyId] = ["Platen Press", "1000000001"];
  const route = { destination: "123456780", destinationName: "Example Bank", origin: companyId };
  const header = { ...route, originName: company, priority: 1, modifier: "A" };
  const batch = { serviceClass: 200, companyId, bank: 12345678, batch: 1 };
  const purpose = { company, entryClass: "PPD", description: "PAYROLL", status: "1" };
  const [created, effective] = [new Date("2025-03-28"), new Date("2025-03-31")];
  const totals = noTotals();
  for (const payment of PAYROLL) addEntry(totals, payment);
  const blocks = Math.ceil((PAYROLL.length + 4) / 10);
  const lines = [
    nacha.format({ kind: "fileHeader", record: { ...header, created } }),
    nacha.format({ kind: "batchHeader", record: { ...batch, ...purpose, effective } }),
    ...PAYROLL.map((payment, i) => {
      const trace = sprintf("%08d%07d", batch.bank, i + 1);
      return nacha.format({ kind: "entry", record: { ...payment, hasAddenda: 0, trace } });
    }),
    nacha.format({ kind: "batchControl", record: { ...batch, ...totals } }),
    nacha.format({ kind: "fileControl", record: { ...totals, batches: 1, blocks } }),
  ];
  while (lines.length < blocks * 10) lines.push(nacha.format({ kind: "padding", record: {} }));
  // `format` throws for a value that does not fit, so open the file only when all lines are made.
  using file = openFile(path, { mode: "write" });
  for (const line of lines) file.writeLine(line);
}
