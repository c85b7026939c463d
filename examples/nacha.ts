// The NACHA format, which carries payments between US banks: its records, their order and totals.

import { field, type FieldPlace, recordLayout, recordVariants } from "@platen/kit/fixfmt";

const { date, literal, optional, text } = field;
const digits = (place: FieldPlace) => field.number(place, { pad: "0", sign: "none" });
const WIDTH = { width: 94 };

// Columns that are in no field are written as blanks, and are not read.
export const nacha = recordVariants({
  fileHeader: recordLayout({
    type: literal("1"),
    priority: digits([2, 3]),
    destination: text([4, 13], { align: "right" }),
    origin: text([14, 23], { align: "right" }),
    created: date([24, 29], "%y%m%d"),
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
    companyId: text([41, 50]),
    entryClass: text([51, 53]),
    description: text([54, 63]),
    effective: date([70, 75], "%y%m%d"),
    settlementDay: optional(digits([76, 78])),
    status: text([79, 79]),
    bank: digits([80, 87]),
    batch: digits([88, 94]),
  }, WIDTH),
  entry: recordLayout({
    type: literal("6"),
    code: digits([2, 3]),
    bank: digits([4, 11]),
    checkDigit: digits([12, 12]),
    account: text([13, 29]),
    cents: digits([30, 39]),
    name: text([55, 76]),
    hasAddenda: digits([79, 79]),
    trace: text([80, 94]),
  }, WIDTH),
  addenda: recordLayout({ type: literal("7"), code: digits([2, 3]), text: text([4, 94]) }, WIDTH),
  batchControl: recordLayout({
    type: literal("8"),
    serviceClass: digits([2, 4]),
    count: digits([5, 10]),
    hash: digits([11, 20]),
    debits: digits([21, 32]),
    credits: digits([33, 44]),
    companyId: text([45, 54]),
    bank: digits([80, 87]),
    batch: digits([88, 94]),
  }, WIDTH),
  // This must come before `fileControl`, which also starts with a 9.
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

/** The kinds of record that may follow each kind. */
export const NEXT: Record<string, string[]> = {
  start: ["fileHeader"],
  fileHeader: ["batchHeader", "fileControl"],
  batchHeader: ["entry"],
  entry: ["entry", "addenda", "batchControl"],
  addenda: ["entry", "addenda", "batchControl"],
  batchControl: ["batchHeader", "fileControl"],
  fileControl: ["padding", "the end"],
  padding: ["padding", "the end"],
};

type Entry = { code: number; bank: number; cents: number };

export const isDebit = ({ code }: Entry) => code % 10 >= 5;

/** What a control record states about the entries before it. Amounts are in cents. */
export const noTotals = () => ({ count: 0, hash: 0, debits: 0, credits: 0 });

export function addEntry(totals: ReturnType<typeof noTotals>, entry: Entry): void {
  totals.count++;
  totals.hash = (totals.hash + entry.bank) % 1e10;
  totals[isDebit(entry) ? "debits" : "credits"] += entry.cents;
}
