import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import config from "../../deno.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { finishPackage } from "../../scripts/_npm_package.ts";
import { ROOT, tempFolder } from "../_support/mod.js";

Deno.test("a build in dnt's shape is left with one package.json, and gets the manual", () => {
  using folder = tempFolder();
  mkdirSync(`${folder.path}/esm`);
  folder.file('{ "type": "module" }', "esm/package.json");
  folder.file('{ "exports": { ".": { "import": "./esm/mod.js" } } }', "package.json");
  finishPackage(folder.path);
  const { exports, sideEffects } = JSON.parse(readFileSync(`${folder.path}/package.json`, "utf8"));
  assertEquals([exports, sideEffects], [{
    ".": { types: "./esm/mod.d.ts", default: "./esm/mod.js" },
  }, false]);
  const has = (name) => existsSync(`${folder.path}/${name}`);
  assertEquals(["esm/package.json", "docs/streams.md"].map(has), [false, true]);
});

Deno.test("a release fails where dnt cannot be had, and builds nothing in its place", async () => {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "scripts/build_npm.ts"],
    cwd: ROOT,
    env: { PLATEN_RELEASE: "1", PLATEN_OFFLINE: "1" },
  }).output();
  assertEquals([success, stdout.length], [false, 0]);
  assertStringIncludes(new TextDecoder().decode(stderr), "release without jsr:@deno/dnt");
});

Deno.test("the publish workflow asks for a release build, and gives npm a tag", () => {
  const workflow = readFileSync(new URL(".github/workflows/publish.yml", ROOT), "utf8");
  assertStringIncludes(workflow, "PLATEN_RELEASE: 1");
  const commands = workflow.match(/npm publish .*/g);
  assert(commands.every((command) => command.includes("--tag")), `${commands}`);
  assert(workflow.indexOf(commands[0]) < workflow.indexOf("run: deno publish\n"));
  assertStringIncludes(commands[0], "--dry-run");
});

Deno.test("deno.json names no npm package but the dependencies, since any task fetches them all", () => {
  const names = Object.keys(config.imports).filter((name) =>
    config.imports[name].startsWith("npm:")
  );
  assertEquals(names, Object.keys(manifest.dependencies));
});
