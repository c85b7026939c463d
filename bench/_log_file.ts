import { pick, random, times, word } from "./_harness.ts";

/** A temporary log of at least `bytes`: lines of about 80 bytes, of which 1 in 50 is not ASCII. */
export function makeLogFile(bytes: number): string {
  const line = (): string =>
    times(2 + random() * 16, word).join(" ") + (random() < 0.02 ? pick([" é", " ü"]) : "");
  const block = new TextEncoder().encode(times(20_000, line).join("\n") + "\n");
  const path = Deno.makeTempFileSync();
  for (let size = 0; size < bytes; size += block.length) {
    Deno.writeFileSync(path, block, { append: true });
  }
  addEventListener("unload", () => Deno.removeSync(path));
  return path;
}
