// Runs the benchmarks, and prints how many times faster Platen is than the fastest peer.
// Arguments choose files by name: `deno task bench format table`.

import { table } from "@platen/kit/fixfmt";
import { println, sprintf } from "@platen/kit/format";
import { sorted } from "@platen/kit/seq";
import config from "../deno.json" with { type: "json" };
import { canLoad } from "../scripts/_deno.ts";
import { YARDSTICK } from "./_harness.ts";

/** Each file runs this many times, each in a new process, and the median ratio is shown. */
const ROUNDS = Number(Deno.env.get("ROUNDS") ?? 7);
const NEEDS_JSR = "std_lines_bench.ts";

interface Bench {
  group: string;
  name: string;
  results: [{ ok: { avg: number } }];
}

interface Outcome {
  job: string;
  peer: string;
  ratio: number;
  /** The ratio to each yardstick. */
  others: string;
}

function compareGroup(group: Bench[]): Outcome {
  const time = (bench: Bench): number => bench.results[0].ok.avg;
  const ours = group.find(({ name }) => name === "platen")!;
  const yardsticks = group.filter(({ name }) => name.startsWith(YARDSTICK));
  const [peer] = sorted(
    group.filter((bench) => bench !== ours && !yardsticks.includes(bench)),
    time,
  );
  const others = yardsticks.map((bench) =>
    sprintf("%.2f to %s", time(bench) / time(ours), bench.name.slice(YARDSTICK.length))
  );
  return {
    job: ours.group,
    peer: peer.name,
    ratio: time(peer) / time(ours),
    others: others.join(", "),
  };
}

async function measure(file: string): Promise<Outcome[]> {
  const args = ["bench", "-q", "-A", "--no-check", "--json", `${import.meta.dirname}/${file}`];
  const { success, stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" })
    .output();
  if (!success) Deno.exit(1);
  const benches: Bench[] = JSON.parse(new TextDecoder().decode(stdout)).benches;
  return Array.from(Map.groupBy(benches, ({ group }) => group).values(), compareGroup);
}

const outcomes: Outcome[] = [];
for (const file of sorted(Array.from(Deno.readDirSync(import.meta.dirname!), ({ name }) => name))) {
  if (!file.endsWith("_bench.ts")) continue;
  if (Deno.args.length > 0 && !Deno.args.some((part) => file.includes(part))) continue;
  if (file === NEEDS_JSR && !await canLoad(config.imports["@std/streams"])) {
    println(`Without JSR: ${NEEDS_JSR} is left out.`);
    continue;
  }
  for (let round = 0; round < ROUNDS; round++) outcomes.push(...await measure(file));
}

const rows = Map.groupBy(outcomes, ({ job }) => job).values().map((rounds) => {
  const byRatio = sorted(rounds, ({ ratio }) => ratio);
  const { job, peer, ratio, others } = byRatio[byRatio.length >> 1];
  return {
    job,
    "fastest peer": peer,
    ratio,
    lowest: byRatio[0].ratio,
    highest: byRatio.at(-1)!.ratio,
    yardstick: others,
  };
});
println(table(rows, { maxPrecision: 2 }));
