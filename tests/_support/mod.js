// What the tests share.

import * as fc from "npm:fast-check@5.0.1";
import { setFastPaths } from "../../_internal/fast_paths.ts";

export { fc };

/** Checks a property, with the same cases on every run. */
export function check(property, numRuns = 300) {
  return fc.assert(property, { seed: 20_240_229, numRuns });
}

/** A number from a fixture: "12n" is a bigint. */
export function readNumber(text) {
  return /\dn$/.test(text) ? BigInt(text.slice(0, -1)) : Number(text);
}

/** A value from a fixture: "d:" marks a double, "i:" a bigint, and "s:" a string. */
export function readTagged(value) {
  if (typeof value !== "string") return value;
  return { d: Number, i: BigInt, s: String }[value[0]](value.slice(2));
}

export function utf8(text) {
  return new TextEncoder().encode(text);
}

export function fromHex(hex) {
  return Uint8Array.from(hex.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));
}

/** A folder that is removed at the end of a `using` block. */
export function tempFolder() {
  // Windows takes either slash, and a message that quotes a path would double its own.
  const path = Deno.makeTempDirSync().replaceAll("\\", "/");
  let count = 0;
  return {
    path,
    /** The path of a new file that holds `data`. */
    file(data = "", name = `file${count++}`) {
      Deno.writeFileSync(`${path}/${name}`, typeof data === "string" ? utf8(data) : data);
      return `${path}/${name}`;
    },
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

export const ROOT = new URL("../../", import.meta.url);

/** Starts Deno in the project's folder, with pipes for all three standard streams. */
export function spawnDeno(...args) {
  const pipes = { stdin: "piped", stdout: "piped", stderr: "piped" };
  return new Deno.Command(Deno.execPath(), { args, cwd: ROOT, env: { NO_COLOR: "1" }, ...pipes })
    .spawn();
}

/** Runs Deno to its end, with `input` as standard input. */
export async function runDeno(args, input = "") {
  const child = spawnDeno(...args);
  // The program need not read its input.
  const fed = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await fed;
  return {
    code,
    stdout: new TextDecoder().decode(stdout),
    stderr: new TextDecoder().decode(stderr),
  };
}

/** A test that needs POSIX. Windows skips it, and its name says why. */
export function posixTest(name, test) {
  Deno.test(`${name} (POSIX only)`, { ignore: Deno.build.os === "windows" }, test);
}

/** A test that needs Linux's /proc or /dev. Other systems skip it. */
export function linuxTest(name, test) {
  Deno.test(`${name} (Linux only)`, { ignore: Deno.build.os !== "linux" }, test);
}

function hasPython() {
  try {
    return new Deno.Command("python3", { args: ["--version"] }).outputSync().success;
  } catch {
    return false;
  }
}

/**
 * A test that runs `python3`, on POSIX or, with `{ linux: true }`, on Linux. It is skipped where
 * Python is missing, unless `PLATEN_NEED_PYTHON=1` is set.
 */
export function pythonTest(name, test, { linux = false } = {}) {
  const isOtherSystem = linux ? Deno.build.os !== "linux" : Deno.build.os === "windows";
  const ignore = isOtherSystem || !(Deno.env.get("PLATEN_NEED_PYTHON") === "1" || hasPython());
  Deno.test(`${name} (needs Python and ${linux ? "Linux" : "POSIX"})`, { ignore }, test);
}

/** Returns what `make` makes with the fast paths in `mode`: "off" or "eager". */
export function withFastPaths(mode, make) {
  setFastPaths(mode);
  try {
    return make();
  } finally {
    setFastPaths("auto");
  }
}

/**
 * Runs a test twice: with the plain code alone, and with the fast paths on from the first use. The
 * test has to make its patterns, structs or layouts itself, since they read the switch when made.
 */
export function testBothWays(name, test) {
  for (const mode of ["off", "eager"]) {
    Deno.test(`${name} (fast paths ${mode})`, async (context) => {
      setFastPaths(mode);
      try {
        await test(context);
      } finally {
        setFastPaths("auto");
      }
    });
  }
}
