// An encoding that `follow` has learnt from a byte-order mark, when that mark is gone.

import { follow } from "@platen/kit/streams";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { appendFileSync, renameSync, truncateSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { crc32 } from "node:zlib";
import { tempFolder } from "../_support/mod.js";

const ENCODERS = {
  "utf-8": (text) => Buffer.from(text),
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
  "utf-32le": (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer),
  "utf-32be": (text) => ENCODERS["utf-32le"](text).swap32(),
};
const utf16 = ENCODERS["utf-16le"];

const signed = (body) => `${body}.${crc32(body).toString(16).padStart(8, "0")}`;

function watch(path, options) {
  const signal = AbortSignal.timeout(20_000);
  return follow(path, { from: "start", interval: 1, signal, ...options });
}

/** The next line from `from` on, and the checkpoint after it. */
async function take(path, from, options) {
  await using log = watch(path, { from, ...options });
  return { line: (await log.next()).value, checkpoint: log.checkpoint };
}

for (const [name, encode] of Object.entries(ENCODERS)) {
  const options = { encoding: "latin1" };

  Deno.test(`${name} outlasts truncations and a rotation`, async () => {
    using folder = tempFolder();
    const path = folder.file(encode("\ufeffthe first line\n"));
    await using log = watch(path, { ...options, bufferSize: 3 });
    await log.next();
    for (const line of ["two é", "上 three", "four é"]) {
      if (line === "four é") renameSync(path, path + ".1");
      writeFileSync(path, "");
      const next = log.next();
      await sleep(5); // The follower sees the empty file, and then a part of the line.
      appendFileSync(path, encode(line.slice(0, 2)));
      await sleep(5);
      appendFileSync(path, encode(line.slice(2) + "\n"));
      assertEquals((await next).value, line);
    }
  });

  Deno.test(`${name} is kept by a checkpoint from before or after a truncation`, async () => {
    using folder = tempFolder();
    const path = folder.file(encode("\ufeffthe first line\n"));
    await using atEnd = watch(path, { ...options, from: "end" });
    const before = await take(path, "start", options);
    assertEquals(atEnd.checkpoint, before.checkpoint);
    truncateSync(path);
    appendFileSync(path, encode("twö\nthrée\n"));
    const after = await take(path, before.checkpoint, options);
    assertEquals([after.line, (await take(path, after.checkpoint, options)).line], [
      "twö",
      "thrée",
    ]);
  });
}

Deno.test("a file that is rewritten in another encoding is read in that", async () => {
  using folder = tempFolder();
  const cases = [
    [utf16, Buffer.from("née\n")],
    [utf16, Buffer.from("\ufeffnée\n")],
    [utf16, ENCODERS["utf-16be"]("\ufeffnée\n")],
    [ENCODERS["utf-8"], Buffer.from("née\n", "latin1"), "latin1"],
    [ENCODERS["utf-8"], utf16("née\n"), "utf-16le"],
  ];
  for (const [encode, rewritten, encoding] of cases) {
    const path = folder.file(encode("\ufeffthe first line\n"));
    await using log = watch(path, { encoding });
    await log.next();
    const { checkpoint } = log;
    writeFileSync(path, rewritten);
    assertEquals((await log.next()).value, "née");
    assertEquals((await take(path, checkpoint, { encoding })).line, "née");
  }
});

Deno.test("version 2 is written only for a learnt encoding, and version 1 still resumes", async () => {
  using folder = tempFolder();
  const path = folder.file(utf16("\ufeffone\ntwo\n"));
  const fields = `10.0.${crc32(utf16("\ufeffone\n")).toString(16).padStart(8, "0")}`;
  for (const from of [signed(`1.${fields}`), signed(`2.${fields}.utf-16le`)]) {
    assertEquals((await take(path, from)).line, "two");
  }
  const { checkpoint } = await take(path, "start");
  const inode = checkpoint.split(".")[2];
  assertEquals(checkpoint, signed(`2.${fields.replace(".0.", `.${inode}.`)}.utf-16le`));
  assert((await take(path, "start", { encoding: "utf-16le" })).checkpoint.startsWith("1."));
  for (let at = 2; at < checkpoint.length; at++) {
    const changed = checkpoint.slice(0, at) + "x" + checkpoint.slice(at + 1);
    for (const from of [changed, checkpoint.slice(0, at)]) {
      assertThrows(() => follow(path, { from }), SyntaxError, "damaged");
    }
  }
  for (const from of [signed(`2.${fields}.utf-7`), signed(`3.${fields}.utf-16le`)]) {
    assertThrows(() => follow(path, { from }), RangeError, `version ${from[0]}`);
  }
});
