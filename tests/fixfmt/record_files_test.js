// `parseLines` over `inputLines`.

import { field, RecordError, recordLayout, recordVariants } from "@platen/kit/fixfmt";
import { asyncIter } from "@platen/kit/iter";
import { inputLines } from "@platen/kit/streams";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { NEXT_BUFFERED } from "../../_internal/buffered_iterator.ts";
import { LOCATE_LINE } from "../../_internal/line_location.ts";
import { tempFolder } from "../_support/mod.js";

const item = recordLayout({ type: field.literal("I"), id: field.number(2) });
const variants = recordVariants({ item });

/** The id of each record, and the path and line of each error, in the order of the input. */
async function events(paths) {
  const seen = [];
  const onError = ({ path, line }) => seen.push([path, line]);
  for await (const { id } of item.parseLines(inputLines(paths), { onError })) seen.push(id);
  return seen;
}

Deno.test("an error names its file, and its line in that file", async () => {
  using folder = tempFolder();
  const first = folder.file("I 1\nI 2\n");
  for (const bad of ["I x", "X 1", "I 1 more"]) {
    const second = folder.file(`${bad}\nI 3\n`);
    for (const { parseLines } of [item, variants]) {
      const read = () => asyncIter(parseLines(inputLines([first, second]))).toArray();
      const error = await assertRejects(read, RecordError, `(line 1 of "${second}", `);
      assertEquals([error.path, error.line], [second, 1]);
    }
    assertEquals(await events([first, second, second]), [1, 2, [second, 1], 3, [second, 1], 3]);
  }
});

Deno.test("an error has no path if its lines come from elsewhere", () => {
  const error = assertThrows(() => [...item.parseLines(["I 1", "I x"])], RecordError, "(line 2, ");
  assertEquals(["path" in error, "position" in error], [false, false]);
});

Deno.test("a Ctrl-Z ends only its own file", async () => {
  using folder = tempFolder();
  const [a, b] = ["I 1\r\n\x1a", "\n\nI 2\x1a"].map((text) => folder.file(text));
  assertEquals(await events([a, b, b, a, a]), [1, 2, 2, 1, 1]);
  const joined = folder.file("I 3\n\x1a\n\nI 4\n");
  assertEquals(await events([b, joined, a]), [2, 3, [joined, 4], 1]);
});

Deno.test("a source that knows no line numbers gives the byte position", () => {
  const lines = ["I 1\x1a", "I 2"];
  let index = 0;
  const source = {
    *[Symbol.iterator]() {
      for (; index < lines.length; index++) yield lines[index];
    },
    [LOCATE_LINE]: () => ({ path: "big.txt", position: 5 * index }),
  };
  const error = assertThrows(() => [...item.parseLines(source)], RecordError, "on an earlier line");
  assertEquals([error.path, error.line, error.position], ["big.txt", undefined, 5]);
  assert(error.message.includes('byte 5 of "big.txt"'), error.message);
});

Deno.test("the records of buffered lines need no await", async () => {
  using folder = tempFolder();
  const ids = Array.from({ length: 1000 }, (_, index) => index % 90 + 10);
  const records = item.parseLines(inputLines(folder.file(ids.map((id) => `I${id}\n\n`).join(""))));
  let awaits = 0;
  for (const id of ids) {
    let record = records[NEXT_BUFFERED]();
    if (!record) [record, awaits] = [(await records.next()).value, awaits + 1];
    assertEquals(record.id, id);
  }
  assert(awaits < 10, `${awaits} awaits`); // There is one for each batch of decoded lines.
  assert((await records.next()).done);
});
