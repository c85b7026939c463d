// Lets Node load the library of legacy encodings at its first use. It is some twenty files, and takes
// longer to load than all of Platen, though a program that reads only Unicode never needs it.
//
// A load in the middle of a call has to be a `require`, and Jest cannot `require` an ES module. So
// the package carries the library as one CommonJS file too. Bundlers, Deno and Bun get the real one.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, stop } from "npm:esbuild@0.28.2";
import manifest from "../package.json" with { type: "json" };
import { run } from "./_deno.ts";

export const LIBRARY = "@exodus/bytes";
/** The subpath import that stands for it. */
export const DECODERS = "#decoders";

const EAGER = `export { normalizeEncoding, TextDecoder } from "${LIBRARY}/encoding-browser.js";
export { createSinglebyteDecoder } from "${LIBRARY}/single-byte.js";
`;

const TRACED = `export * from "./eager.js";

// On Node 20, @vercel/nft traces this file, but Node itself then loads the lazy one.
export const forTracers = () => import("./lazy.js");
`;

const LAZY = `import { createRequire } from "node:module";

let loaded;

function library() {
  if (loaded) return loaded;
  // A tracer such as @vercel/nft finds the file only if the function is named "require".
  const require = createRequire(import.meta.url);
  try {
    return loaded = require("./library.cjs");
  } catch (cause) {
    const reason = "the file _decoders/library.cjs of @platen/kit is missing or damaged";
    throw new Error("Cannot load the legacy encodings: " + reason, { cause });
  }
}

export const normalizeEncoding = (label) => library().normalizeEncoding(label);
export const createSinglebyteDecoder = (...args) => library().createSinglebyteDecoder(...args);
export function TextDecoder(name, options) {
  return new (library().TextDecoder)(name, options);
}
`;

/** Adds both ways to the package in `folder`, and returns the `imports` that choose between them. */
export async function addDecoders(folder: string): Promise<object> {
  const target = join(folder, "_decoders");
  Deno.mkdirSync(target);
  writeFileSync(join(target, "eager.js"), EAGER);
  writeFileSync(join(target, "lazy.js"), LAZY);
  writeFileSync(join(target, "traced.js"), TRACED);

  const scratch = Deno.makeTempDirSync();
  try {
    const wanted = `${LIBRARY}@${manifest.dependencies[LIBRARY]}`;
    await run("npm", ["install", "--silent", `--prefix=${scratch}`, wanted], scratch);
    const read = (name: string): string =>
      readFileSync(join(scratch, "node_modules", LIBRARY, name), "utf8");
    const { version } = JSON.parse(read("package.json"));
    await build({
      stdin: { contents: EAGER, resolveDir: scratch },
      absWorkingDir: scratch,
      outfile: resolve(target, "library.cjs"),
      bundle: true,
      format: "cjs",
      platform: "node",
      banner: { js: `/*! ${LIBRARY} ${version}\n\n${read("LICENSE")}*/` },
    });
  } finally {
    await stop();
    rmSync(scratch, { recursive: true });
  }
  const [eager, lazy, traced] = ["eager", "lazy", "traced"].map((name) => `./_decoders/${name}.js`);
  // Bundlers set "module" or else lack "module-sync", and they have to see the imports.
  const node = { module: eager, deno: eager, bun: eager, "module-sync": lazy, default: traced };
  return { [DECODERS]: { node, default: eager } };
}
