// Times groups of jobs in the same way on Deno and on Node, for run.ts. Under `deno bench`, the
// jobs go to Deno's own runner.

import process from "node:process";

type Job = () => void | Promise<void>;

/** The mean time of each job in a group. One such is printed for each group, as a line of JSON. */
export interface Timing {
  group: string;
  times: Record<string, number>;
}

const WARM_UP_MS = 150;
/** The jobs take turns of this length, so that a change in the machine's speed meets them all. */
const TURN_MS = 40;
const TURNS = 5;

/** The mean time of `job`, over at least `duration`. */
async function meanTime(job: Job, duration: number): Promise<number> {
  const start = performance.now();
  let runs = 0;
  do {
    await job();
    runs++;
  } while (performance.now() - start < duration);
  return (performance.now() - start) / runs;
}

async function measure(group: string, jobs: Record<string, Job>): Promise<void> {
  const times: Record<string, number> = {};
  for (const job of Object.values(jobs)) await meanTime(job, WARM_UP_MS);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [name, job] of Object.entries(jobs)) {
      times[name] = (times[name] ?? 0) + await meanTime(job, TURN_MS) / TURNS;
    }
  }
  console.log(JSON.stringify({ group, times } satisfies Timing));
}

const groups: [string, Record<string, Job>][] = [];

/** Makes `jobs` a group, which is timed once the whole file has run. */
export function register(group: string, jobs: Record<string, Job>): void {
  if (!process.argv.includes("--time")) {
    for (const [name, job] of Object.entries(jobs)) {
      Deno.bench(name, { group, baseline: name === "platen" }, job);
    }
  } else if (groups.push([group, jobs]) === 1) {
    process.once("beforeExit", async () => {
      for (const [group, jobs] of groups) await measure(group, jobs);
    });
  }
}
