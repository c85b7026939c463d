import { vsprintf } from "@platen/kit/format";
import { assert, assertEquals } from "@std/assert";
import { readTagged } from "../_support/mod.js";

// PRINTF_CASES names another file from scripts/fixtures/printf.py, for a larger run.
const path = Deno.env.get("PRINTF_CASES") ?? new URL("fixtures/printf.json", import.meta.url);
const cases = JSON.parse(Deno.readTextFileSync(path));

Deno.test(`vsprintf() equals glibc's snprintf in ${cases.length} cases`, () => {
  assert(cases.length >= 4000);
  const toNumber = (arg) =>
    typeof arg === "bigint" && BigInt(Number(arg)) === arg ? Number(arg) : arg;
  const wrong = [];
  for (const [format, tagged, expected] of cases) {
    const args = tagged.map(readTagged);
    // Integers go in as bigints, and again as numbers, which take the fast path.
    for (const actual of [vsprintf(format, args), vsprintf(format, args.map(toNumber))]) {
      if (actual !== expected) wrong.push({ format, args, expected, actual });
    }
  }
  assertEquals(wrong.slice(0, 8), [], `${wrong.length} differ`);
});
