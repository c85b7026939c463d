// In the manual, a `text` block right after a `ts` block is what that code prints.

import { assert, assertEquals } from "@std/assert";
import { ROOT, runDeno } from "../_support/mod.js";

const pages = [
  "README.md",
  ...Array.from(Deno.readDirSync(new URL("docs", ROOT)), ({ name }) => `docs/${name}`),
];
const read = (page) => Deno.readTextFileSync(new URL(page, ROOT));
const trimLines = (text) => text.replace(/ +$/gm, "");

for (const page of pages) {
  const examples = read(page).matchAll(/```ts\n((?:(?!```)[^])*)```\n\n```text\n([^]*?)```/g);
  for (const [index, [, code, output]] of [...examples].entries()) {
    Deno.test(`example ${index + 1} in ${page} prints what the page shows`, async () => {
      const { stdout, stderr } = await runDeno(["run", "-q", "-RW", "-"], code);
      assertEquals([trimLines(stdout), stderr], [output, ""]);
    });
  }
}

Deno.test("each link in the manual leads to a file", () => {
  const links = pages.flatMap((page) =>
    Array.from(
      read(page).matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g),
      ([, path]) => new URL(path, new URL(page, ROOT)),
    )
  );
  assert(links.length > 10);
  for (const link of links) Deno.statSync(link);
});
