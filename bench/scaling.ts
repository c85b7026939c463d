// Runs each job of `*_growth.ts` at one size and at ten times that size, each in a process of its
// own, and prints how its time and its peak memory grow. Linear growth is 10, and a job that
// streams stays at 1. Arguments choose files by name: `deno task bench:scaling parse`.

import { table } from "@platen/kit/fixfmt";
import { println } from "@platen/kit/format";
import process from "node:process";
import { benchFiles } from "./_files.ts";
import type { Job } from "./_growth.ts";
import { kept } from "./_harness.ts";

type Cost = { time: number; memory: number };

async function jobsIn(file: string): Promise<Record<string, Job>> {
  return (await import(`./${file}`)).JOBS;
}

async function measure(file: string, name: string, size: number): Promise<Cost> {
  const [, prepare] = (await jobsIn(file))[name];
  const run = prepare(size);
  const start = performance.now();
  kept.value = await run();
  return { time: performance.now() - start, memory: process.resourceUsage().maxRSS / 1024 };
}

async function measureInChild(file: string, name: string, size: number): Promise<Cost> {
  const args = ["run", "-q", "-A", import.meta.filename!, "--job", file, name, `${size}`];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
  return JSON.parse(new TextDecoder().decode(stdout));
}

if (Deno.args[0] === "--job") {
  const [, file, name, size] = Deno.args;
  println(JSON.stringify(await measure(file, name, Number(size))));
} else {
  const rows = [];
  for (const file of benchFiles("_growth.ts", Deno.args)) {
    for (const [name, [size]] of Object.entries(await jobsIn(file))) {
      const small = await measureInChild(file, name, size);
      const large = await measureInChild(file, name, 10 * size);
      rows.push({
        job: name,
        size,
        "time ×": large.time / small.time,
        "peak MiB": Math.round(small.memory),
        "at ten times": Math.round(large.memory),
      });
    }
  }
  println(table(rows, { maxPrecision: 1, group: "," }));
}
