// Codecs that are made of others: what each reads, refuses, and says of a fault.

import { asyncIter } from "@platen/kit/iter";
import * as streams from "@platen/kit/streams";
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { fromHex, utf8 } from "../_support/mod.js";
import { everyCut, fails, pipeOf, webSource } from "./_kinds.js";

const { array, bigEndian, bits, bytes, convert, cString, littleEndian, magic, padding } = streams;
const { memoryStream, prefixed, StreamReader, string, struct, tagged } = streams;
const { typedArray, varint, within } = streams;
const { float64, int16, int24, int32, int64, int8, uint16, uint24, uint32, uint64, uint8 } =
  streams;

const counted = struct({ count: uint8 }).extend(({ count }) => ({ items: array(uint16, count) }));
const token = tagged(int8, { 1: uint16, "-1": cString(), 0: padding(0) });
const chunk = tagged(string(2), { ok: within(uint8, uint16, { align: 2 }) }, {
  other: within(uint8, bytes("rest"), { align: 2 }),
});
const upToZero = array(uint8, { until: (byte) => byte === 0 });
const tree = struct({ size: uint8 }).extend(({ size }) => ({ children: array(tree, size) }));
const orders = struct({ a: bigEndian(int32), b: littleEndian(int32) });

const countsItself = convert(
  uint64,
  (size) => size >= 8n ? size - 8n : 1n / 0n,
  (size) => size + 8n,
);

/** Bytes worked out from each codec's definition, as Python's `struct` lays out the numbers. */
const CASES = [
  [prefixed(countsItself, "string"), "0900000000000000 61", "a"],
  [struct({ mark: within(3, magic("AB")), a: uint8 }), "414200 01", { a: 1 }],
  [orders, "0000270a e8030000", { a: 9994, b: 1000 }],
  [bigEndian(prefixed(uint16, littleEndian(prefixed(uint16, uint16)))), "0001 0100 0200", [[2]]],
  [bigEndian(struct({ a: littleEndian(cString()), b: uint16 })), "00 0001", { a: "", b: 1 }],
  [bigEndian(bits(uint32, { last: 1, type: 7, size: 24 })), "84000022", {
    last: 1,
    type: 4,
    size: 34,
  }],
  [bits(uint16, { a: 3, b: 13 }, { from: "low" }), "0d80", { a: 5, b: 4097 }],
  [bits(uint32, { all: 32 }), "ffffffff", { all: 2 ** 32 - 1 }],
  [bits(uint64, { a: 11, b: 53 }), "ffffffffffff3f00", { a: 1, b: 2 ** 53 - 1 }],
  [array(int24, 2), "000080 ffff7f", [-8388608, 8388607]],
  [bigEndian(struct({ a: int24, b: uint24 })), "fffffe 800001", { a: -2, b: 8388609 }],
  [counted, "02 0100 0200", { count: 2, items: [1, 2] }],
  [counted.extend(({ items }) => ({ name: string(items[0]), no: undefined })), "01 0200 6869", {
    count: 1,
    items: [2],
    name: "hi",
  }],
  [struct({ size: uint64 }).extend(({ size }) => ({ data: bytes(size) })), "0100000000000000 07", {
    size: 1n,
    data: Uint8Array.of(7),
  }],
  [tree, "01 00", { size: 1, children: [{ size: 0, children: [] }] }],
  [array(token, 3), "01 0700 ff 6100 00", [{ kind: 1, value: 7 }, { kind: -1, value: "a" }, {
    kind: 0,
    value: undefined,
  }]],
  [tagged(uint64, { 1: uint8 }, { other: uint16 }), "0100000000000000 07", { kind: 1n, value: 7 }],
  [tagged(uint64, { 1: uint8 }, { other: uint8 }), "0200000000000000 07", {
    kind: "other",
    tag: 2n,
    value: 7,
  }],
  [tagged(uint64, { "18446744073709551615": uint8 }), "ffffffffffffffff 07", {
    kind: 2n ** 64n - 1n,
    value: 7,
  }],
  [tagged(int64, { "-1": uint8 }), "ffffffffffffffff 07", { kind: -1n, value: 7 }],
  [tagged(streams.bool, { true: uint8, false: uint16 }), "00 0700", { kind: false, value: 7 }],
  [chunk, "6f6b 02 0700", { kind: "ok", value: 7 }],
  [chunk, "7a7a 01 09 00", { kind: "other", tag: "zz", value: Uint8Array.of(9) }],
  [within(3, uint8, { align: 4 }), "07 0000 00", 7],
  [within(4, cString()), "6100 0000", "a"],
  [within(4, string("rest")), "6162 0000", "ab"],
  [within(varint, string("rest")), "c801" + "61".repeat(200), "a".repeat(200)],
  [within(uint8, array(varint, "rest")), "03 01 ac02", [1, 300]],
  [
    within(uint8, struct({ a: within(uint8, bytes("rest")), b: array(uint8, "rest") })),
    "02 00 05",
    { a: Uint8Array.of(), b: [5] },
  ],
  [upToZero, "0102 00", [1, 2, 0]],
  [typedArray(int16, 2), "0100 feff", Int16Array.of(1, -2)],
  [bigEndian(typedArray(int32, 2)), "00000001 fffffffe", Int32Array.of(1, -2)],
  [
    typedArray(bigEndian(float64), 2),
    "3ff8000000000000 c000000000000001",
    Float64Array.of(1.5, -2.0000000000000004),
  ],
  [within(uint8, typedArray(int64, "rest")), "08 feffffffffffffff", BigInt64Array.of(-2n)],
  [convert(int16, (n) => n / 256, (x) => x * 256), "8001", 1.5],
  [convert(cString(), Number, String), "313200", 12],
  [prefixed(uint8, "string", { encoding: "utf-16be" }), "04 00e9 0041", "éA"],
  [prefixed(varint, "string", { encoding: "cp037" }), "02 c1c2", "AB"],
];

Deno.test("each codec reads its bytes wherever they are cut, and writes them", async () => {
  for (const [codec, hex, value] of CASES) {
    for (const stream of everyCut(fromHex(hex + "07"))) {
      assertEquals([await stream.readValue(codec), await stream.readUint8()], [value, 7]);
    }
    const output = memoryStream();
    output.writeValue(codec, value);
    assertEquals(output.toBytes(), fromHex(hex));
  }
});

Deno.test("a codec of fixed-size parts has a size", () => {
  const codecs = [
    orders,
    bits(uint24, { a: 24 }),
    within(3, uint8, { align: 4 }),
    typedArray(int16, 3),
    convert(int64, Number),
  ];
  assertEquals(codecs.map(({ size }) => size), [8, 3, 4, 6, 8]);
});

Deno.test("the rest of a stream is read once it has ended", async () => {
  const rests = [[bytes("rest"), utf8("ab\0c")], [string("rest"), "ab"], [array(uint16, "rest"), [
    0x6261,
    0x6300,
  ]], [array(varint, "rest"), [97, 98, 0, 99]]];
  for (const [codec, value] of rests) {
    for (const stream of everyCut(utf8("ab\0c"))) {
      assertEquals([await stream.readValue(codec), (await stream.readValue(codec)).length], [
        value,
        0,
      ]);
    }
  }
});

Deno.test("what a within leaves is passed over, and bad text can be replaced", () => {
  const stream = memoryStream(fromHex("03 07ffff 61c3 61c300 0261c3"));
  const errors = "replace";
  const codecs = [
    within(uint8, uint8),
    string(2, { errors }),
    cString({ errors }),
    prefixed(uint8, "string", { errors }),
  ];
  assertEquals(codecs.map((codec) => stream.readValue(codec)), [
    7,
    "a\ufffd",
    "a\ufffd",
    "a\ufffd",
  ]);
});

Deno.test("an error in reading has its position and its field, and consumes nothing", async () => {
  const entry = struct({ id: uint8, size: uint16 });
  const faults = [
    [
      struct({ chunks: prefixed(uint8, entry) }),
      "04 010000 020000 030000 0400",
      "end-of-stream",
      1,
      "chunks[3].size",
    ],
    [
      struct({ chunks: array(counted, 2) }),
      "00 02 0100 02",
      "end-of-stream",
      2,
      "chunks[1].items[1]",
    ],
    [array(struct({ mark: magic("A") }), 2), "41 42", "mismatch", 1, "[1].mark"],
    [struct({ a: uint8, b: token }), "00 05", "mismatch", 1, "b"],
    [struct({ b: token }), "ff 61ff00", "decode", 2, "b.value"],
    [struct({ a: within(uint8, entry) }), "02 010203", "mismatch", 1, "a.size"],
    [struct({ a: within(2, entry) }), "010203", "mismatch", 0, "a.size"],
    [struct({ a: within(uint8, cString()) }), "01 6100", "mismatch", 1, "a"],
    [within(uint8, array(uint16, "rest")), "03 01020304", "mismatch", 1, "[1]"],
    [struct({ a: typedArray(int16, "rest") }), "010203", "end-of-stream", 0, "a"],
    [within(uint8, uint8, { align: 2 }), "01 07", "end-of-stream", 1, undefined],
    [array(struct({}), "rest"), "01", "mismatch", 0, "[0]"],
    [array(bytes(0), { until: () => false }), "01", "mismatch", 0, "[0]"],
  ];
  for (const [codec, hex, code, position, field] of faults) {
    for (const stream of everyCut(fromHex(hex))) {
      const error = await fails(code, () => stream.readValue(codec), field && `(field ${field})`);
      assertEquals([error.position, error.field, stream.position], [position, field, 0]);
      assertEquals(error.message.split("(field").length, field ? 2 : 1);
    }
  }
});

Deno.test("what a user's function throws is the cause, and what a user's codec throws is the error", async () => {
  const cause = new SyntaxError("no such thing");
  const refuse = () => {
    throw cause;
  };
  const codecs = [[convert(uint8, refuse), 1, "a"], [convert(varint, refuse), 1, "a"], [
    struct({ n: uint8 }).extend(refuse),
    2,
    "a",
  ], [array(uint8, { until: refuse }), 1, "a[0]"]];
  for (const [a, position, field] of codecs) {
    const read = () => memoryStream("xyz").readValue(struct({ first: uint8, a }));
    const error = await fails("mismatch", read, "no such thing");
    assertEquals([error.cause === cause, error.position, error.field], [true, position, field]);
  }
  for (const error of [cause, new streams.StreamError("mismatch", "bad sum")]) {
    const read = () => {
      throw error;
    };
    const own = struct({ a: { size: 1, read } });
    assertStrictEquals(assertThrows(() => memoryStream("x").readValue(own)), error);
  }
});

Deno.test("a length that cannot be met is refused at once, though the source stays open", async () => {
  const sized = (make) => struct({ n: uint32 }).extend(({ n }) => ({ a: make(n) }));
  const faults = [
    [prefixed(uint64, "bytes"), "ffffffffffffffff", "maxValueLength, 2 GiB"],
    [prefixed(uint32, uint8), "00000010", "no array"],
    [prefixed(uint32, varint), "00000010", "no array"],
    [within(uint64, uint8), "ffffffffffffffff", "maxValueLength"],
    [sized(bytes), "ffffffff", "maxValueLength"],
    [sized((n) => typedArray(float64, n)), "ffffff7f", "maxValueLength"],
    [sized((n) => struct({ b: array(uint8, n) })), "00000010", "no array"],
    [sized((n) => array(struct({}), n)), "00000001", "take no bytes"],
    [sized((n) => array(array(padding(0), n), n)), "00000100", "take no bytes"],
    [sized((n) => array(within(0, bytes("rest")), n)), "00000001", "take no bytes"],
    [array(sized((n) => array(bytes(0), n)), 99), "00000800".repeat(3), "take no bytes"],
    [tree, "01".repeat(257), "256 levels"],
    [prefixed(uint8, "string"), "08", "maxValueLength, 8 bytes", 8],
    [prefixed(uint8, cString()), "09", "maxValueLength", 8],
    [bytes(9), "", "maxValueLength", 8],
    [upToZero, "01".repeat(8), "maxValueLength", 8],
    [bytes("rest"), "01".repeat(9), "maxValueLength", 8],
    [cString(), "61".repeat(8), "maxValueLength", 8],
  ];
  for (const [codec, hex, part, maxValueLength] of faults) {
    const open = new ReadableStream({ start: (controller) => controller.enqueue(fromHex(hex)) });
    await using reader = new StreamReader(open, { maxValueLength });
    await fails("too-long", () => reader.readValue(codec), part);
  }
  const stream = memoryStream("x".repeat(99), { maxValueLength: 8 });
  assertEquals(stream.readValue(string(8)), "xxxxxxxx");
  await fails("too-long", () => stream.readValue(string(9)));
  assertEquals(memoryStream(fromHex("01".repeat(255) + "00")).readValue(tree).size, 1);
});

Deno.test("a value that would not read back is refused, and none of it is written", async () => {
  const stream = memoryStream();
  const refusals = [
    [counted, { count: 3, items: [1, 2] }, 'must be 3, but is 2 (field "items")'],
    [counted, { count: 2, items: [1, -2] }, '(item 1) (field "items")'],
    [bits(uint8, { a: 3, b: 5 }), { a: 8, b: 0 }, 'from 0 to 7, but is 8 (field "a")'],
    [int24, 2 ** 23, "an int24"],
    [uint24, -1, "a uint24"],
    [token, { kind: 2, value: 1 }, "one of the cases"],
    [chunk, { kind: "other", tag: "ok", value: utf8("ab") }, "has no case"],
    [within(1, uint16), 1, "takes 2 bytes"],
    [within(2, cString()), "ab", "takes 3 bytes"],
    [within(uint8, bytes("rest")), new Uint8Array(256), "(the length)"],
    [within(4, bytes("rest")), utf8("ab"), "2 bytes after"],
    [within(4, string("rest", { pad: " " })), "ab", "2 bytes after"],
    [struct({ a: string("rest"), b: uint8 }), { a: "a", b: 0 }, "1 bytes after"],
    [array(bytes("rest"), "rest"), [utf8("")], "at least 1"],
    [within(5, string("rest", { encoding: "utf-16le" })), "a", "3 bytes after"],
    [
      counted.extend(() => ({ note: undefined })),
      { count: 0, items: [], note: "a" },
      'field "note" must be undefined',
    ],
    [upToZero, [1, 2], "accepts none"],
    [upToZero, [], "accepts none"],
    [upToZero, [0, 0], "accepts item 0 of 2"],
    [typedArray(int16, 2), Int16Array.of(1), "length"],
    [typedArray(int16, 1), Uint16Array.of(40_000), "an int16"],
    [counted.extend(() => ({ count: uint8 })), { count: 0, items: [] }, "already has"],
  ];
  for (const [codec, value, part] of refusals) {
    assertThrows(() => stream.writeValue(codec, value), RangeError, part);
  }
  const readOnly = struct({ a: uint8, b: convert(uint8, String) });
  await fails("unsupported", () => stream.writeValue(readOnly, { a: 1, b: "1" }), "(field b)");
  const loop = { size: 1 };
  loop.children = [loop];
  await fails("too-long", () => stream.writeValue(tree, loop), "256 levels");
  assertEquals(stream.toBytes().length, 0);
});

Deno.test("an impossible codec is refused when it is made", () => {
  assertThrows(() => bits(uint8, { a: 7 }), RangeError, "sum of the widths");
  assertThrows(() => bits(uint64, { a: 64 }), RangeError, "from 1 to 53");
  for (const codec of [int8, varint, float64, 8]) {
    assertThrows(() => bits(codec, { a: 8 }), TypeError, "unsigned");
  }
  assertThrows(() => typedArray(int24, "rest"), TypeError, "use `array`");
  assertThrows(() => tagged(string(5), { other: uint8 }, { other: uint8 }), RangeError, '"other"');
  assertThrows(() => tagged(uint8, { 1: 2 }), TypeError, 'case "1"');
  assertThrows(() => within(2, uint8, { align: 0 }), RangeError, "align");
  assertThrows(() => array(uint8, {}), TypeError, "until");
  assertThrows(() => convert(uint8), TypeError, "read");
  assertThrows(() => string(1, { errors: "skip" }), RangeError, "errors");
  assertThrows(() => counted.extend({}), TypeError, "function");
});

Deno.test("a refusal of a codec says what kind of codec it is", () => {
  const refusals = [
    [() => bits(int8, { a: 8 }), "such as uint8, but is a codec of 8 bits that is signed"],
    [() => bits(int64, { a: 32, b: 32 }), "a codec of 64 bits that is signed"],
    [() => bits(varint, { a: 8 }), "a codec whose size varies"],
    [() => bits(string(1), { a: 8 }), "a codec of 8 bits for another kind of value"],
    [() => typedArray(int24, 1), "a codec of 24 bits that has no typed array"],
    [() => typedArray(varint, 1), "a codec whose size varies"],
    [() => array(uint8, uint16), "is a codec; to read the length from the data, use `prefixed`"],
    [() => bytes(varint), "is a codec; to read"],
    [() => string(uint8), "is a codec; to read"],
  ];
  for (const [make, part] of refusals) assertThrows(make, TypeError, part);
});

Deno.test("values() reads to the end, and an end inside a value is an error after the whole ones", async () => {
  const collectors = [
    async (values, keep) => {
      for await (const value of values) keep(value);
    },
    (values, keep) => asyncIter(values).forEach(keep),
  ];
  const maybe = convert(varint, (n) => n || undefined);
  for (const collect of collectors) {
    for (const stream of everyCut(fromHex("efbbbf01 00 ac02 00 80"))) {
      const seen = [];
      await fails(
        "end-of-stream",
        () => collect(stream.values(maybe), (value) => seen.push(value)),
      );
      assertEquals([seen, stream.position], [[
        0x6f + (0x3b << 7) + (0x3f << 14) + (1 << 21),
        undefined,
        300,
        undefined,
      ], 8]);
    }
  }
  assertEquals([...memoryStream(fromHex("0001 0002")).values(uint16, "big")], [1, 2]);
  await fails("mismatch", () => [...memoryStream("a").values(struct({}))], "no bytes");
  assertThrows(() => memoryStream().values(5), TypeError, "codec");
});

Deno.test("values() can be left, and mixes with lines", () => {
  const stream = memoryStream("a\n\x01\x02\x00b\nc\n");
  stream.readLine();
  for (const byte of stream.values(uint8)) if (byte === 0) break;
  assertEquals([...stream.lines()], ["b", "c"]);
});

Deno.test("a value that arrives a byte at a time calls each function once", async () => {
  let calls = 0;
  const note = (value) => (calls++, value);
  const item = tagged(convert(varint, note), {
    1: struct({ n: convert(uint8, note) }).extend(({ n }) =>
      note({ a: array(convert(varint, note), n) })
    ),
  });
  const codec = bigEndian(array(item, { until: ({ value }) => note(value.n === 0) }));
  const data = [...Array(500).fill([1, 2, 0x81, 1, 5]).flat(), 1, 0].map((byte) => [byte]);
  for (const stream of [pipeOf(data), new StreamReader(webSource(data))]) {
    calls = 0;
    const [items] = await asyncIter(stream.values(codec)).toArray();
    assertEquals([items.length, calls], [501, 500 * 6 + 4]);
  }
});
