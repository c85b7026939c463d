// What the scripts share: running commands, and working with or without JSR.

import config from "../deno.json" with { type: "json" };

/** The project's folder. */
export const ROOT: URL = new URL("../", import.meta.url);

/** Runs a command on this terminal, and throws if it fails. */
export async function run(
  command: string,
  args: string[],
  cwd: string | URL = ROOT,
): Promise<void> {
  const { success } = await new Deno.Command(command, { args, cwd }).spawn().status;
  if (!success) throw new Error(`Failed: ${command} ${args.join(" ")}`);
}

/** Runs the Deno that runs this script. */
export function deno(...args: string[]): Promise<void> {
  return run(Deno.execPath(), args);
}

/**
 * Whether Deno can load `specifier`, from its cache or from JSR. `PLATEN_OFFLINE=1` says no. With
 * `PLATEN_RELEASE=1` nothing may stand in for JSR, so this waits as long as it takes, or throws.
 */
export async function canLoad(specifier: string): Promise<boolean> {
  const isRelease = Deno.env.get("PLATEN_RELEASE") === "1";
  const success = Deno.env.get("PLATEN_OFFLINE") !== "1" &&
    (await new Deno.Command(Deno.execPath(), {
      args: ["cache", "--no-config", specifier],
      signal: isRelease ? undefined : AbortSignal.timeout(30_000),
    }).output()).success;
  if (isRelease && !success) throw new Error(`Cannot make a release without ${specifier}`);
  return success;
}

/** An import map, as a URL: the imports of `deno.json`, with adapters in place of `@std`. */
export function offlineImportMap(): string {
  const imports: Record<string, string> = {
    "@std/assert": new URL("scripts/offline/assert.ts", ROOT).href,
    "@std/testing/bdd": new URL("scripts/offline/bdd.ts", ROOT).href,
  };
  for (const [name, target] of Object.entries(config.imports)) {
    if (!target.startsWith("npm:")) continue;
    imports[name] = target;
    // `deno.json` implies the subpaths of a package; a plain import map has to list them.
    imports[`${name}/`] = `${target.replace("npm:", "npm:/")}/`;
  }
  return `data:application/json,${encodeURIComponent(JSON.stringify({ imports }))}`;
}
