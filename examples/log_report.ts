// Turns a web server's access log, in Common or Combined Log Format, into a report.
//
//     deno task report [--encoding NAME] [FILE | FILE.gz | -]

import { fixedNumber, SCALES, table } from "@platen/kit/fixfmt";
import { println, sprintf } from "@platen/kit/format";
import { values } from "@platen/kit/iter";
import { none, type Option } from "@platen/kit/option";
import { charSet, parseUint, parseUntil, Scanner } from "@platen/kit/parse";
import { slice, sorted } from "@platen/kit/seq";
import { openFile, stdin, StreamError, StreamReader } from "@platen/kit/streams";

interface Request {
  path: string;
  status: number;
  bytes: number;
}

const QUOTE_OR_ESCAPE = charSet('"\\');

/** Reads up to and past the closing quote. One that follows a backslash does not count. */
function quoted(scanner: Scanner): string {
  let text = "";
  while (!scanner.atEnd() && !scanner.skip('"')) {
    text += scanner.until(QUOTE_OR_ESCAPE).getOr("");
    if (scanner.skip("\\")) text += "\\" + scanner.char().getOr("");
  }
  return text;
}

/** Reads `host ident user [time] "GET /path?query HTTP/1.1" status bytes …`. */
function parseRequest(line: string): Option<Request> {
  const scanner = new Scanner(line);
  if (scanner.scan('%*s %*s %*[^[][%*[^]]] "').isNone()) return none();
  const [, target = "-"] = quoted(scanner).split(" ");
  return scanner.scan(" %s %s")
    .filter(([status, size]) => /^\d{3}$/.test(status) && /^(\d{1,15}|-)$/.test(size))
    .map(([status, size]) => ({
      path: parseUntil(target, "?").getOr("-"),
      status: Number(status),
      bytes: parseUint(size).getOr(0),
    }));
}

type Tally<K> = Map<K, { key: K; requests: number; bytes: number }>;

function add<K>(tally: Tally<K>, key: K, bytes: number): void {
  const row = tally.get(key) ?? { key, requests: 0, bytes: 0 };
  row.requests++;
  row.bytes += bytes;
  tally.set(key, row);
}

async function report(reader: StreamReader): Promise<string> {
  const byStatus: Tally<number> = new Map();
  const byPath: Tally<string> = new Map();
  const malformed = { count: 0, first: 0 };
  let lineNumber = 0;
  for await (const line of reader.lines()) {
    lineNumber++;
    const request = parseRequest(line);
    if (request.isSome()) {
      add(byStatus, request.value.status, request.value.bytes);
      add(byPath, request.value.path, request.value.bytes);
    } else if (line.trim() !== "" && malformed.count++ === 0) {
      malformed.first = lineNumber;
    }
  }

  const total = values(byStatus).map((row) => row.requests).sum();
  if (total === 0) throw new Error("no lines in Common or Combined Log Format");
  const bytes = values(byStatus).map((row) => row.bytes).sum();
  const statuses = sorted([...byStatus.values()], (row) => row.key)
    .map((row) => ({ ...row, share: row.requests / total }));
  const paths = slice(sorted([...byPath.values()], (row) => [-row.requests, row.key]), 0, 10);
  const percent = fixedNumber({ size: 3, precision: 1, sign: "none", scale: SCALES.percent });

  return [
    table([{ requests: total, bytes, malformed: malformed.count }], { group: "," }),
    malformed.count > 0 && sprintf("The first malformed line is line %d.", malformed.first),
    table(statuses, {
      columns: [
        { key: "key", header: "status" },
        "requests",
        { key: "share", formatter: percent },
        "bytes",
      ],
      group: ",",
    }),
    // A log's text comes from strangers, so not even its colours are let through.
    table(paths, {
      columns: [{ key: "key", header: "path" }, "requests", "bytes"],
      group: ",",
      maxWidth: 100,
      ansi: false,
    }),
  ].filter(Boolean).join("\n\n");
}

/** The bytes of a file or of standard input, unzipped if they start as gzip does. */
function open(path: string): ReadableStream<Uint8Array> {
  const input = path === "-" ? stdin() : openFile(path);
  const isGzip = input.peekBytes(2).join() === "31,139";
  return isGzip ? input.readable.pipeThrough(new DecompressionStream("gzip")) : input.readable;
}

function explain(error: Error): string {
  if (error instanceof StreamError && error.code === "decode") {
    return `byte ${error.position} is not ${error.encoding}; name the file's encoding, as in --encoding windows-1252`;
  }
  // `DecompressionStream` fails with a TypeError, and also refuses gzip files that were joined.
  if (error.cause instanceof TypeError) {
    return "the gzip data is damaged or in several parts; try `zcat`";
  }
  return error.message;
}

const args = [...Deno.args];
const encoding = args.includes("--encoding")
  ? args.splice(args.indexOf("--encoding"), 2)[1] ?? ""
  : "utf-8";
const [path = `${import.meta.dirname}/sample.log`] = args;
try {
  if (args.length > 1 || /^-./.test(path)) {
    throw new Error("usage: report [--encoding NAME] [FILE | -]");
  }
  await using reader = new StreamReader(open(path), { encoding });
  println(await report(reader));
} catch (error) {
  if ((error as { code?: string }).code === "EPIPE") Deno.exit(0); // As under `| head`.
  console.error(`report: ${path}: ${explain(error as Error)}`);
  Deno.exit(1);
}
