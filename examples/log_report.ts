// Turns web servers' access logs, in Common or Combined Log Format, into a report.
//
//     deno task report [--encoding NAME] [FILE | FILE.gz | -]...

import { fixedBar, fixedNumber, SCALES, table } from "@platen/kit/fixfmt";
import { println } from "@platen/kit/format";
import { asyncIter, iter, values } from "@platen/kit/iter";
import type { Option } from "@platen/kit/option";
import { parseTime, scan } from "@platen/kit/parse";
import { descending } from "@platen/kit/seq";
import { openFile, stdin, StreamReader } from "@platen/kit/streams";
import process from "node:process";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";

/** A request, or the sum of those for one path, on one day and with one status. */
type Tally = { day: string; path: string; status: number; requests: number; bytes: number };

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
  const request = scan(text, '%*s %*s %*[^[][%[^]:]%*?[^]]] "%*?[^ "] %?[^ ?"]%*?[^"]" %4u %s')
    .filter(([, , status, size]) => status > 99 && status < 1000 && /^(\d{1,15}|-)$/.test(size))
    .map(([day, path, status, size]) => ({ day, path, status, requests: 1, bytes: +size || 0 }));
  if (request.isNone() && line.trim() !== "" && seen.malformed++ === 0) {
    seen.first = `line ${seen.line}${files.length > 1 ? ` of ${seen.file}` : ""}`;
  }
  return request;
}

function add<T extends { requests: number; bytes: number }>(total: T, part: Tally): T {
  total.requests += part.requests;
  total.bytes += part.bytes;
  return total;
}

async function report(): Promise<string> {
  // One pass over the lines leaves a few tallies for each path, and the tables are made from those.
  const byPath = await asyncIter(files).flatMap(linesOf).flatMap(parseRequest).aggregate(
    ({ path }) => path,
    (path) => ({ path: path.replaceAll("\n", '"') || "-", tallies: [] as Tally[] }),
    (row, request) => {
      const same = row.tallies.findLast((t) =>
        t.status === request.status && t.day === request.day
      );
      if (same) add(same, request);
      else row.tallies.push({ ...request, path: row.path });
      return row;
    },
  );
  const tallies = values(byPath).flatMap((row) => row.tallies);
  const sumBy = <K>(key: (tally: Tally) => K) =>
    values(tallies.aggregate(key, (key) => ({ key, requests: 0, bytes: 0 }), add));
  const total = tallies.reduce(add, { requests: 0, bytes: 0, malformed: seen.malformed });
  if (total.requests === 0) throw new Error("no lines in Common or Combined Log Format");

  const statuses = sumBy(({ status }) => status).smallest(Infinity, ({ key }) => key);
  const paths = sumBy(({ path }) => path).largest(10, (row) => [row.requests, descending(row.key)]);
  const dateOf = (row: { key: string }) => parseTime(row.key, "%d/%b/%Y");
  const days = sumBy(({ day }) => day).smallest(Infinity, dateOf);
  const bar = fixedBar({ size: 30, max: iter(days).map((row) => row.requests).largest(1)[0] });
  const percent = fixedNumber({ size: 3, precision: 1, sign: "none", scale: SCALES.percent });
  const group = ",";
  return [
    table([total], { group }),
    seen.malformed > 0 && `The first malformed line is ${seen.first}.`,
    seen.strays > 0 &&
    `Lines with a byte that is not UTF-8: ${seen.strays}. Try --encoding windows-1252.`,
    table(statuses, {
      group,
      columns: [
        { key: "key", header: "status" },
        "requests",
        { header: "share", value: (row) => row.requests / total.requests, formatter: percent },
        "bytes",
      ],
    }),
    // A log's text comes from strangers, so not even its colours are let through.
    table(paths, {
      group,
      maxWidth: 100,
      ansi: false,
      columns: [{ key: "key", header: "path" }, "requests", "bytes"],
    }),
    table(days, {
      group,
      columns: [{ header: "day", value: dateOf }, "requests", {
        header: "",
        value: (row) => row.requests,
        formatter: bar,
      }],
      footer: { day: "total", requests: total.requests },
    }),
  ].filter(Boolean).join("\n\n");
}

try {
  println(await report());
} catch (thrown) {
  const { code, message, cause } = thrown as Error & { code?: string; cause?: { code?: string } };
  if (code === "EPIPE") process.exit(0); // As under `| head`.
  const isGzip = cause?.code?.startsWith("Z_");
  console.error(
    `report: ${seen.file}: ${
      isGzip ? "the gzip data is damaged" : message.replace("`encoding`", "--encoding")
    }`,
  );
  process.exit(1);
}
