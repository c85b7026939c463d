// Builds the npm package into dist/npm, and its tarball into dist. It uses dnt; with `--pack`, or
// where JSR is out of reach, it uses `deno pack`.

import config from "../deno.json" with { type: "json" };
import { canLoad, deno, ROOT, run } from "./_deno.ts";
import { finishPackage, METADATA } from "./_npm_package.ts";

const DNT = "jsr:@deno/dnt@^0.43";
const OUT = "dist/npm";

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
    // For an earlier target, tsc adds statements that keep a bundler from dropping unused classes.
    compilerOptions: { target: "Latest", lib: ["ESNext", "DOM"] },
    package: { ...METADATA, devDependencies: { "@types/node": "^20" } },
  });
}

async function buildWithPack(): Promise<void> {
  await deno("pack", "--quiet", "--allow-dirty", "--no-source-maps", "--output=dist/raw.tgz");
  await run("tar", ["-xzf", "raw.tgz"], "dist");
  await Deno.remove("dist/raw.tgz");
  // The code goes into esm/, where dnt puts it, so that both builds make the same package.
  await Deno.mkdir(OUT);
  await Deno.rename("dist/package", `${OUT}/esm`);
  const manifest = await Deno.readTextFile(`${OUT}/esm/package.json`);
  await Deno.writeTextFile(`${OUT}/package.json`, manifest.replaceAll(/(?<=: )"\.\//g, '"./esm/'));
  for (const name of ["README.md", "LICENSE"]) await Deno.remove(`${OUT}/esm/${name}`);
}

const useDnt = !Deno.args.includes("--pack") && await canLoad(DNT);
console.log(useDnt ? "Building with dnt." : "Building with deno pack, not dnt.");

Deno.chdir(ROOT);
await Deno.mkdir("dist", { recursive: true });
await Deno.remove("dist", { recursive: true });
await Deno.mkdir("dist");
await (useDnt ? buildWithDnt() : buildWithPack());
await finishPackage(OUT);
await run("npm", ["pack", "--silent", "--pack-destination=.."], OUT);
