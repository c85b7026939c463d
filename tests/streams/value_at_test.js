import {
  bytes,
  cString,
  memoryStream,
  openFile,
  Stream,
  uint16,
  uint32,
  uint8,
} from "@platen/kit/streams";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { appendFileSync, writeFileSync } from "node:fs";
import { check, fc, tempFolder, utf8 } from "../_support/mod.js";
import { fails, pipeOf, SEEKABLE } from "./_kinds.js";

/** A back end over `data` that counts its reads, and gives at most `most` bytes for each. */
function countingBackend(data, most = Infinity) {
  let at = 0;
  return {
    reads: 0,
    read(buffer) {
      this.reads++;
      const part = data.subarray(at, at + Math.min(buffer.length, most));
      buffer.set(part);
      at += part.length;
      return part.length;
    },
    seek: (offset, whence) => at = offset + { start: 0, current: at, end: data.length }[whence],
  };
}

for (const [kind, open] of Object.entries(SEEKABLE)) {
  Deno.test(`readValueAt() between reads of lines leaves the position, in ${kind}`, async () => {
    using stream = open("é\r\nab\0\nlast");
    assertEquals(stream.readLine().get(), "é");
    assertEquals(stream.readValueAt(4n, cString()), "ab");
    assertEquals(stream.readValueAt(4, uint16, "big"), 0x6162);
    for (const offset of [11, 12, 13, 2 ** 40]) {
      const error = await fails("end-of-stream", () => stream.readValueAt(offset, uint16));
      assertEquals([error.position, stream.position], [offset, 4]);
    }
    assertEquals([...stream.lines()], ["ab\0", "last"]);
  });

  Deno.test(`readValueAt() agrees with an array, among other reads and writes, in ${kind}`, () => {
    const step = fc.tuple(fc.constantFrom("at", "at", "read", "write", "seek"), fc.nat(70));
    const steps = fc.array(fc.tuple(step, fc.nat(9)), { maxLength: 40, size: "max" });
    return check(fc.property(steps, fc.constantFrom(0, 1, 5, 16, 999), (steps, bufferSize) => {
      const model = Array.from({ length: 80 }, (_, i) => i);
      using stream = open(model, { bufferSize });
      let [position, fresh] = [0, 100];
      for (const [[action, offset], size] of steps) {
        if (action === "at") {
          const value = stream.readValueAt(offset, bytes(size));
          assertEquals([...value], model.slice(offset, offset + size));
        } else if (action === "seek") {
          position = stream.seek(offset - position, "current");
        } else if (action === "read") {
          const expected = model.slice(position, position + size);
          assertEquals([...stream.readBytes(size)], expected);
          position += expected.length;
        } else for (let i = 0; i < size; i++) stream.writeUint8(model[position++] = fresh++ % 256);
        assertEquals(stream.position, position);
      }
    }));
  });
}

Deno.test("100,000 nearby values take a few reads, in any order", () => {
  const count = 100_000;
  const data = new Uint8Array(Uint32Array.from({ length: count }, (_, i) => i).buffer);
  const orders = [(i) => i, (i) => count - 1 - i, (i) => Math.max(i - i * 7919 % 5000, 0)];
  for (const indexAt of orders) {
    const backend = countingBackend(data);
    const stream = new Stream(backend);
    for (let i = 0; i < count; i++) {
      assert(stream.readValueAt(4 * indexAt(i), uint32) === indexAt(i));
    }
    assert(backend.reads <= 16, `${backend.reads} reads`);
  }
});

Deno.test("readValueAt() reads nothing that is buffered, and keeps the stream's buffer", () => {
  const backend = countingBackend(utf8("line\n".repeat(100_000)));
  const stream = new Stream(backend);
  stream.readLine();
  assertEquals([stream.readValueAt(60_000, uint8), stream.readValueAt(4, uint8)], [0x6c, 0x0a]);
  assertEquals(backend.reads, 1);
  for (let i = 0; i < 1000; i++) {
    assertEquals([stream.readValueAt(400_000 + 5 * i, uint8), stream.readLine().get()], [
      0x6c,
      "line",
    ]);
  }
  assertEquals(backend.reads, 2);
});

Deno.test("readValueAt() copes with short reads, and with a read that fails", async () => {
  const backend = countingBackend(utf8("0123456789abc\0"), 2);
  const stream = new Stream(backend);
  assertEquals([stream.readString(1), stream.readValueAt(9, cString())], ["0", "9abc"]);
  const { read } = backend;
  backend.read = () => assert(false, "the disk is gone");
  await fails("io", () => stream.readValueAt(99, uint8), "the disk is gone");
  backend.read = read;
  assertEquals(stream.readString(5), "12345");
});

Deno.test("readValueAt() sees a file grow, and sees it change after a seek", async () => {
  using folder = tempFolder();
  const path = folder.file("ab");
  using file = openFile(path);
  await fails("end-of-stream", () => file.readValueAt(1, cString()));
  appendFileSync(path, "c\0");
  assertEquals(file.readValueAt(1, cString()), "bc");
  writeFileSync(path, "xy\0");
  file.seek(0);
  assertEquals(file.readValueAt(1, cString()), "y");
});

Deno.test("readValueAt() refuses a stream that cannot seek or read, and a bad offset", async () => {
  await fails("unsupported", () => pipeOf([[1]]).readValueAt(0, uint8), "cannot seek");
  await fails("unsupported", () => memoryStream("", { mode: "write" }).readValueAt(0, uint8));
  const stream = memoryStream("abc");
  for (const offset of [-1, 0.5, NaN, 2n ** 60n]) {
    assertThrows(() => stream.readValueAt(offset, uint8), RangeError, "offset");
  }
  assertThrows(() => stream.readValueAt(uint8, 0), TypeError, "offset");
  assertThrows(() => stream.readValueAt(0, 1), TypeError, "codec");
  stream.close();
  await fails("closed", () => stream.readValueAt(0, uint8));
});
