// What a pipeline keeps must not hold the chunks of text that it was cut from. Each test runs in
// a real process whose heap is far smaller than its data.

import { assertEquals } from "@std/assert";
import { runDeno } from "../_support/mod.js";

/** Evaluates `expression`, in which `records` has one record from each of 3,000 chunks of 50 kB. */
async function assertFits(expression, expected) {
  const result = await runDeno(
    ["run", "-q", "--v8-flags=--max-old-space-size=48", "-"],
    `import { asyncIter, range } from "@platen/kit/iter";
    import { linePattern } from "@platen/kit/parse";
    import { deepCopy } from "@platen/kit/seq";
    import { StreamReader } from "@platen/kit/streams";

    const filler = ("DEBUG " + "x".repeat(993) + "\\n").repeat(50);
    const chunks = range(0, 3000).map((n) =>
      new TextEncoder().encode(
        \`ERROR 2025-03-03 someone-with-a-long-name-\${n} the disk is full, part \${n}\\n\${filler}\`,
      )
    );
    const pattern = linePattern("ERROR {day:%F} {user?} {message}");
    const records = asyncIter(new StreamReader(ReadableStream.from(chunks)).lines())
      .flatMap(pattern.match);
    console.log(${expression});`,
  );
  assertEquals(result, { code: 0, stdout: `${expected}\n`, stderr: "" });
}

Deno.test("records from deepCopy() do not hold their chunks", () =>
  assertFits(
    "(await records.map(deepCopy).toArray()).at(-1).message",
    "the disk is full, part 2999",
  ));

Deno.test("deepCopy() makes one copy of a long string that many items share", () =>
  assertFits(`deepCopy(Array(10_000).fill(filler)).length`, 10_000));
