import { appendFileSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import process from "node:process";
import { pick, random, times, word } from "./_harness.ts";

/** Whether files may be used. With no `-A`, `deno bench` leaves out the jobs that need them. */
export const HAS_FILES: boolean = typeof Deno === "undefined" ||
  (["read", "write", "env", "run"] as const).every((name) =>
    Deno.permissions.querySync({ name }).state === "granted"
  );

/** The files of the modules' folders that end in `suffix`, and hold one of `parts` if any is given. */
export function benchFiles(suffix: string, parts: string[]): string[] {
  return readdirSync(import.meta.dirname!, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(suffix) && file !== suffix)
    .filter((file) => parts.length === 0 || parts.some((part) => file.includes(part)))
    .sort();
}

/** The path for a file that is removed at exit. */
export function tempPath(): string {
  const folder = mkdtempSync(`${tmpdir()}/platen-`);
  process.once("exit", () => rmSync(folder, { recursive: true }));
  return `${folder}/file`;
}

/** A temporary file that holds `block`, `count` times over. */
export function repeatedFile(block: string, count: number): string {
  const path = tempPath();
  const bytes = new TextEncoder().encode(block);
  for (let i = 0; i < count; i++) appendFileSync(path, bytes);
  return path;
}

/** A temporary log of at least `bytes`: lines of about 80 bytes, of which 1 in 50 is not ASCII. */
export function makeLogFile(bytes: number): string {
  const line = (): string =>
    times(2 + random() * 16, word).join(" ") + (random() < 0.02 ? pick([" é", " ü"]) : "");
  const block = times(20_000, line).join("\n") + "\n";
  return repeatedFile(block, Math.ceil(bytes / block.length));
}
