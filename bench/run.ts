// Runs the benchmarks, each file in a process of its own, and prints how many times faster Platen
// is than the fastest peer. Arguments choose files by name: `deno task bench format table`.

import { table } from "@platen/kit/fixfmt";
import { println, sprintf } from "@platen/kit/format";
import { sorted } from "@platen/kit/seq";
import config from "../deno.json" with { type: "json" };
import { canLoad } from "../scripts/_deno.ts";
import { YARDSTICK } from "./_harness.ts";

interface Bench {
  group: string;
  name: string;
  results: [{ ok: { avg: number } }];
}

const NEEDS_JSR = "std_lines_bench.ts";

async function measure(file: string): Promise<Bench[]> {
  const args = ["bench", "-A", "--no-check", "--json", `${import.meta.dirname}/${file}`];
  const { success, stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" })
    .output();
  if (!success) Deno.exit(1);
  return JSON.parse(new TextDecoder().decode(stdout)).benches;
}

function summarize(group: Bench[]): Record<string, string | number | undefined> {
  const time = (bench: Bench): number => bench.results[0].ok.avg;
  const ours = time(group.find(({ name }) => name === "platen")!);
  const yardstick = group.find(({ name }) => name.startsWith(YARDSTICK));
  const [peer] = sorted(
    group.filter((bench) => bench.name !== "platen" && bench !== yardstick),
    time,
  );
  return {
    job: peer.group,
    "platen µs": ours / 1000,
    "fastest peer": peer.name,
    ratio: time(peer) / ours,
    yardstick: yardstick &&
      sprintf("%.2f of %s", time(yardstick) / ours, yardstick.name.slice(YARDSTICK.length)),
  };
}

const benches: Bench[] = [];
for (const file of sorted(Array.from(Deno.readDirSync(import.meta.dirname!), ({ name }) => name))) {
  if (!file.endsWith("_bench.ts")) continue;
  if (Deno.args.length > 0 && !Deno.args.some((part) => file.includes(part))) continue;
  if (file !== NEEDS_JSR || await canLoad(config.imports["@std/streams"])) {
    benches.push(...await measure(file));
  } else println(`Without JSR: ${NEEDS_JSR} is left out.`);
}
println(
  table(Map.groupBy(benches, ({ group }) => group).values().map(summarize), { maxPrecision: 2 }),
);
