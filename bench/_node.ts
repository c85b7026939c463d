// Sets the benchmarks up for Node, which runs them against the installed npm package.

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };
import { deno, ROOT, run } from "../scripts/_deno.ts";
import { tempPath } from "./_files.ts";

/** The first release that runs this TypeScript as it is, `using` included. */
const NODE = "node@24";

/** Makes a project with Node, the package, the peers and the benchmarks. Returns its folder. */
export async function makeNodeProject(): Promise<string> {
  const folder = dirname(tempPath());
  await deno("task", "--quiet", "build:npm");
  for (const name of ["bench", "examples"]) {
    cpSync(new URL(name, ROOT), `${folder}/${name}`, { recursive: true });
  }
  const peers = new Set<string>();
  for (const name of readdirSync(`${folder}/bench`, { recursive: true, encoding: "utf8" })) {
    if (!/\.[jt]s$/.test(name)) continue;
    const path = `${folder}/bench/${name}`;
    const code = readFileSync(path, "utf8").replace(/"npm:(.+)@([\d.]+)/g, (_, peer, version) => {
      peers.add(`${peer}@${version}`);
      return `"${peer}`;
    });
    writeFileSync(path, code);
  }
  writeFileSync(`${folder}/package.json`, '{ "type": "module" }');
  const tarball = fileURLToPath(new URL(`dist/platen-kit-${config.version}.tgz`, ROOT));
  await run("npm", ["install", "--silent", NODE, tarball, ...peers], folder);
  return folder;
}
