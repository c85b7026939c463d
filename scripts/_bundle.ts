// Joins a build's JavaScript into one file for each module, and one for what they share. Node pays
// for each file that it loads, on every run of a program. The declarations stay as they are.

import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { rollup } from "npm:rollup@5.0.4";
import { DECODERS, LIBRARY } from "./_decoders.ts";
import { markedPure } from "./_pure.ts";

const DOC_COMMENT = /\/\*\*[^]*?\*\/ */g;

/**
 * Bundles the package in `folder`, whose `entries` are the root module and then the others. The root
 * stays as it is, so that a user's bundler can still see through its namespaces.
 */
export async function bundle(folder: string, entries: string[]): Promise<void> {
  const [main, ...modules] = entries.map((entry) => resolve(folder, entry));
  const root = dirname(main);
  const build = await rollup({
    input: Object.fromEntries(modules.map((path) => [relative(root, path).slice(0, -3), path])),
    external: (id) => !id.startsWith(".") && !isAbsolute(id),
    treeshake: false,
    onwarn(warning) {
      throw new Error(warning.message);
    },
    // An editor takes the doc comments from the declarations.
    plugins: [{
      name: "platen",
      transform: (code, id) => markedPure(code.replace(DOC_COMMENT, ""), id),
    }],
  });
  const { output } = await build.generate({
    // An entry only re-exports. Deno 2.1 runs it a second time for a `require`.
    manualChunks: (id) => modules.includes(id) ? undefined : relative(root, id).split(sep)[0],
    chunkFileNames: "[name]/code.js",
    paths: (id) => id.startsWith(LIBRARY) ? DECODERS : id,
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  });
  await build.close();

  for (const file of readdirSync(root, { recursive: true, encoding: "utf8" })) {
    const isJoined = /\.js(\.map)?$/.test(file) && !file.startsWith("node_modules");
    if (isJoined && join(root, file) !== main) rmSync(join(root, file));
  }
  for (const chunk of output) {
    if (chunk.type === "chunk") writeFileSync(join(root, chunk.fileName), chunk.code);
  }
}
