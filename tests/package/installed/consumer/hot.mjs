// Uses a pattern, a struct, a layout, a summary and a pipeline often enough for each to generate code.

import { fixfmt, iter, parse, streams } from "@platen/kit";

const COUNT = 50_000;

/** Returns five totals, each of which should be 7 times the count. */
export function runHot() {
  const pattern = parse.linePattern("{name:word} {n:int}");
  const layout = fixfmt.recordLayout({ n: fixfmt.field.number(2) });
  const structs = streams.array(streams.struct({ n: streams.uint8 }), COUNT);
  const lines = iter.iter(Array(COUNT).fill("a 7"));
  return [
    lines.map(pattern.parse).sum("n"),
    lines.map((line) => layout.parse(line.slice(1))).sum("n"),
    iter.iter(streams.decodeValue(structs, new Uint8Array(COUNT).fill(7))).sum("n"),
    lines.summarizeBy((line) => line, (of) => ({ n: of.sum(() => 7) }))[0].n,
    lines.map(() => 7).reduce((a, b) => a + b, 0),
  ].map((total) => total / COUNT).join(" ");
}
