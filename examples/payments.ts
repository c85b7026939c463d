// Reads a NACHA file of bank payments and checks its control totals, or writes one.
//
//     deno run --allow-read examples/payments.ts [FILE]
//     deno run --allow-write examples/payments.ts --write FILE

import {
  field,
  type FieldPlace,
  type FieldValue,
  fixedNumber,
  recordLayout,
  recordVariants,
  table,
} from "@platen/kit/fixfmt";
import { formatTime, println } from "@platen/kit/format";
import { openFile, type Stream, StreamError } from "@platen/kit/streams";

const { date, literal, optional, text } = field;
const digits = (place: FieldPlace) => field.number(place, { pad: "0", sign: "none" });
const WIDTH = { width: 94 };

const entry = recordLayout({
  type: literal("6"),
  code: digits([2, 3]),
  bank: digits([4, 11]),
  checkDigit: digits([12, 12]),
  account: text([13, 29]),
  cents: digits([30, 39]),
  id: optional(text([40, 54])),
  name: text([55, 76]),
  discretionary: optional(text([77, 78])),
  hasAddenda: digits([79, 79]),
  trace: text([80, 94]),
}, WIDTH);

const nacha = recordVariants({
  fileHeader: recordLayout({
    type: literal("1"),
    priority: digits([2, 3]),
    destination: text([4, 13], { align: "right" }),
    origin: text([14, 23], { align: "right" }),
    created: date([24, 29], "%y%m%d"),
    time: optional(text([30, 33])),
    modifier: text([34, 34]),
    recordSize: literal("094", [35, 37]),
    blockingFactor: literal("10", [38, 39]),
    formatCode: literal("1", [40, 40]),
    destinationName: text([41, 63]),
    originName: text([64, 86]),
    reference: optional(text([87, 94])),
  }, WIDTH),
  batchHeader: recordLayout({
    type: literal("5"),
    serviceClass: digits([2, 4]),
    company: text([5, 20]),
    discretionary: optional(text([21, 40])),
    companyId: text([41, 50]),
    entryClass: text([51, 53]),
    description: text([54, 63]),
    descriptiveDate: optional(text([64, 69])),
    effective: date([70, 75], "%y%m%d"),
    settlementDay: optional(digits([76, 78])),
    status: text([79, 79]),
    bank: digits([80, 87]),
    batch: digits([88, 94]),
  }, WIDTH),
  entry,
  addenda: recordLayout({ type: literal("7"), code: digits([2, 3]), text: text([4, 94]) }, WIDTH),
  batchControl: recordLayout({
    type: literal("8"),
    serviceClass: digits([2, 4]),
    count: digits([5, 10]),
    hash: digits([11, 20]),
    debits: digits([21, 32]),
    credits: digits([33, 44]),
    companyId: text([45, 54]),
    authentication: optional(text([55, 73])),
    bank: digits([80, 87]),
    batch: digits([88, 94]),
  }, WIDTH),
  // Before `fileControl`, which also starts with a 9.
  padding: recordLayout({ nines: literal("9".repeat(94)) }),
  fileControl: recordLayout({
    type: literal("9"),
    batches: digits([2, 7]),
    blocks: digits([8, 13]),
    count: digits([14, 21]),
    hash: digits([22, 31]),
    debits: digits([32, 43]),
    credits: digits([44, 55]),
    reserved: optional(text([56, 94])),
  }, WIDTH),
});

type Kind = FieldValue<typeof nacha>["kind"];
type Entry = Pick<FieldValue<typeof entry>, "code" | "bank" | "cents">;

/** What may come after each kind of record. */
const NEXT: Record<Kind | "start", (Kind | "the end")[]> = {
  start: ["fileHeader"],
  fileHeader: ["batchHeader", "fileControl"],
  batchHeader: ["entry"],
  entry: ["entry", "addenda", "batchControl"],
  addenda: ["entry", "addenda", "batchControl"],
  batchControl: ["batchHeader", "fileControl"],
  fileControl: ["padding", "the end"],
  padding: ["padding", "the end"],
};

const isDebit = ({ code }: Entry) => code % 10 >= 5;

/** What a control record must say of its entries and addenda. */
function totalsOf(entries: readonly Entry[], addenda: number) {
  const totals = { count: entries.length + addenda, hash: 0, debits: 0, credits: 0 };
  for (const entry of entries) {
    totals.hash = (totals.hash + entry.bank) % 1e10;
    totals[isDebit(entry) ? "debits" : "credits"] += entry.cents;
  }
  return totals;
}

function checkTotals<K extends string>(
  where: string,
  stated: Record<NoInfer<K>, number>,
  actual: Record<K, number>,
): void {
  for (const key in actual) {
    if (stated[key] === actual[key]) continue;
    throw new Error(`${where} gives ${key} as ${stated[key]}, but the records as ${actual[key]}`);
  }
}

/** Some banks send the records with no line ends. No record is blank, so blank lines are empty. */
function* linesOf(file: Stream): Generator<string> {
  const hasLineEnds = /[\r\n]/.test(file.peekString(2 * nacha.width));
  while (!file.atEnd()) {
    yield (hasLineEnds ? file.readLine().get() : file.readString(nacha.width)).trimEnd();
  }
}

function read(path: string): string {
  using file = openFile(path);
  const entries: FieldValue<typeof entry>[] = [];
  let title = "";
  let [records, batches, addenda] = [0, 0, 0];
  let before = { entries: 0, addenda: 0 }; // The counts when this batch began.
  let last: Kind | "start" = "start";

  function follow(kind: Kind | "the end"): void {
    if (NEXT[last].includes(kind)) return;
    throw new Error(`expected ${NEXT[last].join(" or ")} after record ${records}, not ${kind}`);
  }

  for (const { kind, record } of nacha.parseLines(linesOf(file))) {
    follow(kind);
    last = kind;
    records++;
    if (kind === "fileHeader") title = `${record.originName}, ${formatTime(record.created, "%F")}`;
    else if (kind === "entry") entries.push(record);
    else if (kind === "addenda") addenda++;
    else if (kind === "batchControl") {
      const totals = totalsOf(entries.slice(before.entries), addenda - before.addenda);
      checkTotals(`the control of batch ${record.batch}`, record, totals);
      before = { entries: entries.length, addenda };
      batches++;
    } else if (kind === "fileControl") {
      const totals = { ...totalsOf(entries, addenda), batches, blocks: Math.ceil(records / 10) };
      checkTotals("the file's control", record, totals);
    }
  }
  follow("the end");

  const { debits, credits } = totalsOf(entries, addenda);
  const formatter = fixedNumber({ size: 10, precision: 2, sign: "none", group: "," });
  const rows = entries.map((entry) => ({
    name: entry.name,
    debit: isDebit(entry) ? entry.cents / 100 : null,
    credit: isDebit(entry) ? null : entry.cents / 100,
  }));
  rows.push({ name: "Total", debit: debits / 100, credit: credits / 100 });
  return `${title}: the control totals agree\n\n` + table(rows, {
    columns: ["name", { key: "debit", formatter }, { key: "credit", formatter }],
  });
}

/** A payroll, with made-up banks and people: one debit that pays for three credits. */
const PAYROLL = [
  {
    code: 27,
    bank: 12345678,
    checkDigit: 0,
    account: "100200",
    cents: 612057,
    name: "Platen Press",
  },
  { code: 22, bank: 1234567, checkDigit: 2, account: "31415926", cents: 250000, name: "Ada Quoin" },
  { code: 32, bank: 98765432, checkDigit: 0, account: "2718-28", cents: 187550, name: "Em Pica" },
  { code: 22, bank: 98765432, checkDigit: 0, account: "16180339", cents: 174507, name: "Jo Kern" },
];

function write(path: string): void {
  const batch = { serviceClass: 200, companyId: "1000000001", bank: 12345678, batch: 1 };
  const totals = totalsOf(PAYROLL, 0);
  const blocks = Math.ceil((PAYROLL.length + 4) / 10);
  const lines = [
    nacha.format({
      kind: "fileHeader",
      record: {
        priority: 1,
        destination: "123456780",
        origin: batch.companyId,
        created: new Date("2025-03-28"),
        modifier: "A",
        destinationName: "Example Bank",
        originName: "Platen Press",
      },
    }),
    nacha.format({
      kind: "batchHeader",
      record: {
        ...batch,
        company: "Platen Press",
        entryClass: "PPD",
        description: "PAYROLL",
        effective: new Date("2025-03-31"),
        status: "1",
      },
    }),
    ...PAYROLL.map((payment, i) =>
      entry.format({ ...payment, hasAddenda: 0, trace: batch.bank + digits(7).format(i + 1) })
    ),
    nacha.format({ kind: "batchControl", record: { ...batch, ...totals } }),
    nacha.format({ kind: "fileControl", record: { ...totals, batches: 1, blocks } }),
  ];
  while (lines.length < blocks * 10) lines.push(nacha.format({ kind: "padding", record: {} }));
  using file = openFile(path, { mode: "write" });
  for (const line of lines) file.writeLine(line);
}

const isWriting = Deno.args[0] === "--write";
const paths = Deno.args.slice(+isWriting);
const [path = `${import.meta.dirname}/sample.ach`] = paths;
if (paths.length > 1 || (isWriting && paths.length === 0) || path.startsWith("-")) {
  console.error("usage: payments.ts [FILE] | --write FILE");
  Deno.exit(2);
}
try {
  if (isWriting) write(path);
  else println(read(path));
} catch (error) {
  const cause = error instanceof StreamError && error.code === "decode"
    ? `byte ${error.position} is not ASCII, as a NACHA file must be`
    : (error as Error).message;
  console.error(`payments: ${path}: ${cause}`);
  Deno.exit(1);
}
