// Checks the control totals of a NACHA file and lists its payments, or writes a sample file.
//
//     deno run --allow-read examples/payments.ts [FILE]
//     deno run --allow-write examples/payments.ts --write FILE

import { fixedNumber, fixedString, tableLines } from "@platen/kit/fixfmt";
import { formatTime, println } from "@platen/kit/format";
import { openFile, runMain, type Stream, StreamError } from "@platen/kit/streams";
import { parseArgs } from "node:util";
import { addEntry, isDebit, nacha, NEXT, noTotals } from "./nacha.ts";
import { writePayroll } from "./nacha_payroll.ts";

/** Reads `file` from its start. Some banks send many records, or all, as one line. */
function* linesOf(file: Stream) {
  file.seek(0);
  while (!file.atEnd()) {
    const isLastOnLine = /[\r\n]/.test(file.peekString(2 * nacha.width));
    yield (isLastOnLine ? file.readLine().get() : file.readString(nacha.width)).trimEnd();
  }
}

function checkControl(name: string, stated: Record<string, unknown>, totals: object): void {
  for (const [key, actual] of Object.entries(totals)) {
    if (stated[key] === actual) continue;
    throw new Error(`${name} gives ${key} as ${stated[key]}, but the records as ${actual}`);
  }
}

/** Gives a row for each payment, and then the total. Throws at the first record that is wrong. */
function* payments(file: Stream) {
  const all = noTotals();
  let batch = noTotals();
  let [allowed, count, batches] = [NEXT.start, 0, 0];
  function checkOrder(kind: string): void {
    if (allowed.includes(kind)) return;
    throw new Error(`expected ${allowed.join(" or ")} after record ${count}, not ${kind}`);
  }

  for (const { kind, record } of nacha.parseLines(linesOf(file))) {
    checkOrder(kind);
    [allowed, count] = [NEXT[kind], count + 1];
    if (kind === "entry") {
      for (const totals of [batch, all]) addEntry(totals, record);
      const [name, amount] = [record.name, record.cents / 100];
      yield isDebit(record) ? { name, debit: amount } : { name, credit: amount };
    } else if (kind === "addenda") {
      for (const totals of [batch, all]) totals.count++;
    } else if (kind === "batchControl") {
      checkControl(`the control of batch ${record.batch}`, record, batch);
      [batch, batches] = [noTotals(), batches + 1];
    } else if (kind === "fileControl") {
      checkControl("the file's control", record, {
        ...all,
        batches,
        blocks: Math.ceil(count / 10),
      });
    }
  }
  checkOrder("the end");
  yield { name: "Total", debit: all.debits / 100, credit: all.credits / 100 };
}

function listPayments(path: string): void {
  using file = openFile(path);
  // The first pass only checks, so that a damaged file prints no part of a list.
  for (const _ of payments(file));

  const [{ kind, record }] = nacha.parseLines(linesOf(file));
  if (kind !== "fileHeader") throw new Error("the file changed while it was read");
  println(`${record.originName}, ${formatTime(record.created, "%F")}: the control totals agree\n`);
  const money = fixedNumber({ size: 10, precision: 2, sign: "none", group: "," });
  const rows = tableLines(payments(file), {
    columns: [
      { key: "name", formatter: fixedString({ size: 22 }) },
      { key: "debit", formatter: money },
      { key: "credit", formatter: money },
    ],
  });
  for (const row of rows) println(row);
}

await runMain((args) => {
  const options = { write: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (positionals.length > (values.write === undefined ? 1 : 0)) {
    throw new Error("usage: payments.ts [FILE] | --write FILE");
  }
  try {
    if (values.write !== undefined) writePayroll(values.write);
    else listPayments(positionals[0] ?? `${import.meta.dirname}/sample.ach`);
  } catch (error) {
    if (!(error instanceof StreamError && error.code === "decode")) throw error;
    throw new Error(`byte ${error.position} is not ASCII, as a NACHA file must be`);
  }
});
