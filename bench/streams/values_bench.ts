import { memoryStream, prefixed, struct, uint16, varint } from "@platen/kit/streams";
import { Buffer } from "node:buffer";
import { SmartBuffer } from "npm:smart-buffer@4.2.0";
import { amount, compare, times, word } from "../_harness.ts";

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
