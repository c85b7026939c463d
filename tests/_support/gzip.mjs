// Checks on gzip that run under each runtime, since each has a zlib of its own. Each takes the
// streams module.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { constants, gunzipSync, gzipSync } from "node:zlib";

const linesOf = (count) => Array.from({ length: count }, (_, i) => `línea ${i * i}`);
const zipped = (lines) => gzipSync(lines.join("\n") + "\n");

/** The lines of `bytes`, which come `size` at a time in one reused chunk, and then any error. */
async function unzip({ StreamReader }, bytes, size) {
  async function* source() {
    const chunk = new Uint8Array(size);
    for (let at = 0; at < bytes.length; at += size) {
      const part = bytes.subarray(at, at + size);
      chunk.set(part);
      yield chunk.subarray(0, part.length);
    }
  }
  const reader = new StreamReader(source(), { decompress: true });
  const lines = [];
  try {
    for await (const line of reader.lines()) lines.push(line);
  } catch (error) {
    return { lines, error: `${error.code} ${error.message}` };
  }
  return { lines };
}

export async function joinedMembers(streams) {
  const [a, b] = [linesOf(3), linesOf(40)];
  const zeros = Buffer.alloc(5);
  const bytes = Buffer.concat([zipped(a), gzipSync(""), zipped(b), zeros, zipped(a), zeros]);
  for (const size of [1, 2, 7, 64, bytes.length]) {
    assert.deepEqual(await unzip(streams, bytes, size), { lines: [...a, ...b, ...a] });
  }
}

export async function everyPartOfAHeader(streams) {
  const plain = zipped(["a"]);
  // As RFC 1952 lays them out: an extra field, a name, a comment, and the header's own checksum.
  const header = Buffer.from(
    "\x1f\x8b\x08\x1e\0\0\0\0\0\x03\x04\0BC\0\0a.log\0note\0\xe6\xb8",
    "latin1",
  );
  for (const size of [1, 99]) {
    const bytes = Buffer.concat([header, plain.subarray(10)]);
    assert.deepEqual(await unzip(streams, bytes, size), { lines: ["a"] });
  }
}

export async function aWrongHeaderChecksum(streams) {
  // Python's zlib accepts this header, and reports "header crc mismatch" for any other checksum.
  const header = Buffer.from(
    "\x1f\x8b\x08\x1e\0\0\0\0\0\x03\x04\0BC\0\0a.log\0note\0\xe6\xb8",
    "latin1",
  );
  for (const at of [4, 13, 17, 23, header.length - 2, header.length - 1]) {
    const bytes = Buffer.concat([header, zipped(["a"]).subarray(10)]);
    bytes[at] ^= 1;
    for (const size of [1, 99]) {
      const { lines, error } = await unzip(streams, bytes, size);
      assert.deepEqual(lines, []);
      assert.match(error, /^io .*header fails its checksum/);
    }
  }
}

export async function aLastLineIsGivenOnlyIfItsDataIsWhole(streams) {
  const cases = [
    ["a\nb", "junk", ["a", "b"], /other bytes follow/],
    ["a\nb\r", "\0\0junk", ["a", "b"], /other bytes follow/],
    ["a\n", "junk", ["a"], /other bytes follow/],
    ["\ufeff", "junk", [], /other bytes follow/],
    // The line could continue in the member that is cut short.
    ["a\nb", "\x1f", ["a"], /cut short/],
    ["a\nb", "\x1f\x8b\x08", ["a"], /cut short/],
  ];
  for (const [text, after, lines, reason] of cases) {
    const bytes = Buffer.concat([gzipSync(text), Buffer.from(after, "latin1")]);
    for (const size of [1, 99]) {
      const result = await unzip(streams, bytes, size);
      assert.deepEqual(result.lines, lines);
      assert.match(result.error, reason);
    }
  }
}

export async function otherDataIsLeftAlone(streams) {
  for (const text of ["", "\x1f", "\x1fa\nb", "a"]) {
    const { lines } = await unzip(streams, Buffer.from(text), 1);
    assert.equal(lines.join("\n"), text);
  }
}

export async function cutDataGivesItsWholeLines(streams) {
  const [small, large] = [zipped(linesOf(12)), zipped(linesOf(50_000))];
  const cuts = Array.from(small.subarray(2), (_, i) => small.subarray(0, i + 2));
  for (const bytes of [...cuts, large.subarray(0, 100_000), large.subarray(0, -1)]) {
    const { lines, error } = await unzip(streams, bytes, 2 ** 16);
    assert.match(error, /^io .*gzip data is damaged.*cut short/);
    assert.deepEqual(lines, linesOf(lines.length));
    const text = gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }).toString();
    assert.equal(lines.length, text.split("\n").length - 1);
  }
}

export async function damageComesAfterTheLinesBeforeIt(streams) {
  const lines = linesOf(30_000);
  const flipped = (at) =>
    zipped(lines).map((byte, i, all) => i === all.length - at ? byte ^ 1 : byte);
  const faults = [
    [[flipped(8)], /checksum/],
    [[flipped(1)], /checksum/],
    [[flipped(6), zipped(["later"])], /checksum/],
    [[zipped(lines), Buffer.from("stray")], /other bytes follow/],
    [[zipped(lines), Buffer.from("1f8b0900000000000003", "hex")], /header/],
    [[zipped(lines), Buffer.from("1f8b0800000000000003ff", "hex")], /zlib says/],
  ];
  for (const [parts, reason] of faults) {
    const result = await unzip(streams, Buffer.concat(parts), 2 ** 16);
    assert.match(result.error, reason);
    assert.deepEqual(result.lines, lines);
  }
}

export async function aBadBlockComesAfterTheLinesBeforeIt(streams) {
  for (const count of [3, 50_000]) {
    const lines = linesOf(count);
    const flushed = gzipSync(lines.join("\n") + "\n", { finishFlush: constants.Z_SYNC_FLUSH });
    const bytes = Buffer.concat([flushed, Buffer.alloc(999, 0xff)]); // No block is of type 3.
    for (const size of [1000, bytes.length]) {
      const result = await unzip(streams, bytes, size);
      assert.match(result.error, /zlib says/);
      assert.deepEqual(result.lines, lines);
    }
  }
}

export async function filesInTurn({ inputLines }) {
  const folder = fs.mkdtempSync(`${tmpdir()}/platen-`);
  const [zip, plain] = [`${folder}/a.log`, `${folder}/b.gz`];
  fs.writeFileSync(zip, Buffer.concat([zipped(linesOf(60_000)), zipped(["end"])]));
  fs.writeFileSync(plain, "b");
  const lines = [];
  for await (const line of inputLines([zip, plain])) lines.push(line);
  assert.deepEqual(lines, [...linesOf(60_000), "end", "b"]);
  fs.rmSync(folder, { recursive: true });
}
