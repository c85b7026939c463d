import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import config from "../../deno.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { finishPackage } from "../../scripts/_npm_package.ts";
import { markedPure } from "../../scripts/_pure.ts";
import { ROOT, tempFolder } from "../_support/mod.js";

Deno.test("a build in dnt's shape is bundled, is left with one package.json, and gets the manual", async () => {
  using folder = tempFolder();
  const files = {
    "package.json": JSON.stringify({
      exports: Object.fromEntries(
        ["a", "", "b"].map((
          name,
        ) => [name ? `./${name}` : ".", { import: `./esm/${name && name + "/"}mod.js` }]),
      ),
    }),
    "esm/package.json": '{ "type": "module" }',
    "esm/mod.js": 'export * as a from "./a/mod.js"; export * as b from "./b/mod.js";',
    "esm/_internal/base.js": "/** A doc comment. */ export class Base {}",
    "esm/a/mod.js": 'export { A } from "./a.js";',
    "esm/a/a.js": 'import { Base } from "../_internal/base.js"; export class A extends Base {}',
    "esm/a/a.d.ts": "/** A doc comment. */ export declare class A {}",
    "esm/b/mod.js": 'export { A } from "../a/mod.js"; export { Base } from "../_internal/base.js";',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(`${folder.path}/${name}`), { recursive: true });
    folder.file(text, name);
  }
  await finishPackage(folder.path);
  const { exports, sideEffects, main, types } = JSON.parse(
    readFileSync(`${folder.path}/package.json`, "utf8"),
  );
  assertEquals([exports["."], sideEffects], [
    { types: "./esm/mod.d.ts", default: "./esm/mod.js" },
    false,
  ]);
  assertEquals([main, types], ["./esm/mod.js", "./esm/mod.d.ts"]);
  const has = (name) => existsSync(`${folder.path}/${name}`);
  assertEquals(["esm/package.json", "esm/a/a.js"].filter(has), []);
  assert(["docs/streams.md", "esm/a/a.d.ts"].every(has));
  const { a, b } = await import(pathToFileURL(`${folder.path}/esm/mod.js`));
  assert(a.A === b.A && new a.A() instanceof b.Base);
});

Deno.test("a top-level statement that a bundler could not drop stops the build", () => {
  for (const statement of ["_a = A;", "A.b = 1;", "if (A) A();", "export default A();"]) {
    const code = `var _a; export class A {} ${statement}`;
    assertThrows(() => markedPure(code, "a.js"), Error, "a.js: unknown top-level statement");
  }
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
