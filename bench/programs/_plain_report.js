// What a user would write without Platen: the log report's tallies, by `readline` and a RegExp.

import { once } from "node:events";
import { createReadStream } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";

const REQUEST = /^\S+ \S+ \S+ \[([^:]+)[^\]]*\] "\S+ ([^ ?"]+)[^"]*" (\d{3}) (\d+|-)/;
const [byDay, byPath, byStatus] = [new Map(), new Map(), new Map()];

function add(tally, key, bytes) {
  let row = tally.get(key);
  if (!row) tally.set(key, row = { key, requests: 0, bytes: 0 });
  row.requests++;
  row.bytes += bytes;
}

const lines = createInterface({ input: createReadStream(process.argv[2]), crlfDelay: Infinity });
lines.on("line", (line) => {
  const match = REQUEST.exec(line);
  if (!match) return;
  const bytes = Number(match[4]) || 0;
  add(byDay, match[1], bytes);
  add(byPath, match[2], bytes);
  add(byStatus, Number(match[3]), bytes);
});
await once(lines, "close");

const top = [...byPath.values()].sort((a, b) => b.requests - a.requests).slice(0, 10);
for (const rows of [byStatus.values(), top, byDay.values()]) {
  for (const { key, requests, bytes } of rows) console.log(`${key} ${requests} ${bytes}`);
}
