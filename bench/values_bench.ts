import {
  type AnyCodec,
  cString,
  float64,
  int32,
  memoryStream,
  prefixed,
  string,
  struct,
  uint16,
  uint32,
  uint8,
  varint,
} from "@platen/kit/streams";
import { Buffer } from "node:buffer";
import { Parser } from "npm:binary-parser@2.3.0";
import { SmartBuffer } from "npm:smart-buffer@4.2.0";
import { amount, compare, random, times, word, YARDSTICK } from "./_harness.ts";

const COUNT = 100_000;
const bytes = Buffer.alloc(COUNT * 12);
for (let at = 0; at < bytes.length; at += 12) {
  bytes.writeInt32LE(Math.round(amount() * 1000), at);
  bytes.writeDoubleLE(amount(), at + 4);
}

await compare("readInt32 + readFloat64", {
  platen() {
    const stream = memoryStream(bytes);
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum += stream.readInt32() + stream.readFloat64();
    return sum;
  },
  "smart-buffer"() {
    const buffer = SmartBuffer.fromBuffer(bytes);
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum += buffer.readInt32LE() + buffer.readDoubleLE();
    return sum;
  },
});

const pairs = times(COUNT, () => ({ int: Math.round(amount() * 1000), float: amount() }));

await compare("writeInt32 + writeFloat64", {
  platen() {
    const stream = memoryStream();
    for (const { int, float } of pairs) {
      stream.writeInt32(int);
      stream.writeFloat64(float);
    }
    return stream.toBytes();
  },
  "smart-buffer"() {
    const buffer = new SmartBuffer();
    for (const { int, float } of pairs) buffer.writeInt32LE(int).writeDoubleLE(float);
    const { buffer: all, byteOffset, length } = buffer.toBuffer();
    return new Uint8Array(all, byteOffset, length);
  },
});

/** Reads 10,000 values from their bytes, with a codec and with a parser. */
async function compareReads<T>(
  group: string,
  codec: AnyCodec<T>,
  parser: Parser,
  make: () => T,
): Promise<void> {
  const values = times(10_000, make);
  const output = memoryStream();
  const starts = values.map((value) => {
    const start = output.position;
    output.writeValue(codec, value);
    return start;
  });
  const data = Buffer.from(output.toBytes());
  const all = new Parser().array("values", { type: parser, length: values.length });
  await compare(group, {
    platen() {
      const stream = memoryStream(data);
      const read = [];
      for (let i = 0; i < values.length; i++) read.push(stream.readValue(codec));
      return read;
    },
    "binary-parser": () => starts.map((start) => parser.parse(data.subarray(start))),
    [`${YARDSTICK}binary-parser, all in one call`]: () => all.parse(data).values,
  });
}

const upTo = (limit: number): number => Math.floor(random() * limit);

await compareReads(
  "readValue, 5 numbers",
  struct({ id: uint32, kind: uint8, port: uint16, change: int32, amount: float64 }),
  new Parser().uint32le("id").uint8("kind").uint16le("port").int32le("change").doublele("amount"),
  () => ({
    id: upTo(1e9),
    kind: upTo(256),
    port: upTo(65_536),
    change: upTo(2000) - 1000,
    amount: amount(),
  }),
);

await compareReads(
  "readValue, with text",
  struct({ id: uint32, name: string(12), note: cString() }),
  new Parser().uint32le("id").string("name", { length: 12, stripNull: true }).string("note", {
    zeroTerminated: true,
  }),
  () => ({ id: upTo(1e9), name: word(), note: word() }),
);

const words = times(10_000, word);

await compare("writeValue, with text", {
  platen() {
    const stream = memoryStream();
    const codec = struct({ size: varint, text: prefixed(uint16, "string") });
    for (const text of words) stream.writeValue(codec, { size: text.length, text });
    return stream.toBytes().length;
  },
  "smart-buffer"() {
    const buffer = new SmartBuffer();
    for (const text of words) {
      buffer.writeUInt8(text.length).writeUInt16LE(Buffer.byteLength(text)).writeString(text);
    }
    return buffer.length;
  },
});
