// Builds the npm package into dist/npm, and its tarball into dist. It uses dnt; with `--pack`, or
// where JSR is out of reach, it uses `deno pack`.

import config from "../deno.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };
import { canLoad, deno, ROOT, run } from "./_deno.ts";

const DNT = "jsr:@deno/dnt@^0.43";
const OUT = "dist/npm";

/** What both builds take from the root package.json: all but what serves an install from git. */
const { files: _files, exports: _exports, scripts: _scripts, ...metadata } = manifest;

async function buildWithDnt(): Promise<void> {
  const { build } = await import(DNT);
  await build({
    entryPoints: Object.entries(config.exports).map(([name, path]) => ({ name, path })),
    outDir: OUT,
    shims: {},
    polyfills: false, // They would patch globals on import.
    test: false,
    // ES modules only: Node can `require` them, and then there is one `Option` and not two.
    scriptModule: false,
    skipSourceOutput: true,
    compilerOptions: { target: "ES2022", lib: ["ESNext", "DOM"] },
    package: { ...metadata, devDependencies: { "@types/node": "^20" } },
  });
  for (const file of ["README.md", "LICENSE"]) await Deno.copyFile(file, `${OUT}/${file}`);
}

async function buildWithPack(): Promise<void> {
  await deno("pack", "--quiet", "--allow-dirty", "--no-source-maps", "--output=dist/raw.tgz");
  await run("tar", ["-xzf", "raw.tgz"], "dist");
  await Deno.rename("dist/package", OUT);
  await Deno.remove("dist/raw.tgz");
}

/** Adds the metadata, and gives each export a `default` condition, which `require` needs. */
async function finishManifest(): Promise<void> {
  const built = JSON.parse(await Deno.readTextFile(`${OUT}/package.json`));
  for (
    const [subpath, target] of Object.entries<{ import: string | { default: string } }>(
      built.exports,
    )
  ) {
    const code = typeof target.import === "string" ? target.import : target.import.default;
    built.exports[subpath] = { types: code.replace(/\.js$/, ".d.ts"), default: code };
  }
  const finished = { ...metadata, ...built, type: "module", devDependencies: undefined };
  await Deno.writeTextFile(`${OUT}/package.json`, JSON.stringify(finished, null, 2) + "\n");
}

Deno.chdir(ROOT);
await Deno.mkdir("dist", { recursive: true });
await Deno.remove("dist", { recursive: true });
await Deno.mkdir("dist");

const useDnt = !Deno.args.includes("--pack") && await canLoad(DNT);
console.log(useDnt ? "Building with dnt." : "Building with deno pack, not dnt.");
await (useDnt ? buildWithDnt() : buildWithPack());
await finishManifest();
await run("npm", ["pack", "--silent", "--pack-destination=.."], OUT);
