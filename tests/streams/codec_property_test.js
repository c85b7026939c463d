// Random compositions of all the codecs, beside a plain model that lays each value out with Buffer.

import * as streams from "@platen/kit/streams";
import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { check, fc, testBothWays } from "../_support/mod.js";
import { pipeOf, webSource } from "./_kinds.js";

const { array, bigEndian, bits, bytes, convert, cString, littleEndian, magic, prefixed } = streams;
const { memoryStream, StreamError, StreamReader, string, struct, tagged } = streams;
const { customCodec, decodeValue, encodeValue, packed, typedArray, uint16, uint8 } = streams;
const { varint, within } = streams;

const integer = (value, size, little) => {
  const data = Buffer.alloc(size);
  data[`write${value < 0 ? "Int" : "UInt"}${little ? "LE" : "BE"}`](value, 0, size);
  return [...data];
};
const leb128 = (n) => n < 128 ? [n] : [n % 128 + 128, ...leb128(Math.floor(n / 128))];
const text = fc.string({ unit: fc.constantFrom(..."aé😀"), maxLength: 3 });
const utf8 = (text) => [...Buffer.from(text)];
const zeros = (count) => Array(count).fill(0);
const some = (values) => fc.array(values, { maxLength: 3 });

// A layout is a codec, the values that it can hold, and their bytes in a byte order. Each takes at
// least one byte.
const layout = (codec, values, lay) => ({ codec, values, lay });
const own = {
  size: 1,
  read: (view, at) => "xy"[view.getUint8(at) & 1],
  write: (view, at, value) => view.setUint8(at, "xy".indexOf(value)),
};
/** MIDI's variable-length number: seven bits in each byte, the highest first. */
const vlqBytes = (
  n,
  flag = 0,
) => [...n < 128 ? [] : vlqBytes(Math.floor(n / 128), 128), n % 128 + flag];
const vlq = customCodec({
  *read(source) {
    for (let value = 0, size = 1; size <= 5; size++) {
      const byte = yield* source.read(uint8);
      value = value * 128 + byte % 128;
      if (byte < 128) return value;
    }
    throw new Error("too many bytes");
  },
  write: (sink, value) => vlqBytes(value).forEach((byte) => sink.write(uint8, byte)),
});
const LEAVES = [
  layout(vlq, fc.nat(), (value) => vlqBytes(value)),
  layout(
    packed(4),
    fc.integer({ min: -9999, max: 9999 }),
    (n) => [...Buffer.from(`${Math.abs(n)}${n < 0 ? "d" : "c"}`.padStart(6, "0"), "hex")],
  ),
  layout(string(2, { pad: "" }), fc.constantFrom("é", "a ", "\0a", "a\0"), utf8),
  ...[["int8", 1], ["uint16", 2], ["int24", 3], ["uint24", 3], ["int32", 4]].map(([name, size]) => {
    const min = name[0] === "u" ? 0 : -(2 ** (8 * size - 1));
    const values = fc.integer({ min, max: min + 2 ** (8 * size) - 1 });
    return layout(streams[name], values, (value, little) => integer(value, size, little));
  }),
  layout(varint, fc.nat(), leb128),
  layout(own, fc.constantFrom("x", "y"), (value) => [+(value === "y")]),
  layout(cString(), text, (value) => [...utf8(value), 0]),
  layout(string(12), text, (value) => [...utf8(value), ...zeros(12)].slice(0, 12)),
  layout(prefixed(uint8, "string"), text, (value) => [utf8(value).length, ...utf8(value)]),
  layout(
    bits(uint16, { a: 3, b: 13 }),
    fc.tuple(fc.nat(7), fc.nat(8191)).map(([a, b]) => ({ a, b })),
    ({ a, b }, little) => integer(a * 8192 + b, 2, little),
  ),
  layout(
    typedArray(uint16, 2),
    fc.uint16Array({ minLength: 2, maxLength: 2 }),
    (items, little) => [...items].flatMap((n) => integer(n, 2, little)),
  ),
];
const RESTS = [
  layout(bytes("rest"), fc.uint8Array({ maxLength: 200, size: "max" }), (value) => [...value]),
  layout(string("rest"), text, utf8),
  layout(
    typedArray(streams.int32, "rest"),
    fc.int32Array({ maxLength: 3 }),
    (items, little) => [...items].flatMap((n) => integer(n, 4, little)),
  ),
];

const layAll = (item) => (items, little) => items.flatMap((value) => item.lay(value, little));

function confined(inner, align, isVarint) {
  return layout(
    within(isVarint ? varint : uint16, inner.codec, { align }),
    inner.values,
    (value, little) => {
      const body = inner.lay(value, little);
      const length = isVarint ? leb128(body.length) : integer(body.length, 2, little);
      return [...length, ...body, ...zeros((align - body.length % align) % align)];
    },
  );
}

const COMPOSERS = [
  (a, b) =>
    layout(
      struct({ a: a.codec, mark: magic("M"), b: b.codec }),
      fc.tuple(a.values, b.values).map(([a, b]) => ({ a, b })),
      (value, little) => [...a.lay(value.a, little), 77, ...b.lay(value.b, little)],
    ),
  (a) => layout(array(a.codec, 2), fc.tuple(a.values, a.values), layAll(a)),
  (a) =>
    layout(
      prefixed(varint, a.codec),
      some(a.values),
      (items, little) => [items.length, ...layAll(a)(items, little)],
    ),
  (a, b) =>
    layout(
      struct({ n: uint8 }).extend(({ n }) => ({ items: array(a.codec, n) })).extend(({ n }) =>
        n > 1 ? { b: b.codec } : {}
      ),
      fc.tuple(some(a.values), b.values).map(([items, b]) => ({
        n: items.length,
        items,
        ...items.length > 1 && { b },
      })),
      (
        value,
        little,
      ) => [
        value.n,
        ...layAll(a)(value.items, little),
        ...value.n > 1 ? b.lay(value.b, little) : [],
      ],
    ),
  (a, b) =>
    layout(
      tagged(uint16, { 1: a.codec }, { other: b.codec }),
      fc.oneof(
        a.values.map((value) => ({ kind: 1, value })),
        b.values.map((value) => ({ kind: "other", tag: 9, value })),
      ),
      (
        { tag, value },
        little,
      ) => [...integer(tag ?? 1, 2, little), ...(tag ? b : a).lay(value, little)],
    ),
  (a) =>
    layout(
      array(struct({ more: uint8, a: a.codec }), { until: ({ more }) => more === 0 }),
      fc.tuple(some(a.values), a.values).map((
        [items, last],
      ) => [...items.map((a) => ({ more: 1, a })), { more: 0, a: last }]),
      (items, little) => items.flatMap((item) => [item.more, ...a.lay(item.a, little)]),
    ),
  (a, b) =>
    layout(
      customCodec({
        *read(source) {
          const peeked = yield* source.peek(a.codec);
          assertEquals(yield* source.read(a.codec), peeked);
          return [peeked, yield* source.read(b.codec)];
        },
        write(sink, [first, second]) {
          sink.write(a.codec, first);
          sink.write(b.codec, second);
        },
      }),
      fc.tuple(a.values, b.values),
      ([first, second], little) => [...a.lay(first, little), ...b.lay(second, little)],
    ),
  (a, _, n) => {
    const all = customCodec({
      *read(source) {
        const items = [];
        while (!(yield* source.atEnd())) items.push(yield* source.read(a.codec));
        return items;
      },
      write: (sink, items) => items.forEach((item) => sink.write(a.codec, item)),
    });
    return confined(layout(all, some(a.values), layAll(a)), 1 + n % 4, n > 3);
  },
  (a) =>
    layout(
      prefixed(vlq, a.codec),
      some(a.values),
      (items, little) => [items.length, ...layAll(a)(items, little)],
    ),
  (a) => layout(bigEndian(a.codec), a.values, (value) => a.lay(value, false)),
  (a) => layout(littleEndian(a.codec), a.values, (value) => a.lay(value, true)),
  (a) =>
    layout(
      convert(a.codec, (inner) => ({ inner }), ({ inner }) => inner),
      a.values.map((inner) => ({ inner })),
      ({ inner }, little) => a.lay(inner, little),
    ),
  (a, _, n) => confined(a, 1 + n % 4, n > 3),
  (a, _, n) =>
    confined(layout(array(a.codec, "rest"), some(a.values), layAll(a)), 1 + n % 4, n > 3),
  (_, __, n) => confined(RESTS[n % 3], 1 + n % 4, n > 3),
  (a, _, n) =>
    a.codec.size === undefined ? a : layout(
      within(a.codec.size + n, a.codec),
      a.values,
      (value, little) => [...a.lay(value, little), ...zeros(n)],
    ),
];

function layouts(depth) {
  const leaf = fc.constantFrom(...LEAVES);
  if (depth === 0) return leaf;
  const inner = layouts(depth - 1);
  const composed = fc.tuple(fc.constantFrom(...COMPOSERS), inner, inner, fc.nat(7));
  return fc.oneof(leaf, {
    weight: 5,
    arbitrary: composed.map(([compose, ...args]) => compose(...args)),
  });
}

const samples = layouts(4).chain((it) =>
  fc.tuple(fc.constant(it), it.values, fc.constantFrom("little", "big"))
);

function inChunks(data, size) {
  return Array.from(
    { length: Math.ceil(data.length / size) },
    (_, i) => data.slice(i * size, i * size + size),
  );
}

testBothWays(
  "any composition writes the model's bytes, and reads them back under any chunking",
  async () => {
    await check(
      fc.asyncProperty(
        samples,
        fc.integer({ min: 1, max: 9 }),
        async ([{ codec, lay }, value, endian], size) => {
          const data = Uint8Array.from(lay(value, endian === "little"));
          const stream = memoryStream("", { endian });
          assertEquals([stream.writeValue(codec, value), stream.toBytes()], [data.length, data]);
          assertEquals(encodeValue(codec, value, endian), data);
          assertEquals(
            decodeValue(codec, Uint8Array.of(9, ...data, 9).subarray(1, -1), endian),
            value,
          );
          const chunks = inChunks([...data, ...data], size);
          for (
            const reader of [
              pipeOf(chunks, { endian }),
              new StreamReader(webSource(chunks), { endian }),
            ]
          ) {
            assertEquals(await Array.fromAsync(reader.values(codec)), [value, value]);
          }
        },
      ),
      600,
    );
  },
);

testBothWays(
  "damaged or cut data gives the same value or error under any chunking, and an error consumes nothing",
  async () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 2, 0x80, 0xff)), {
      maxLength: 2,
    });
    const limit = fc.constantFrom(undefined, undefined, 20);
    let errors = 0;
    await check(
      fc.asyncProperty(
        samples,
        damage,
        fc.nat(4),
        limit,
        async ([{ codec, lay }, value, endian], damage, cut, maxValueLength) => {
          const whole = Uint8Array.from(lay(value, endian === "little"));
          for (const [at, byte] of damage) whole[at % whole.length] = byte;
          const data = whole.slice(0, Math.max(whole.length - cut, 0));
          const options = { endian, maxValueLength };
          async function outcome(stream) {
            try {
              return [await stream.readValue(codec), stream.position];
            } catch (error) {
              if (!(error instanceof StreamError)) throw error;
              assertEquals(await stream.readAllBytes(), data);
              errors++;
              return [error.code, error.message, error.position, error.field];
            }
          }
          const expected = await outcome(memoryStream(data, options));
          assertEquals(await outcome(pipeOf(inChunks(data, 1), options)), expected);
          assertEquals(
            await outcome(new StreamReader(webSource(inChunks(data, 3)), options)),
            expected,
          );
        },
      ),
      600,
    );
    assert(errors > 600);
  },
);
