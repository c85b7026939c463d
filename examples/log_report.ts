// Turns web servers' access logs, in Common or Combined Log Format, into a report.
//
//     deno task report [--encoding NAME] [FILE | FILE.gz | -]...

import { fixedBar, fixedNumber, SCALES, table } from "@platen/kit/fixfmt";
import { println } from "@platen/kit/format";
import { asyncIter, values } from "@platen/kit/iter";
import { none, type Option, some } from "@platen/kit/option";
import { parseSaturatedNatural, parseTime, scan } from "@platen/kit/parse";
import { descending } from "@platen/kit/seq";
import { openFile, stdin, StreamReader } from "@platen/kit/streams";
import process from "node:process";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";

type Sum = { requests: number; bytes: number };
/** A request, or the sum of those for one path, on one day and with one status. */
type Tally = Sum & { day: string; path: string; status: number };

const files = process.argv.slice(2);
const flag = files.indexOf("--encoding");
const encoding = flag < 0 ? undefined : files.splice(flag, 2)[1] ?? "";
if (files.length === 0) files.push(`${import.meta.dirname}/sample.log`);
const seen = { file: "", line: 0, strays: 0, malformed: 0, first: "" };

/** The lines of a file or of standard input, unzipped if it starts as gzip does. */
function linesOf(file: string): AsyncIterable<string> {
  Object.assign(seen, { file, line: 0 });
  if (/^-./.test(file)) throw new Error("usage: report [--encoding NAME] [FILE | -]...");
  const input = file === "-" ? stdin() : openFile(file);
  const isGzip = input.peekBytes(2).join() === "31,139";
  const source = isGzip ? pipeline(input.readable, createGunzip(), () => {}) : input.readable;
  return new StreamReader(source, { encoding, errors: encoding ? "throw" : "replace" }).lines();
}

/** Reads `host ident user [day:time] "GET /path?query HTTP/1.1" status bytes …`. */
function parseRequest(line: string): Option<Tally> {
  seen.line++;
  if (!encoding && line.includes("\ufffd")) seen.strays++;
  // No line holds a line feed, so one can stand in for a quote that is escaped.
  const text = line.includes("\\") ? line.replace(/\\./g, (pair) => pair.replace('"', "\n")) : line;
  const fields = scan(text, '%*s %*[^[][%[^]:]%*[^"]"%*?[^ "] %?[^ ?"]%*?[^"]" %4u %s');
  const [date, path, status, size] = fields.getOr(["", "", 0, ""] as const);
  const bytes = parseSaturatedNatural(size);
  if (status > 99 && status < 1000 && (bytes.length === size.length || size === "-")) {
    const day = date[2] === "/" ? date : ""; // Times in another form make one unknown day.
    return some({ day, path, status, requests: 1, bytes: bytes.getOr(0) });
  }
  if (line.trim() !== "" && seen.malformed++ === 0) {
    seen.first = `line ${seen.line}${files.length > 1 ? ` of ${seen.file}` : ""}`;
  }
  return none();
}

function add<T extends Sum>(total: T, part: Sum): T {
  total.requests += part.requests;
  total.bytes += part.bytes;
  return total;
}

async function report(): Promise<string> {
  // One pass over the lines leaves a few tallies for each path. The tables are made from those.
  const byPath = await asyncIter(files).flatMap(linesOf).flatMap(parseRequest).aggregate(
    ({ path }) => path,
    (path) => ({ path: path.replaceAll("\n", '"') || "-", tallies: [] as Tally[] }),
    (row, request) => {
      const same = row.tallies.find((t) => t.status === request.status && t.day === request.day);
      if (same) add(same, request);
      else row.tallies.unshift({ ...request, path: row.path });
      return row;
    },
  );
  const tallies = values(byPath).flatMap((row) => row.tallies);
  const total = tallies.reduce(add, { requests: 0, bytes: 0, malformed: seen.malformed });
  if (total.requests === 0) throw new Error("no lines in Common or Combined Log Format");
  const sumBy = <K extends keyof Tally>(name: K) =>
    values(tallies.aggregate((t) => t[name], (key) => ({ key, requests: 0, bytes: 0 }), add));

  const formatter = fixedNumber({ size: 3, precision: 1, sign: "none", scale: SCALES.percent });
  const share = { header: "share", value: (row: Sum) => row.requests / total.requests, formatter };
  const statuses = table(sumBy("status").smallest(Infinity, (row) => row.key), {
    columns: [{ key: "key", header: "status" }, "requests", share, "bytes"],
    group: ",",
  });
  const paths = table(sumBy("path").largest(10, (row) => [row.requests, descending(row.key)]), {
    columns: [{ key: "key", header: "path" }, "requests", "bytes"],
    group: ",",
    maxWidth: 100,
    ansi: false, // A log's text comes from strangers, so not even its colours are let through.
  });
  const byDay = sumBy("day").map((row) => ({ ...row, day: parseTime(row.key, "%d/%b/%Y") }));
  const bar = fixedBar({ size: 30, max: byDay.map((row) => row.requests).largest(1)[0] });
  const days = table(byDay.smallest(Infinity, (row) => row.day), {
    columns: ["day", "requests", { header: "", value: (row) => row.requests, formatter: bar }],
    group: ",",
    footer: { day: "total", requests: total.requests },
  });
  const notes = [
    seen.malformed && `The first malformed line is ${seen.first}.`,
    seen.strays && `Lines that are not UTF-8: ${seen.strays}. Try --encoding windows-1252.`,
  ].filter(Boolean);
  return [table([total], { group: "," }), ...notes, statuses, paths, days].join("\n\n");
}

try {
  println(await report());
} catch (thrown) {
  const { code, message, cause } = thrown as Error & { code?: string; cause?: { code?: string } };
  if (code === "EPIPE") process.exit(0); // As under `| head`.
  const reason = cause?.code?.startsWith("Z_") ? "the gzip data is damaged" : message;
  console.error(`report: ${seen.file}: ${reason.replace("`encoding`", "--encoding")}`);
  process.exit(1);
}
