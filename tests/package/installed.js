// Tests the tarball in dist, installed in an empty project outside the checkout. It needs npm, git
// and Chromium, so `deno task test:npm` runs it, and `deno task test` does not.

import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { execFileSync, spawn } from "node:child_process";
import { cpSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import config from "../../deno.json" with { type: "json" };
import { ROOT, tempFolder } from "../_support/mod.js";
import * as pipes from "../_support/pipes.mjs";

const TOOLS = [
  "@arethetypeswrong/cli@0.18.5",
  "bun@1.5.0",
  "esbuild@0.28.2",
  "publint@0.3.25",
  "typescript@7.1.2",
  "typescript-5@npm:typescript@5.7.3",
];
const root = fileURLToPath(ROOT);
const tarball = `${root}dist/platen-kit-${config.version}.tgz`;

function run(cwd, command, args, input = "") {
  try {
    return execFileSync(command, args, { cwd, input, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")}\n${error.stdout}${error.stderr}`);
  }
}

/** A new project that has these packages installed. */
function project(...packages) {
  const folder = tempFolder();
  addEventListener("unload", () => folder[Symbol.dispose]());
  folder.file('{ "private": true, "type": "module" }', "package.json");
  run(folder.path, "npm", ["install", ...packages]);
  cpSync(`${root}tests/package/consumer`, folder.path, { recursive: true });
  cpSync(`${root}tests/streams/fixtures/encodings.json`, `${folder.path}/encodings.json`);
  return folder;
}

const app = project(tarball);
const tools = `${project(...TOOLS).path}/node_modules`;
const tool = (name, ...args) => run(app.path, `${tools}/.bin/${name}`, args);

const RUNTIMES = { Node: "node", Bun: `${tools}/.bin/bun` };

function smoke(folder, runtime, how) {
  assertEquals(
    run(folder.path, runtime, ["smoke.cjs", how], "piped\r\n"),
    "piped\ncafé  10.00\n“€”    2.67\n👍🏿👍🏿…\n",
  );
}

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  for (const how of ["import", "require"]) {
    Deno.test(`all seven modules work on ${name}, by ${how}`, () => smoke(app, runtime, how));
  }
  const imports =
    'import { printf } from "@platen/kit/format"; import { stdout } from "@platen/kit/streams";';
  for (const [kind, test] of Object.entries(pipes)) {
    Deno.test(`standard output on ${name}: ${kind}`, () =>
      test((code) => spawn(runtime, [app.file(imports + code, `${kind}.mjs`)])));
  }
}

Deno.test("npm installs the same working package from a git URL", () => {
  // A repository of the files as they are now, committed or not.
  using repository = tempFolder();
  for (
    const file of run(root, "git", ["ls-files", "-co", "--exclude-standard"]).trim().split("\n")
  ) {
    cpSync(root + file, `${repository.path}/${file}`);
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "test"]]) {
    run(repository.path, "git", args);
  }
  smoke(project(`git+file://${repository.path}`), RUNTIMES.Node, "require");
});

Deno.test("tsc accepts the tests of the types, wrong calls included, under nodenext and bundler", () => {
  cpSync(`${root}tests/types`, `${app.path}/types`, { recursive: true });
  for (const [module, moduleResolution] of [["nodenext", "nodenext"], ["esnext", "bundler"]]) {
    const options = {
      target: "es2022",
      lib: ["es2022", "dom", "esnext.disposable"],
      types: [],
      strict: true,
      noEmit: true,
    };
    const compilerOptions = {
      ...options,
      module,
      moduleResolution,
      allowImportingTsExtensions: true,
    };
    app.file(JSON.stringify({ compilerOptions, include: ["types"] }), "tsconfig.json");
    for (const compiler of ["typescript", "typescript-5"]) {
      assertEquals(run(app.path, RUNTIMES.Node, [`${tools}/${compiler}/bin/tsc`]), "");
    }
  }
});

Deno.test("publint and attw find nothing, and the tarball has one package.json", () => {
  tool("publint", "--strict", tarball);
  tool("attw", "--profile=esm-only", tarball);
  const files = run(root, "tar", ["-tzf", tarball]).trim().split("\n");
  assertEquals(files.filter((file) => !/\.(js|d\.ts)$/.test(file)).sort(), [
    "package/LICENSE",
    "package/README.md",
    "package/package.json",
  ]);
});

function bundle(code) {
  return tool(
    "esbuild",
    app.file(code, "entry.mjs"),
    "--bundle",
    "--minify",
    "--format=esm",
    "--platform=browser",
  );
}

for (
  const [what, limit] of [['{ sprintf } from "@platen/kit/format"', 6000], [
    '* from "@platen/kit/option"',
    2000,
  ]]
) {
  Deno.test(`export ${what} bundles to at most ${limit} bytes, with no tables and no shim`, () => {
    const code = bundle(`export ${what};`);
    const size = gzipSync(code, { level: 9 }).length;
    console.log(`${size} bytes, minified and gzipped`);
    assert(size <= limit, `It is ${size} bytes`);
    assertEquals(code.match(/node:|\bimport\b|windows-125|Segmenter|Emoji|12288/), null);
  });
}

/** A folder whose removal waits for Chromium's helpers, which write to it for a moment after it ends. */
function browserProfile() {
  const path = Deno.makeTempDirSync();
  return {
    path,
    async [Symbol.asyncDispose]() {
      for (let tries = 1;; tries++) {
        await sleep(200);
        try {
          return await Deno.remove(path, { recursive: true });
        } catch (error) {
          if (tries === 50) throw error;
        }
      }
    },
  };
}

Deno.test("a bundle of the root module runs in Chromium", async () => {
  const script = bundle('import "./page.mjs";');
  const result = Promise.withResolvers();
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      const { pathname } = new URL(request.url);
      if (pathname === "/result") result.resolve(await request.text());
      if (pathname === "/rain.txt") {
        return new Response(
          Buffer.from("\ufeff東京 12.5\r\nOslo 3\r\n", "utf16le"),
        );
      }
      if (pathname === "/page.js") {
        return new Response(script, {
          headers: { "content-type": "text/javascript" },
        });
      }
      return new Response('<script type="module" src="/page.js"></script>', {
        headers: { "content-type": "text/html" },
      });
    },
  );
  await using profile = browserProfile();
  const flags = [
    "headless",
    "disable-gpu",
    "disable-quic",
    "no-first-run",
    "disable-background-networking",
    "disable-component-update",
    "disable-sync",
    `user-data-dir=${profile.path}`,
  ];
  if (Deno.uid() === 0) flags.push("no-sandbox"); // Chromium does not start as root without it.
  const args = [...flags.map((flag) => `--${flag}`), `http://127.0.0.1:${server.addr.port}/`];
  await using browser = new Deno.Command(Deno.env.get("CHROMIUM") ?? "chromium", {
    args,
    stderr: "null",
    signal: AbortSignal.timeout(60_000),
  }).spawn();
  const outcome = await Promise.race([
    result.promise,
    browser.status.then(() => "Chromium ended with no result"),
  ]);
  assertEquals(outcome, "city  rain\n----  ----\n東京  12.5\nOslo   3.0\n2 rows\nunsupported");
});
