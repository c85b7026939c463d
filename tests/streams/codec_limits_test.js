// Small inputs that ask a codec for a great deal of memory or stack.

import * as streams from "@platen/kit/streams";
import { assertEquals } from "@std/assert";
import { fromHex, runDeno, testBothWays } from "../_support/mod.js";
import { fails, pipeOf } from "./_kinds.js";

const { array, bigEndian, bytes, convert, memoryStream, struct, uint32, uint8, within } = streams;

const image = (pixel) =>
  struct({ w: uint32, h: uint32 }).extend(({ w, h }) => ({ rows: array(pixel(w), h) }));
const planes = (plane) => ({ r: plane, g: plane, b: plane });

testBothWays("each field of an empty struct counts as an item that takes no bytes", async () => {
  const pixels = [
    (w) => struct(planes(bytes(w))),
    (w) => struct({ all: bigEndian(struct(planes(array(uint8, w)))) }),
    (w) => struct(planes(within(w, array(uint8, "rest")))),
    (w) => struct({}).extend(() => planes(array(uint8, w))),
  ];
  for (const pixel of pixels) {
    const read = (hex) => memoryStream(fromHex(hex)).readValue(image(pixel));
    await fails("too-long", () => read("00000000 00001000"), "take no bytes");
    assertEquals(read("00000000 00010000").rows.length, 256);
  }
});

Deno.test("the most empty structs that are allowed fit in 512 MB", async () => {
  const { stdout, stderr } = await runDeno(
    ["run", "-q", "--v8-flags=--max-old-space-size=512", "-"],
    `import { array, bytes, memoryStream, struct } from "@platen/kit/streams";
    const pixel = struct({ r: bytes(0), g: bytes(0), b: bytes(0) });
    console.log(memoryStream().readValue(array(pixel, Math.floor(2 ** 20 / 3))).length);`,
  );
  assertEquals([stdout, stderr], ["349525\n", ""]);
});

Deno.test("a struct that takes a byte may have an empty part, in an array of any length", () => {
  const none = { size: 0, read: () => 0 };
  const item = struct({ id: uint8, extra: struct({ a: none, b: none }) });
  const count = 2 ** 20 + 9;
  assertEquals(memoryStream(new Uint8Array(count)).readValue(array(item, count)).length, count);
});

testBothWays("a recursive codec that fills the stack before 256 levels is too long", async () => {
  const same = (value) => value;
  const wrappers = [
    [(inner) => struct({ inner }), (inner) => ({ inner })],
    [(inner) => array(inner, 1), (inner) => [inner]],
    [(inner) => convert(inner, same, same), same],
  ];
  for (const [wrapCodec, wrapValue] of wrappers) {
    for (const count of [12, 120]) {
      const repeat = (wrap, inner) => Array(count).fill().reduce((it) => wrap(it), inner);
      const list = struct({ more: uint8 }).extend(({ more }) => more ? { next } : {});
      const next = repeat(wrapCodec, list);
      const data = new Uint8Array(300).fill(1);
      for (const stream of [memoryStream(data), pipeOf([data.slice(0, 9), data.slice(9)])]) {
        await fails("too-long", () => stream.readValue(list), "it is nested");
        assertEquals(stream.position, 0);
      }
      const loop = { more: 1 };
      loop.next = repeat(wrapValue, loop);
      const output = memoryStream();
      await fails("too-long", () => output.writeValue(list, loop), "it is nested");
      assertEquals(output.toBytes().length, 0);
      const value = { more: 1, next: repeat(wrapValue, { more: 0 }) };
      assertEquals(memoryStream(Uint8Array.of(1, 0)).readValue(list), value);
    }
  }
});
