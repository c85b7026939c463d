// Whole programs, each timed as a process, with its start-up.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import process from "node:process";
import { HAS_FILES, repeatedFile } from "./_files.ts";
import { compare, pick, random, times, word, YARDSTICK } from "./_harness.ts";

function output(command: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1e8 });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return stdout;
}

function script(name: string, ...args: string[]): string {
  const flags = typeof Deno === "undefined" ? [] : ["run", "-A"];
  return output(process.execPath, ...flags, `${import.meta.dirname}/${name}`, ...args);
}

/** 2,000 requests of about 200 bytes, or else the log that `ACCESS_LOG` names. */
function requests(): string {
  if (process.env.ACCESS_LOG) return readFileSync(process.env.ACCESS_LOG, "utf8");
  const upTo = (limit: number): number => Math.floor(random() * limit);
  const paths = times(600, () => "/" + times(1 + upTo(5), word).join("/"));
  return times(
    2000,
    (i) =>
      `192.0.2.${upTo(256)} - - [${i < 1600 ? 17 : 18}/May/2015:10:05:${10 + upTo(50)} +0000] ` +
      `"GET ${pick(paths)} HTTP/1.1" ${pick([200, 200, 200, 304, 404])} ${upTo(1e6)} "-" ` +
      `"Mozilla/5.0 (X11; Linux x86_64) ${times(8, word).join(" ")}"\n`,
  ).join("");
}

/** The requests and the bytes of status 200, from any of the three reports. */
function successes(report: string): string[] {
  return /^ *200 +([\d,]+) .*?([\d,]+)$/m.exec(report)!.slice(1).map((n) => n.replaceAll(",", ""));
}

if (HAS_FILES) {
  const log = repeatedFile(requests(), 500);
  await compare("the log report", {
    platen: () => successes(script("../examples/log_report.ts", log)),
    "readline and a RegExp": () => successes(script("_plain_report.js", log)),
    [`${YARDSTICK}awk`]: () =>
      successes(output("awk", "-f", `${import.meta.dirname}/_plain_report.awk`, log)),
  });
  await compare("printf in a loop, to a pipe", {
    platen: () => script("_print_rows.js", "printf"),
    "console.log": () => script("_print_rows.js", "log"),
  });
}
