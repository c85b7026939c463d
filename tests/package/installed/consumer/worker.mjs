// Prints from a worker in three ways. On Node the main thread takes the worker's output and passes
// it on at the end, so what went around it would come first.

import { println } from "@platen/kit/format";
import { stdout } from "@platen/kit/streams";
import { writeSync } from "node:fs";
import process from "node:process";
import { isMainThread, Worker } from "node:worker_threads";

if (isMainThread) {
  const isNode = !process.versions.bun && !process.versions.deno;
  let text = "main\n";
  if (!isNode) writeSync(1, text);
  const worker = new Worker(new URL(import.meta.url), { stdout: isNode });
  if (isNode) {
    for await (const chunk of worker.stdout.setEncoding("utf8")) text += chunk;
    writeSync(1, text);
  }
} else {
  for (let i = 0; i < 100; i++) {
    println(`print é${i}`);
    console.log(`log ${i}`);
    stdout().writeLine("stream ", i);
  }
}
