// The generated readers of structs and bit fields, beside the plain code.

import * as streams from "@platen/kit/streams";
import { assert, assertEquals } from "@std/assert";
import { check, fc, withFastPaths } from "../_support/mod.js";
import { pipeOf } from "./_kinds.js";

const { array, bits, convert, cString, magic, memoryStream, padding, string, struct } = streams;
const { uint16, uint64, uint8, varint } = streams;

const NAMES = [
  ...["a", "b", "", "__proto__", "constructor", "index", "value0", "$0", "-1", "${x}"],
  ...['"', "'", "\\", "`", "\n", "\u2028", "\ud800", '"]: 0, x: (() => { throw 1 })(), ["'],
];
const names = (count) =>
  fc.uniqueArray(fc.constantFrom(...NAMES), { minLength: count, maxLength: count });

/** Where generating code is forbidden, the comparisons still run, and the counts are all 0. */
const CAN_GENERATE = (() => {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
})();

/** How many times `run` makes code from text. */
function compilations(run) {
  const original = Function;
  let count = 0;
  globalThis.Function = new Proxy(original, {
    construct: (_, args) => (count++, original(...args)),
  });
  try {
    run();
  } finally {
    globalThis.Function = original;
  }
  return count;
}

/** All that a read shows: its value in order, or its error, and the calls of a user's function. */
function outcome(mode, make, data, endian, chunkSize) {
  const calls = [];
  const picky = (value) => {
    calls.push(value);
    if (value === 2) throw new Error("no twos");
    return value;
  };
  const chunks = [];
  for (let at = 0; at < data.length; at += chunkSize) chunks.push(data.slice(at, at + chunkSize));
  const stream = pipeOf(chunks, { endian });
  return withFastPaths(mode, () => {
    const codec = make(picky);
    try {
      const value = stream.readValue(codec);
      const shown = JSON.stringify(value, (_, it) => typeof it === "bigint" ? `${it}n` : it);
      return { value, shown, position: stream.position, calls };
    } catch (error) {
      return { error: [error.code, error.message, error.position, error.field], calls };
    }
  });
}

const FIELDS = [
  ...["bool", "int8", "uint16", "int24", "uint32", "int64", "float64"].map((n) => () => streams[n]),
  () => string(2),
  () => padding(1),
  () => magic("\x01"),
  (picky) => convert(uint8, picky),
  (picky) => struct({ x: uint16, y: convert(uint8, picky) }),
  () => varint,
  () => cString(),
  (picky) => convert(varint, picky),
];
const WRAPPERS = [
  (codec) => codec,
  (codec) => array(codec, 3),
  (codec) => array(codec.extend((head) => ({ last: string(Object.keys(head).length) })), 2),
];

Deno.test("a generated struct gives the same values, errors and calls as a plain one", async () => {
  const shapes = fc.array(fc.constantFrom(...FIELDS), { maxLength: 5 })
    .chain((fields) => fc.tuple(fc.constant(fields), names(fields.length)));
  const data = fc.array(fc.constantFrom(0, 1, 1, 1, 1, 2, 0x41, 0xff), {
    maxLength: 99,
    size: "max",
  });
  const seen = { values: 0, errors: 0 };
  await check(
    fc.property(
      shapes,
      fc.constantFrom(...WRAPPERS),
      data,
      fc.constantFrom("little", "big"),
      fc.constantFrom(1, 3, 99),
      ([fields, names], wrap, ...input) => {
        const make = (picky) =>
          wrap(struct(Object.fromEntries(fields.map((field, i) => [names[i], field(picky)]))));
        const expected = outcome("off", make, ...input);
        assertEquals(outcome("eager", make, ...input), expected);
        seen[expected.error ? "errors" : "values"]++;
      },
    ),
    1500,
  );
  assert(seen.values > 300 && seen.errors > 300);
});

Deno.test("generated bit fields give the same values as plain ones", async () => {
  const data = fc.array(fc.nat(255), { minLength: 8, maxLength: 8 });
  const layouts = fc.constantFrom([uint16, 1, 6, 9], [streams.uint32, 30, 1, 1], [
    uint64,
    53,
    3,
    8,
  ]);
  await check(
    fc.property(
      layouts,
      names(3),
      data,
      fc.constantFrom("high", "low"),
      (layout, names, data, from) => {
        const [codec, ...widths] = layout;
        const make = () =>
          bits(codec, Object.fromEntries(names.map((n, i) => [n, widths[i]])), { from });
        const expected = outcome("off", make, data, "big", 8);
        assertEquals(Object.keys(expected.value), names);
        assertEquals(outcome("eager", make, data, "big", 8), expected);
      },
    ),
  );
});

Deno.test("code is generated only for a codec that is read thousands of times", () => {
  const makers = [
    () => struct({ often: uint8 }),
    () => struct({ often: varint }),
    () => bits(uint8, { often: 8 }),
  ];
  for (const make of makers) {
    const read = (codec, count) =>
      compilations(() => [...memoryStream(new Uint8Array(count)).values(codec)]);
    assertEquals(read(make(), 1000), 0);
    assertEquals(read(withFastPaths("off", make), 10_000), 0);
    assertEquals(read(make(), 10_000), +CAN_GENERATE);
  }
});

Deno.test("what extend builds for each value is not compiled for each value", () => {
  const table = struct({ width: uint8 }).extend(({ width }) => ({
    rows: array(struct({ cell: string(width), flags: bits(uint8, { on: 1, off: 7 }) }), 5000),
  }));
  const data = [1, 2, 3, 4].flatMap((width) => [width, ...Array(5000 * (width + 1)).fill(0x41)]);
  let tables;
  const count = compilations(() => tables = [...memoryStream(Uint8Array.from(data)).values(table)]);
  assertEquals(count, CAN_GENERATE ? 2 : 0); // One for the rows, and one for their bit fields.
  assertEquals(
    tables.map(({ rows }) => rows[4999]),
    ["A", "AA", "AAA", "AAAA"].map((cell) => ({ cell, flags: { on: 0, off: 0x41 } })),
  );
});

Deno.test("an array calls the read of a codec that was copied from a struct", () => {
  const point = withFastPaths("eager", () => struct({ x: uint8 }));
  const onlyX = { ...point, read: (view, at) => point.read(view, at).x };
  assertEquals(memoryStream("AB").readValue(array(onlyX, 2)), [65, 66]);
});
