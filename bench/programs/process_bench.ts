// Whole programs, each timed as a process, with its start-up.

import { spawnSync } from "node:child_process";
import process from "node:process";
import { accessLog } from "../_access_log.ts";
import { HAS_FILES, repeatedFile } from "../_files.ts";
import { compare, YARDSTICK } from "../_harness.ts";

function output(command: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1e8 });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return stdout;
}

function script(name: string, ...args: string[]): string {
  const flags = typeof Deno === "undefined" ? [] : ["run", "-A"];
  return output(process.execPath, ...flags, `${import.meta.dirname}/${name}`, ...args);
}

/** The requests and the bytes of status 200, from any of the three reports. */
function successes(report: string): string[] {
  return /^ *200 +([\d,]+) .*?([\d,]+)$/m.exec(report)!.slice(1).map((n) => n.replaceAll(",", ""));
}

if (HAS_FILES) {
  const log = repeatedFile(accessLog(), 500);
  const awk = () => successes(output("awk", "-f", `${import.meta.dirname}/_plain_report.awk`, log));
  await compare("the log report", {
    platen: () => successes(script("../../examples/log_report.ts", log)),
    "readline and a RegExp": () => successes(script("_plain_report.js", log)),
    [`${YARDSTICK}awk`]: awk,
  });
  await compare("the parallel report", {
    platen: () => successes(script("../../examples/parallel_report.ts", log)),
    awk,
  });
  await compare("printf in a loop, to a pipe", {
    platen: () => script("_print_rows.js", "printf"),
    "console.log": () => script("_print_rows.js", "log"),
  });
}
