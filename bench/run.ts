// Runs the benchmarks, and prints how many times faster Platen is than the fastest peer.
// Arguments choose files by name, and `--node` runs them on Node: `deno task bench --node table`.

import { table } from "@platen/kit/fixfmt";
import { println, sprintf } from "@platen/kit/format";
import { iter } from "@platen/kit/iter";
import { sorted } from "@platen/kit/seq";
import config from "../deno.json" with { type: "json" };
import { canLoad } from "../scripts/_deno.ts";
import { benchFiles } from "./_files.ts";
import { YARDSTICK } from "./_harness.ts";
import { makeNodeProject } from "./_node.ts";
import type { Timing } from "./_timer.ts";

/** Each file runs this many times, each in a new process, and the median ratio is shown. */
const ROUNDS = Number(Deno.env.get("ROUNDS") ?? 5);
const NEEDS_JSR = "std_lines_bench.ts";

const names = Deno.args.filter((arg) => arg !== "--node");
const nodeProject = Deno.args.includes("--node") ? await makeNodeProject() : undefined;

async function measure(file: string): Promise<Timing[]> {
  const [command, ...args] = nodeProject
    ? [`${nodeProject}/node_modules/.bin/node`, `${nodeProject}/bench/${file}`]
    : [Deno.execPath(), "run", "-q", "-A", `${import.meta.dirname}/${file}`];
  const { success, stdout } = await new Deno.Command(command, {
    args: [...args, "--time"],
    stderr: "inherit",
  }).output();
  if (!success) Deno.exit(1);
  return new TextDecoder().decode(stdout).trim().split("\n").map((line) => JSON.parse(line));
}

const timings: Timing[] = [];
for (const file of benchFiles("_bench.ts", names)) {
  if (file.endsWith(NEEDS_JSR) && (nodeProject || !await canLoad(config.imports["@std/streams"]))) {
    println(`Without JSR: ${NEEDS_JSR} is left out.`);
    continue;
  }
  for (let round = 0; round < ROUNDS; round++) timings.push(...await measure(file));
}

const rows = iter(iter(timings).groupBy(({ group }) => group)).map(([job, rounds]) => {
  const others = Object.keys(rounds[0].times).filter((name) => name !== "platen").map((name) => {
    const ratios = sorted(rounds.map(({ times }) => times[name] / times.platen));
    return { name, ratios, median: ratios[ratios.length >> 1] };
  });
  const peers = iter(others).filter(({ name }) => !name.startsWith(YARDSTICK));
  const [{ name, median, ratios }] = peers.smallest(1, ({ median }) => median);
  const yardsticks = others.filter(({ name }) => name.startsWith(YARDSTICK))
    .map(({ name, median }) => sprintf("%.2f to %s", median, name.slice(YARDSTICK.length)));
  return {
    job,
    "fastest peer": name,
    ratio: median,
    lowest: ratios[0],
    highest: ratios.at(-1),
    yardstick: yardsticks.join(", "),
  };
});
println(table(rows, { maxPrecision: 2 }));
