// Prints from a worker in three ways. On Node the main thread takes the worker's output and passes
// it on at the end, so what went around it would come first.

import { println } from "@platen/kit/format";
import { stdout } from "@platen/kit/streams";
import process from "node:process";
import { isMainThread, Worker } from "node:worker_threads";

if (isMainThread) {
  const isNode = !process.versions.bun && !process.versions.deno;
  const worker = new Worker(new URL(import.meta.url), { stdout: isNode });
  let text = "";
  if (isNode) { for await (const chunk of worker.stdout.setEncoding("utf8")) text += chunk; }
  process.stdout.write(text);
} else {
  for (let i = 0; i < 100; i++) {
    console.log(`log ${i}`);
    println(`print é${i}`);
    stdout().writeLine("stream ", i);
  }
}
