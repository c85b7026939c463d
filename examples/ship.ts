// Sends the lines of live logs to a server, in batches. After a restart, it continues where it was.
//
//     deno run -RWN examples/ship.ts URL STATE_FILE LOG...
//
// A crash may send a batch twice. Lines are lost in two cases: if a log rotates twice while the
// server is stalled, the file in between is never opened; and if a log rotates while this program
// is stopped, the unread end of the old file is not read.

import { asyncIter } from "@platen/kit/iter";
import { follow, runMain } from "@platen/kit/streams";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";

const stop = new AbortController();
process.once("SIGINT", () => stop.abort()); // The logs then end, and the last batch is still sent.

/** Tries until the server takes `body`, or the program is stopped. Returns whether it was taken. */
async function send(url: URL, body: string): Promise<boolean> {
  while (true) {
    try {
      const reply = await fetch(url, { method: "POST", body, signal: AbortSignal.timeout(5000) });
      await reply.text();
      if (reply.ok) return true;
      console.error(`ship: the server answered ${reply.status}`);
    } catch (error) {
      console.error(`ship: ${error}`);
    }
    if (stop.signal.aborted) return false;
    await sleep(500);
  }
}

await runMain(async ([address, stateFile, ...paths]) => {
  if (paths.length === 0) throw new Error("usage: ship URL STATE_FILE LOG...");
  const url = new URL(address);
  const checkpoints: Record<string, string> = existsSync(stateFile)
    ? JSON.parse(readFileSync(stateFile, "utf8"))
    : {};

  const lines = asyncIter(paths).flatMap((path) => {
    const from = checkpoints[path] ?? "start";
    const log = follow(path, { from, signal: stop.signal, errors: "replace", longLines: "cut" });
    return asyncIter(log).map((line) => ({ path, line, checkpoint: log.checkpoint }));
  }, { concurrency: Infinity });

  for await (const batch of lines.chunks(500, { maxWait: 200 })) {
    if (!await send(url, JSON.stringify(batch.map(({ path, line }) => ({ path, line }))))) break;
    // The checkpoints are saved only after the server has taken the batch.
    for (const { path, checkpoint } of batch) checkpoints[path] = checkpoint;
    writeFileSync(`${stateFile}.new`, JSON.stringify(checkpoints));
    renameSync(`${stateFile}.new`, stateFile);
  }
});
