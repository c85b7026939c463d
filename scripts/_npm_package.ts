// Turns what dnt or `deno pack` has built into the package that is published.

import { cpSync, readdirSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../package.json" with { type: "json" };
import { bundle } from "./_bundle.ts";
import { addDecoders } from "./_decoders.ts";
import { ROOT } from "./_deno.ts";

const { files: _files, exports: _exports, scripts: _scripts, ...metadata } = manifest;

/** What both builds take from the root package.json: all but what serves an install from git. */
export const METADATA: typeof metadata = metadata;

interface Target {
  import: string | { default: string };
}

interface Export {
  types: string;
  default: string;
}

/**
 * Bundles the code, adds the metadata, and gives each export a `default` condition, which `require`
 * needs.
 */
async function finishCode(folder: string): Promise<void> {
  const path = `${folder}/package.json`;
  const built = JSON.parse(Deno.readTextFileSync(path));
  for (const [subpath, target] of Object.entries<Target>(built.exports)) {
    const code = typeof target.import === "string" ? target.import : target.import.default;
    built.exports[subpath] = { types: code.replace(/\.js$/, ".d.ts"), default: code };
  }
  const { ".": main, ...others } = built.exports as Record<string, Export>;
  await bundle(
    folder,
    [main, ...Object.values(others)].map((target) => target.default),
  );
  const finished = {
    ...METADATA,
    main: main.default, // These two are for tools that do not read `exports`.
    types: main.types,
    exports: built.exports,
    imports: await addDecoders(folder),
  };
  Deno.writeTextFileSync(path, JSON.stringify(finished, null, 2) + "\n");
}

export async function finishPackage(folder: string): Promise<void> {
  await finishCode(folder);
  // A bundler reads the nearest package.json, and the one that dnt puts in esm/ lacks `sideEffects`.
  for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const isNested = basename(file) === "package.json" && file !== "package.json";
    if (isNested && !file.startsWith("node_modules")) rmSync(`${folder}/${file}`);
  }
  // The README links to the manual and the examples.
  for (const name of ["README.md", "LICENSE", "docs", "examples"]) {
    cpSync(fileURLToPath(new URL(name, ROOT)), `${folder}/${name}`, { recursive: true });
  }
}
