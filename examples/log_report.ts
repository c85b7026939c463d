// Prints a report on web servers' access logs, in the Common or Combined Log Format.

import { fixedBar, fixedNumber, SCALES, table } from "@platen/kit/fixfmt";
import { println } from "@platen/kit/format";
import { asyncIter, iter } from "@platen/kit/iter";
import { linePattern } from "@platen/kit/parse";
import { inputLines, runMain } from "@platen/kit/streams";
import process from "node:process";
import { parseArgs } from "node:util";

// {name:type} is a field, {} is text that is not kept, and {?…} is a part that may be absent.
const TIME = "[{?{day:%d/%b/%Y}:}{:word}{? {:word}}]"; // [03/Mar/2025:09:10:35 +0000]
const REQUEST = '"{}{? {path}{??{}}{? HTTP/{}}}"'; // "GET /search?q=ink HTTP/1.1"
const RESPONSE = "{status:int} {bytes?:int}"; // 200 5120, or 304 -
const access = linePattern(`{} ${TIME} ${REQUEST} ${RESPONSE}{? {}}`, { escapedQuotes: "keep" });

function onError(error: Error): void { // One file is missing or damaged. The others are still read.
  console.error(`log_report: ${error.message.replace("`encoding`", "--encoding")}`);
  process.exitCode = 1;
}

await runMain(async (args) => {
  const options = { encoding: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const files = positionals.length > 0 ? positionals : `${import.meta.dirname}/sample.log`;
  const errors = values.encoding ? "throw" : "replace";
  const input = inputLines(files, { encoding: values.encoding, errors, onError, progress: true });

  let malformed = 0, firstMalformed = "", notUtf8 = 0;
  const hits = asyncIter(input).flatMap((line) => {
    if (errors === "replace" && line.includes("\ufffd")) notUtf8++;
    const hit = access.match(line)
      .filter(({ status, bytes }) => status >= 100 && status <= 999 && bytes.getOr(0) >= 0);
    if (hit.isNone() && line.trim() !== "") malformed++;
    if (malformed > 0) firstMalformed ||= `line ${input.line} of ${input.path}`;
    return hit;
  });
  const { requests, bytes, statuses, paths, days } = await hits.summarize((of) => {
    const totals = { requests: of.count(), bytes: of.sum("bytes") };
    const paths = of.by({ path: (hit) => hit.path.getOr("") || "-" }, totals);
    return { ...totals, statuses: of.by("status", totals), paths, days: of.by("day", totals) };
  });
  if (requests === 0) throw new Error("no lines in Common or Combined Log Format");
  if (malformed) console.error(`The first malformed line is ${firstMalformed}.`);
  if (notUtf8) console.error(`Lines that are not UTF-8: ${notUtf8}. Try --encoding windows-1252.`);

  const percent = fixedNumber({ size: 3, precision: 1, sign: "none", scale: SCALES.percent });
  const bar = fixedBar({ size: 30, max: iter(days).map((row) => row.requests).max().get() });
  const topPaths = iter(paths).largest(10, (row) => row.requests);
  const shares = statuses.map((row) => ({ ...row, share: row.requests / requests }));
  const tables = [
    table([{ requests, bytes, malformed }], { group: "," }),
    table(shares, {
      columns: ["status", "requests", { key: "share", formatter: percent }, "bytes"],
      group: ",",
    }),
    table(topPaths, { group: ",", maxWidth: 100, ansi: false }), // No colours from strangers.
    table(days, {
      columns: ["day", "requests", { header: "", value: (row) => row.requests, formatter: bar }],
      footer: { day: "total", requests },
      group: ",",
    }),
  ];
  println(tables.join("\n\n"));
});
