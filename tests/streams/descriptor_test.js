// Real pipes, sockets and terminals, which fill up and do not wait.

import { fileStream } from "@platen/kit/streams";
import { assert } from "@std/assert";
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import { text } from "node:stream/consumers";
import {
  eachByteOnce,
  IMPORTS,
  leavesSilentInput,
  SETTINGS,
  waitsForInput,
} from "../_support/descriptors.mjs";
import { posixTest, pythonTest, tempFolder } from "../_support/mod.js";

const command = (code) => [Deno.execPath(), "eval", "-q", IMPORTS + code];

for (const [kind, mode] of SETTINGS) {
  pythonTest(`each byte goes once into a ${mode} ${kind}`, () => eachByteOnce(command, kind, mode));
}

Deno.test("leaving standard input lets the process end", () => leavesSilentInput(command));
pythonTest("non-blocking input is waited for", () => waitsForInput(command));

posixTest("each byte goes once into a named pipe that was opened not to block", async () => {
  using folder = tempFolder();
  const path = `${folder.path}/pipe`;
  execFileSync("mkfifo", [path]);
  const lines = Array.from({ length: 100_000 }, (_, i) => `line ${i}\n`);
  // Open for reading too, so that this does not have to wait for the reader.
  const fd = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
  const slowly = 'exec < "$0"; sleep 0.2; cat > "$0.out"; echo done';
  const reader = spawn("sh", ["-c", slowly, path], { stdio: ["ignore", "pipe", "ignore"] });
  {
    using output = fileStream(fd, { mode: "write" });
    for (const line of lines) output.write(line);
  }
  await text(reader.stdout);
  assert(fs.readFileSync(`${path}.out`, "utf8") === lines.join(""), "output was lost or repeated");
});
