// Checks on standard output that run under each runtime. `run(code)` starts a child process in
// which `code` runs with `printf` and `stdout` imported.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

/** 50 MB through a pipe that is read late and slowly arrives whole, in order, and by `exit`. */
export async function slowPipe(run) {
  const child = run(`
    for (let i = 0; i < 500; i++) {
      printf("%99990d\\n", i);
      console.log("%s", "L" + i);
      stdout().writeLine("S", i);
    }
    process.exit(0);`);
  const closed = once(child, "close");
  const chunks = [];
  for await (const chunk of child.stdout) {
    if (chunks.push(chunk) % 100 === 1) await sleep(30);
  }
  assert.deepEqual(await closed, [0, null]);
  let expected = "";
  for (let i = 0; i < 500; i++) expected += `${`${i}`.padStart(99990)}\nL${i}\nS${i}\n`;
  assert.ok(Buffer.concat(chunks).toString() === expected, "output was lost or reordered");
}

/** Text that `console.log` has not yet delivered is not overtaken. */
export async function afterBacklog(run) {
  const child = run(`console.log("a".repeat(1e6)); printf("b"); console.log("c"); printf("d");`);
  let text = "";
  for await (const chunk of child.stdout) {
    if (text === "") await sleep(100);
    text += chunk;
  }
  assert.ok(text === "a".repeat(1e6) + "\nbc\nd", "output was lost or reordered");
}

/** Text that waits behind `console.log` is still out by `exit`. */
export async function exitAfterBacklog(run) {
  const child = run(
    `console.log("a".repeat(1e6)); printf("b"); stdout().write("c"); process.exit(0);`,
  );
  let text = "";
  for await (const chunk of child.stdout) {
    if (text === "") await sleep(100);
    text += chunk;
  }
  assert.match(text.slice(-4), /a\n?bc$/);
}

/** A pipe whose reader has gone gives EPIPE. */
export async function closedPipe(run) {
  const child = run(`
    try { for (;;) printf("%999d", 1); } catch (error) { console.error(error.code); }
    try { stdout().write("x"); } catch (error) { console.error(error.code, error.cause.code); }`);
  const closed = once(child, "close");
  child.stdout.once("data", () => child.stdout.destroy());
  let report = "";
  for await (const chunk of child.stderr) report += chunk;
  assert.equal(report, "EPIPE\nio EPIPE\n");
  assert.deepEqual(await closed, [0, null]);
}
