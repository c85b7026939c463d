// What `parseLines` adds to `match`, what bad lines cost, and `logfmt` beside npm's.

import { asyncIter } from "@platen/kit/iter";
import { linePattern, logfmt } from "@platen/kit/parse";
import { inputLines } from "@platen/kit/streams";
import npmLogfmt from "npm:logfmt@1.4.0";
import { accessLog } from "../_access_log.ts";
import { HAS_FILES, repeatedFile } from "../_files.ts";
import { compare, pick, random, times, word } from "../_harness.ts";

if (HAS_FILES) {
  const request = linePattern(
    '{host:word} {:word} {:word} [{time}] "{request}" {status:int} {bytes?:int} {}',
  );
  const log = accessLog();
  const good = repeatedFile(log, 25);
  await compare("parseLines over inputLines", {
    platen: () => asyncIter(request.parseLines(inputLines(good))).count(),
    "flatMap(match)": () => asyncIter(inputLines(good)).flatMap(request.match).count(),
  });

  const countLines = async (path: string): Promise<number> => {
    let bad = 0;
    const records = request.parseLines(inputLines(path), { onError: () => bad++ });
    return await asyncIter(records).count() + bad;
  };
  const damages: Record<string, (line: string) => string> = {
    "a word too many": (line) => "a.example:443 " + line,
    "a bad status": (line) => line.replace(/" \d/, '" x'),
  };
  for (const [name, damage] of Object.entries(damages)) {
    const lines = log.split("\n").map((line, index) => index % 2 ? damage(line) : line);
    const halfBad = repeatedFile(lines.join("\n"), 25);
    await compare(`parseLines, half the lines have ${name}`, {
      platen: () => countLines(halfBad),
      "no bad lines": () => countLines(good),
    });
  }
}

const pairs = times(
  10_000,
  () =>
    `time=2025-03-03T09:10:35Z level=${pick(["info", "warn"])} msg="${times(5, word).join(" ")}" ` +
    `user=${word()} path=/${word()}/${word()} took=${Math.floor(random() * 900)}ms`,
).join("\n").split("\n");
await compare("logfmt, 6 pairs", {
  platen: () => pairs.map((line) => logfmt.parse(line)),
  logfmt: () => pairs.map((line) => npmLogfmt.parse(line)),
});
