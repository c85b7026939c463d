// In the manual, a `text` block right after a `ts` block is what that code prints.

import { assert, assertEquals } from "@std/assert";
import { fileURLToPath } from "node:url";
import * as kit from "@platen/kit";
import { ROOT, runDeno, tempFolder } from "../_support/mod.js";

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

/** Type-checks the program of `page` that reads standard input, and runs it under `name`. */
async function runFilter(page, name, input) {
  using folder = tempFolder();
  const script = folder.file(/```ts ignore\n([^]*?)```/.exec(read(page))[1], `${name}.ts`);
  const config = `--config=${fileURLToPath(new URL("deno.json", ROOT))}`;
  return await runDeno(["run", "-q", "--check", config, script], input);
}

Deno.test("the finished program of Getting started prints its table, and its error", async () => {
  const page = "docs/getting-started.md";
  const text = read(page);
  const log = Array.from(text.matchAll(/^ {2}"(2025.*)",$/gm), ([, line]) => `${line}\n`).join("");
  const good = await runFilter(page, "slowest", log);
  assertEquals(trimLines(good.stdout), /```text\n(path[^]*?)```/.exec(text)[1]);
  const bad = await runFilter(page, "slowest", log + /Add the line `(.*?)`/.exec(text)[1]);
  const message = /```console\n([^]*?)```/.exec(text)[1].replace('"app.log"', "standard input");
  assertEquals([bad.code, bad.stderr], [1, message]);
});

Deno.test("the word count of the manual counts words", async () => {
  const { stdout } = await runFilter("docs/command-line.md", "words", "Été, b; été\n\n1");
  assertEquals(stdout, "key  count\n---  -----\nété      2\nb        1\n");
});

Deno.test("the index lists each export under its module, with a page that has it", () => {
  const sections = read("docs/exports.md").split(/^## /m).slice(1);
  assertEquals(sections.map((section) => section.split("\n")[0]).sort(), Object.keys(kit));
  for (const section of sections) {
    const listed = [];
    for (const [, page, names] of section.matchAll(/^\| \[.*?\]\(([\w-]+\.md).*?\|(.*)/gm)) {
      for (const name of names.match(/\w+/g)) {
        listed.push(name);
        // The codecs of numbers are shown as a range.
        const isShown = /^u?int\d+$/.test(name) ||
          RegExp(`\\b${name}\\b`).test(read(`docs/${page}`));
        assert(isShown, `${page} lacks ${name}`);
      }
    }
    assertEquals(listed.sort(), Object.keys(kit[section.split("\n")[0]]));
  }
});

Deno.test("each link in the manual leads to a file, and to a heading in it", () => {
  const anchorOf = (heading) => heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-");
  let count = 0;
  for (const page of pages) {
    for (const [link, path, anchor] of read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const text = Deno.readTextFileSync(new URL(path, new URL(page, ROOT)));
      const anchors = Array.from(text.matchAll(/^#+ (.*)/gm), ([, heading]) => anchorOf(heading));
      assert(anchor === undefined || anchors.includes(anchor), `${page}: ${link}`);
      count++;
    }
  }
  assert(count > 10);
});
