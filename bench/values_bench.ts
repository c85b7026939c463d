import { memoryStream } from "@platen/kit/streams";
import { Buffer } from "node:buffer";
import { SmartBuffer } from "npm:smart-buffer@4.2.0";
import { amount, compare } from "./_harness.ts";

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
