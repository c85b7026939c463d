// What a stream does with a custom codec that it has started.

import { asyncIter } from "@platen/kit/iter";
import { customCodec, Stream, StreamReader, uint16, uint8 } from "@platen/kit/streams";
import { assertEquals, assertRejects } from "@std/assert";
import { setTimeout as sleep } from "node:timers/promises";
import { fails, webSource } from "./_kinds.js";

/** A codec of two bytes that counts how often it has started and finished. */
function countingCodec() {
  const counts = { started: 0, finished: 0 };
  const codec = customCodec({
    *read(source) {
      counts.started++;
      try {
        return yield* source.read(uint16);
      } finally {
        counts.finished++;
      }
    },
  });
  return { codec, counts };
}

Deno.test("finally blocks run when the back end fails inside a value", async () => {
  const reads = [
    (stream, codec) => stream.readValue(codec),
    (stream, codec) => stream.values(codec).next(),
    (stream, codec) => stream.readValueAt(0, codec),
  ];
  for (const read of reads) {
    const { codec, counts } = countingCodec();
    let calls = 0;
    const stream = new Stream({
      read(buffer) {
        if (++calls === 2) throw new Error("the disk failed once");
        buffer[0] = 1;
        return 1;
      },
      seek: (offset) => offset,
    });
    await fails("io", () => read(stream, codec));
    assertEquals(counts, { started: 1, finished: 1 });
    assertEquals(stream.readValue(codec), 257);
  }
});

Deno.test("finally blocks run when a reader fails, is closed or aborted, or its loop is left", async () => {
  const endings = [
    ({ source }) => source.error(new Error("reset")),
    ({ reader }) => reader.close(),
    ({ controller }) => controller.abort(),
    ({ values }) => values.return(),
  ];
  for (const end of endings) {
    const { codec, counts } = countingCodec();
    const controller = new AbortController();
    let source;
    const stream = new ReadableStream({ start: (given) => source = given });
    await using reader = new StreamReader(stream, { signal: controller.signal });
    source.enqueue(Uint8Array.of(1));
    const values = reader.values(codec);
    const settled = values.next().catch(() => {});
    await sleep(1);
    assertEquals(counts, { started: 1, finished: 0 });
    await Promise.all([end({ source, reader, controller, values }), settled]);
    assertEquals(counts, { started: 1, finished: 1 });
  }
});

Deno.test("values() runs a codec once for a value of undefined, and once for a bad value", async () => {
  const ways = [(values, note) => asyncIter(values).forEach(note), Array.fromAsync.bind(Array)];
  for (const consume of ways) {
    const [runs, seen] = [[], []];
    const codec = customCodec({
      *read(source) {
        const byte = yield* source.read(uint8);
        runs.push(byte);
        if (byte === 9) throw new Error("nine");
        return byte || undefined;
      },
    });
    const reader = new StreamReader(webSource([[1, 0, 0, 2, 9]]));
    await assertRejects(() => consume(reader.values(codec), (value) => seen.push(value)));
    assertEquals([runs, seen], [[1, 0, 0, 2, 9], [1, undefined, undefined, 2]]);
    assertEquals(reader.position, 4);
  }
});
