// Stands in for a Windows console, which shows only what comes through `process.stdout` or
// `process.stderr`. It prints what they were given.

import { println } from "@platen/kit/format";
import { fileStream, stderr, stdout } from "@platen/kit/streams";
import { Buffer } from "node:buffer";
import { writeSync } from "node:fs";
import process from "node:process";
import tty from "node:tty";

const shown = [];
for (const stream of [process.stdout, process.stderr]) {
  stream.isTTY = true;
  stream.write = (chunk) => shown.push(Buffer.from(chunk).toString());
}
tty.isatty = () => true;

println("é");
stdout().write("東京");
const buffered = fileStream(1);
buffered.writeLine("😀");
buffered.close();
stderr().write("!");
writeSync(1, JSON.stringify(shown));
