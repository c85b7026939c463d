// What the package holds, how it installs, and what it adds to a bundle.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { posix } from "node:path";
import { gzipSync } from "node:zlib";
import { tempFolder } from "../../_support/mod.js";
import {
  copyCheckout,
  emptyProject,
  ESBUILD,
  project,
  root,
  run,
  runtime,
  smoke,
  tarball,
} from "./_setup.js";

const app = project(
  ESBUILD,
  "@arethetypeswrong/cli@0.18.5",
  "publint@0.3.25",
  "@vercel/nft@1.11.23",
  "npm-10@npm:npm@10.9.4",
  "npm-12@npm:npm@12.2.3",
);
const files = run(root, "tar", ["-tzf", tarball]).trim().replace(/^package\//gm, "").split("\n");

Deno.test("publint and attw find nothing, and the tarball has one package.json", () => {
  app.tool("publint", "--strict", tarball);
  app.tool("attw", "--profile=esm-only", tarball);
  const others = files.filter((file) => !/^(docs|examples)\/|\.(c?js|d\.ts)$/.test(file));
  assertEquals(others.sort(), ["LICENSE", "README.md", "package.json"]);
});

Deno.test("the code is a few files, in which each export has its own name and one copy", () => {
  assert(files.filter((file) => file.endsWith(".js")).length <= 20);
  const script = app.file(
    `import assert from "node:assert/strict";
    import * as kit from "@platen/kit";
    for (const [module, exports] of Object.entries(kit)) {
      assert.equal(exports, await import("@platen/kit/" + module));
      for (const value of Object.values(exports)) assert.doesNotMatch(value.name ?? "", /\\$/);
    }
    assert(kit.option.isOption(kit.streams.memoryStream().readLine()));
    assert.throws(() => kit.seq.repeat(0, -1), ({ stack }) => /at (Module\\.)?repeat /.test(stack));`,
    "names.mjs",
  );
  run(app.path, "node", [script]);
  const declarations = `${app.path}/node_modules/@platen/kit/${
    files.find((file) => file.endsWith("/varint.d.ts"))
  }`;
  assert(readFileSync(declarations, "utf8").includes("@example"));
});

Deno.test("Node loads the legacy encodings at their first use, and a bundle for Node holds them", () => {
  const code = `import { memoryStream } from "@platen/kit/streams";
    const { cache } = process.getBuiltinModule("node:module").createRequire(import.meta.url);
    for (const encoding of ["utf-16le", "shift_jis"]) {
      const text = memoryStream(Uint8Array.of(0x95, 0x5c), { encoding }).readAll();
      console.log(text, Object.keys(cache).length);
    }`;
  assertEquals(run(app.path, "node", [app.file(code, "lazy.mjs")]), "岕 0\n表 1\n");
  using elsewhere = tempFolder();
  const bundled = elsewhere.file(app.bundle(code, "--platform=node"), "bundled.mjs");
  assertEquals(run(elsewhere.path, "node", [bundled]), "岕 0\n表 0\n");
});

Deno.test("a deployment traced by @vercel/nft has the legacy encodings, or says that they are lost", () => {
  app.file(
    `import { memoryStream } from "@platen/kit/streams";
    console.log(memoryStream(Uint8Array.of(0x95, 0x5c), { encoding: "shift_jis" }).readAll());`,
    "server.mjs",
  );
  using deployed = tempFolder();
  const traced = app.tool("nft", "print", "server.mjs").split("\n")
    .filter((file) => file !== "" && existsSync(`${app.path}/${file}`));
  for (const file of traced) cpSync(`${app.path}/${file}`, `${deployed.path}/${file}`);
  assertEquals(run(deployed.path, "node", ["server.mjs"]), "表\n");
  rmSync(`${deployed.path}/node_modules/@platen/kit/_decoders/library.cjs`);
  assertThrows(
    () => run(deployed.path, "node", ["server.mjs"]),
    Error,
    "load the legacy encodings",
  );
});

Deno.test("each link in the package's README and manual leads to a file in the package", () => {
  const links = files.filter((file) => file.endsWith(".md")).flatMap((page) => {
    const text = readFileSync(`${app.path}/node_modules/@platen/kit/${page}`, "utf8");
    return Array.from(
      text.matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g),
      ([, path]) => posix.join(page, "..", path),
    );
  });
  assert(links.length > 10);
  assertEquals(links.filter((link) => !files.includes(link)), []);
});

for (const npm of ["npm-10", "npm-12"]) {
  Deno.test(`the README's install from git works with ${npm}`, () => {
    using repository = tempFolder();
    copyCheckout(repository.path);
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
    for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "test"]]) {
      run(repository.path, "git", args);
    }
    const [, line] = /`npm (install [^`]*git\+file[^`]*)`/.exec(
      readFileSync(`${root}README.md`, "utf8"),
    );
    const args = line.replace("/path/to/platen", repository.path).split(" ");
    const folder = emptyProject();
    const node = runtime("node@26.10.0");
    run(folder.path, node[0], [`${app.path}/node_modules/${npm}/bin/npm-cli.js`, ...args]);
    smoke(folder, node, "require");
    assert(existsSync(`${folder.path}/node_modules/@platen/kit/docs/streams.md`));
  });
}

/** What is imported, the most bytes for it, and signs of code that it has no use for. */
const BUNDLES = [
  ['{ sprintf } from "@platen/kit/format"', 6000, /node:|windows-125|Segmenter|Emoji|January/],
  ['* from "@platen/kit/option"', 2600, /node:|windows-125|Segmenter|Emoji/],
  ['{ displayWidth } from "@platen/kit/fixfmt"', 3500, /node:|Segmenter|table|record|─|January/i],
  ['{ iter } from "@platen/kit/iter"', 15_000, /node:|concurrency/],
  ['{ linePattern } from "@platen/kit/parse"', 18_000, /node:|Segmenter/],
  ['{ uint16 } from "@platen/kit/streams"', 1000, /node:|windows-125/],
  ['{ StreamReader, StreamWriter } from "@platen/kit/streams"', 24_000, /jis0208/],
];

for (const [what, limit, unwanted] of BUNDLES) {
  Deno.test(`export ${what} bundles to at most ${limit} bytes, with nothing else`, () => {
    const code = app.bundle(`export ${what};`, "--charset=utf8");
    const size = gzipSync(code, { level: 9 }).length;
    console.log(`${what}: ${size} bytes, minified and gzipped`);
    assert(size <= limit, `It is ${size} bytes`);
    assertEquals([code.match(unwanted)?.[0], code.match(/\bimport\b/)?.[0]], [
      undefined,
      undefined,
    ]);
  });
}
