// Lists the chunks of a PNG image, and checks the CRC of each.
//
//     deno run examples/png_chunks.ts < picture.png

import { table } from "@platen/kit/fixfmt";
import { println } from "@platen/kit/format";
import { bytes, magic, string, struct, uint32, within } from "@platen/kit/streams";
import { runMain, StreamReader } from "@platen/kit/streams";
import process from "node:process";
import { crc32 } from "node:zlib";

const SIGNATURE = magic("\x89PNG\r\n\x1a\n");
const BODY = struct({ type: string(4, { encoding: "ascii" }), data: bytes("rest") });
const CHUNK = struct({ length: uint32 })
  .extend(({ length }) => ({ body: within(4 + length, BODY), sum: uint32 }));

await runMain(async () => {
  await using reader = new StreamReader(process.stdin, { endian: "big" });
  await reader.readValue(SIGNATURE);
  const chunks = [];
  while (chunks.at(-1)?.type !== "IEND") {
    const offset = reader.position;
    const { length, body: { type, data }, sum } = await reader.readValue(CHUNK);
    chunks.push({ offset, type, length, crc: sum === crc32(data, crc32(type)) ? "ok" : "bad" });
  }
  println(table(chunks));
  if (chunks.some(({ crc }) => crc === "bad")) process.exitCode = 1;
});
