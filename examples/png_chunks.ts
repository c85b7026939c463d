// Lists the chunks of a PNG image from a web stream, and checks the CRC of each.
//
//     deno run examples/png_chunks.ts < picture.png

import { table } from "@platen/kit/fixfmt";
import { println } from "@platen/kit/format";
import { magic, StreamReader, string, struct, uint32 } from "@platen/kit/streams";
import { crc32 } from "node:zlib";

const SIGNATURE = magic("\x89PNG\r\n\x1a\n");
const HEAD = struct({ length: uint32, type: string(4, { encoding: "ascii" }) });

try {
  await using reader = new StreamReader(Deno.stdin.readable, { endian: "big" });
  await reader.readValue(SIGNATURE);
  const chunks = [];
  while (chunks.at(-1)?.type !== "IEND") {
    const offset = reader.position;
    const { length, type } = await reader.peekValue(HEAD);
    await reader.skip(4); // The CRC covers the type and the data, but not the length.
    const sum = crc32(await reader.readExact(4 + length));
    chunks.push({ offset, type, length, crc: sum === await reader.readUint32() ? "ok" : "bad" });
  }
  println(table(chunks));
  if (chunks.some(({ crc }) => crc === "bad")) Deno.exitCode = 1;
} catch (error) {
  console.error(`png_chunks: ${(error as Error).message}`);
  Deno.exitCode = 1;
}
