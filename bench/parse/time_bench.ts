import { formatTime } from "@platen/kit/format";
import { parseTime } from "@platen/kit/parse";
import { utcFormat, utcParse } from "npm:d3-time-format@4.1.0";
import { compare, compareText, random, times, YARDSTICK } from "../_harness.ts";

const dates = times(10_000, () => new Date(Math.floor(random() * 2e12)));

// d3 has %Z for %z, and %L for %f.
const JOBS = [
  { name: "Apache", ours: "%d/%b/%Y:%T %z", theirs: "%d/%b/%Y:%H:%M:%S %Z", isBuiltIn: false },
  { name: "ISO 8601", ours: "%FT%T.%fZ", theirs: "%Y-%m-%dT%H:%M:%S.%LZ", isBuiltIn: true },
];

for (const { name, ours, theirs, isBuiltIn } of JOBS) {
  const [format, parse] = [utcFormat(theirs), utcParse(theirs)];
  const texts = dates.map((date) => format(date)).join("\n").split("\n");

  await compare(`parseTime, ${name}`, {
    platen: () => texts.map((text) => parseTime(text, ours).get()),
    "d3-time-format": () => texts.map((text) => parse(text)),
    ...isBuiltIn && { [YARDSTICK + "new Date"]: () => texts.map((text) => new Date(text)) },
  });

  compareText(`formatTime, ${name}`, dates, {
    platen: (date) => formatTime(date, ours),
    "d3-time-format": (date) => format(date),
    ...isBuiltIn && { [YARDSTICK + "toISOString"]: (date: Date) => date.toISOString() },
  });
}
