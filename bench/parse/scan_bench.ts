import { scan } from "@platen/kit/parse";
import { amount, compare, pick, random, times, word } from "../_harness.ts";

const upTo = (limit: number): number => Math.floor(random() * limit);

/** Cut from one text, as a reader's lines are. */
function linesOf(make: () => string): string[] {
  return times(10_000, make).join("\n").split("\n");
}

const requests = linesOf(() =>
  `192.0.2.${upTo(256)} - - [17/May/2015:10:${10 + upTo(50)}:${10 + upTo(50)} +0000] ` +
  `"GET /${times(1 + upTo(4), word).join("/")} HTTP/1.1" ${pick([200, 200, 304, 404])} ` +
  `${upTo(1e6)} "-" "Mozilla/5.0 (X11; Linux x86_64)"`
);
const REQUEST = /^(\S+) \S+ \S+ \[([^\]]+)\] "\S+ (\S+) [^"]+" (\d+) (\d+)/;

await compare("scan, a log line", {
  platen: () =>
    requests.map((line) => scan(line, '%s %*s %*s [%[^]]] "%*s %s %*[^"]" %d %d').get()),
  RegExp: () =>
    requests.map((line) => {
      const match = REQUEST.exec(line)!;
      return [match[1], match[2], match[3], Number(match[4]), Number(match[5])];
    }),
});

const rows = linesOf(() => `${word()} ${upTo(1e5)} ${amount().toFixed(2)}`);
const ROW = /^\s*(\S+)\s+([-+]?\d+)\s+([-+]?[\d.]+)/;

await compare("scan, %s %d %f", {
  platen: () => rows.map((line) => scan(line, "%s %d %f").get()),
  "RegExp and Number": () =>
    rows.map((line) => {
      const match = ROW.exec(line)!;
      return [match[1], Number(match[2]), Number(match[3])];
    }),
});
