// The tarball in dist, installed in an empty project outside the checkout. These checks need npm,
// git and Chromium, so `deno task test:npm` runs them, and `deno task test` does not.

import { assertEquals } from "@std/assert";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import config from "../../../deno.json" with { type: "json" };
import { ROOT, tempFolder } from "../../_support/mod.js";

export const root = fileURLToPath(ROOT);
export const tarball = `${root}dist/platen-kit-${config.version}.tgz`;

export function run(cwd, command, args, input = "") {
  try {
    return execFileSync(command, args, { cwd, input, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")}\n${error.stdout}${error.stderr}`);
  }
}

/** Copies the checkout's files as they are now, committed or not, to `path`. */
export function copyCheckout(path) {
  for (
    const file of run(root, "git", ["ls-files", "-co", "--exclude-standard"]).trim().split("\n")
  ) {
    if (existsSync(root + file)) cpSync(root + file, `${path}/${file}`);
  }
}

/** The README's first program, and the output that the README shows for it. */
export function readmeProgram() {
  const readme = readFileSync(`${root}README.md`, "utf8");
  const [, code, expected] = /```ts\n([^]*?)```\n\n```text\n([^]*?)```/.exec(readme);
  return { code, expected };
}

/** A new project that holds the files in consumer/. */
export function emptyProject() {
  const folder = tempFolder();
  addEventListener("unload", () => folder[Symbol.dispose]());
  folder.file('{ "private": true, "type": "module" }', "package.json");
  cpSync(`${import.meta.dirname}/consumer`, folder.path, { recursive: true });
  cpSync(`${root}tests/streams/fixtures/encodings.json`, `${folder.path}/encodings.json`);
  for (const name of ["node_streams.mjs", "gzip.mjs"]) {
    cpSync(`${root}tests/_support/${name}`, `${folder.path}/${name}`);
  }
  return folder;
}

/** A new project that has Platen and these packages installed. */
export function project(...packages) {
  const folder = emptyProject();
  run(folder.path, "npm", ["install", "--no-audit", tarball, ...packages]);
  return {
    ...folder,
    tool: (name, ...args) => run(folder.path, `node_modules/.bin/${name}`, args),
    /** `code`, bundled and minified for a browser. The project needs esbuild. */
    bundle(code, ...flags) {
      const entry = folder.file(code, "entry.mjs");
      return this.tool("esbuild", entry, "--bundle", "--minify", "--format=esm", ...flags);
    },
  };
}

export const ESBUILD = "esbuild@0.28.2";

/** The command line for a release of Node, Bun or Deno, which npm fetches. */
export function runtime(release) {
  const isDeno = release.startsWith("deno");
  const ask = isDeno ? ["eval", "console.log(Deno.execPath())"] : ["-p", "process.execPath"];
  const path = run(Deno.env.get("HOME"), "npx", ["-y", release, ...ask]).trim();
  // Without -q, Deno may draw a progress bar of its own on a terminal.
  return isDeno ? [path, "run", "-q", "-A"] : [path];
}

/** Runs all seven modules, loaded by `how`: "import" or "require". */
export function smoke(folder, [command, ...flags], how) {
  assertEquals(
    run(folder.path, command, [...flags, "smoke.cjs", how], "piped\r\n"),
    "piped\ncafé  10.00\n“€”    2.67\n👍🏿👍🏿…\n",
  );
}
