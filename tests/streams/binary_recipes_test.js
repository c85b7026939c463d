// The programs of the manual's recipes, on files that other tools made.

import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { gunzipSync } from "node:zlib";
import { fromHex, ROOT, runDeno, tempFolder } from "../_support/mod.js";
import files from "./fixtures/binary_recipes.json" with { type: "json" };
import formats from "./fixtures/real_formats.json" with { type: "json" };

const page = Deno.readTextFileSync(new URL("docs/binary-recipes.md", ROOT));
const [MAINFRAME, ELF, MIDI, ZIP] = Array.from(
  page.matchAll(/```ts\n([^]*?)```/g),
  ([, code]) => code,
);

async function run(program, data) {
  using folder = tempFolder();
  return await runDeno(["run", "-q", "-R", "-", folder.file(data)], program);
}

async function linesOf(program, data) {
  const { code, stdout, stderr } = await run(program, data);
  assertEquals([code, stderr], [0, ""]);
  return stdout.trimEnd().split("\n");
}

async function refuses(program, faults) {
  for (const [data, message] of faults) {
    const { code, stderr } = await run(program, data);
    assert(message.test(stderr), stderr);
    assertEquals([code, stderr.trimEnd().includes("\n")], [1, false]);
  }
}

const fileOf = (recipe) => files.find(([name]) => name === recipe).slice(1);

Deno.test("the mainframe recipe reads what GnuCOBOL wrote, and refuses bad data", async () => {
  const [hex, listing] = fileOf("mainframe");
  const data = fromHex(hex);
  assertEquals((await linesOf(MAINFRAME, data)).map((line) => JSON.parse(line)), listing);
  await refuses(MAINFRAME, [
    [data.slice().fill(0x40, 17, 22), /packed decimal at position 21: .*\(field balance\)/],
    [data.with(22 + 12, 0xc1), /position 22: .*"credit".*\(field customer\)/],
    [data.slice(0, -1), /position 66: 21 remain/],
  ]);
});

Deno.test("the mainframe recipe writes what GnuCOBOL wrote", async () => {
  const [hex, listing] = fileOf("mainframe");
  const program = `${MAINFRAME.split("await runMain")[0]}
    import { encodeValue } from "@platen/kit/streams";
    for (const [name, credit, balance] of ${JSON.stringify(listing)}) {
      println(encodeValue(account, { customer: { name, credit }, balance }).join());
    }`;
  assertEquals((await linesOf(program, "")).join(), fromHex(hex).join());
});

Deno.test("the ELF recipe lists gcc's sections as readelf does, and refuses bad data", async () => {
  const [[data, listing], [data32]] = formats.filter(([name]) => name === "elf")
    .map((
      [, zipped, listing],
    ) => [new Uint8Array(gunzipSync(Buffer.from(zipped, "base64"))), listing]);
  assertEquals(await linesOf(ELF, data), listing.map((row) => row.join(" ")));
  const table = Buffer.from(data).readUint32LE(40);
  await refuses(ELF, [
    [data32, /signature at position 0/],
    [data.slice(0, -1), /remain \(field \[\d+\]/],
    [data.with(62, 99), /no section 99/],
    [data.with(table + 64 + 1, 1), /no name at/],
  ]);
});

Deno.test("the MIDI recipe lists the events as mido does, and refuses bad data", async () => {
  const [hex, listing] = fileOf("midi");
  const tracks = (await linesOf(MIDI, fromHex(hex))).map((line) =>
    JSON.parse(line).map(Object.values)
  );
  assertEquals(tracks, listing);
  const changed = (from, to) => fromHex(hex.replace(from, to));
  await refuses(MIDI, [
    [changed("00c005", "004005"), /event 0 has no status \(field tracks\[1\].events\)/],
    [changed("00c005", "00f405"), /unknown status 244/],
    [changed("903c40", "903cc0"), /192 is not a data byte/],
    [changed("ffffff7f", "ffffffff"), /position 29: a number is longer than 4 bytes/],
    [changed("0000002d", "0000002c"), /`within` has 0 left/],
    [fromHex(hex).slice(0, -1), /44 remain/],
  ]);
});

Deno.test("the zip recipe lists the entries as Python does, and refuses bad data", async () => {
  const [, zipped, listing] = formats.find(([name]) => name === "zip");
  const data = new Uint8Array(gunzipSync(Buffer.from(zipped, "base64")));
  assertEquals(await linesOf(ZIP, data), listing.map(([name, size]) => `${size} ${name}`));
  const trailer = Buffer.from(data).lastIndexOf("PK\x05\x06");
  await refuses(ZIP, [
    [new Uint8Array(0), /not a zip file/],
    [data.slice(0, trailer + 21), /not a zip file/],
    [data.slice().fill(0xff, trailer + 10, trailer + 12), /needs ZIP64/],
    [data.with(trailer + 10, 3), /signature at position \d+.*\(field \[2\]/],
  ]);
});
