// What is special to customCodec. The property tests of codecs mix it with all the others.

import * as streams from "@platen/kit/streams";
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { fromHex } from "../_support/mod.js";
import { everyCut, fails, pipeOf, webSource } from "./_kinds.js";

const { array, bigEndian, cString, customCodec, decodeValue, encodeValue, magic, padding } =
  streams;
const { memoryStream, prefixed, StreamReader, struct, uint16, uint8, varint, within } = streams;

/** A custom codec that is only `codec`. */
const wrapping = (codec) =>
  customCodec({
    *read(source) {
      return yield* source.read(codec);
    },
    write: (sink, value) => sink.write(codec, value),
  });

Deno.test("atEnd() is about the within, or else the stream, and peek() consumes nothing", async () => {
  const words = customCodec({
    *read(source) {
      const items = [];
      while (!(yield* source.atEnd())) {
        items.push(yield* source.peek(uint8), yield* source.read(cString()));
      }
      return items;
    },
  });
  const codec = struct({ inner: within(uint8, words), outer: words });
  for (const stream of everyCut(fromHex("03 616200 6300 00"))) {
    assertEquals(await stream.readValue(codec), { inner: [97, "ab"], outer: [99, "c", 0, ""] });
  }
});

Deno.test("at one byte a chunk, read runs once, and each part is read once", async () => {
  let [runs, reads] = [0, 0];
  const counting = { ...uint8, read: (view, at) => (reads++, view.getUint8(at)) };
  const pair = wrapping(struct({ a: counting, b: wrapping(counting) }));
  const list = customCodec({
    *read(source) {
      runs++;
      let count = 0;
      while ((yield* source.read(pair)).b > 0) count++;
      return count;
    },
  });
  const chunks = [...Array(4001).fill([1]), [0]];
  for (const stream of [pipeOf(chunks), new StreamReader(webSource(chunks))]) {
    runs = reads = 0;
    assertEquals([await Array.fromAsync(stream.values(list)), runs, reads], [[2000], 1, 4002]);
  }
});

Deno.test("an error of an inner codec is passed on, with its position and its field", async () => {
  const entry = struct({ id: uint8, rest: wrapping(struct({ size: uint16, mark: magic("A") })) });
  const faults = [
    [entry, "00 0000 42", "mismatch", 3, "rest.mark"],
    [entry, "00 00", "end-of-stream", 1, "rest.size"],
    [within(2, entry), "00 0000 41", "mismatch", 1, "rest.size"],
    [prefixed(streams.uint32, wrapping(padding(0))), "00000001", "too-long", 4, "[1048580]"],
  ];
  for (const [codec, hex, code, ...facts] of faults) {
    for (const stream of code === "too-long" ? [pipeOf([fromHex(hex)])] : everyCut(fromHex(hex))) {
      const { position, field } = await fails(code, () => stream.readValue(codec));
      assertEquals([position, field, stream.position], [...facts, 0]);
    }
  }
  const own = new SyntaxError("from a fixed-size codec");
  const read = () => {
    throw own;
  };
  assertStrictEquals(
    assertThrows(() => decodeValue(wrapping({ size: 1, read }), fromHex("00"))),
    own,
  );
});

Deno.test("what read throws is the cause of a mismatch at the start of its value", async () => {
  const cause = new RangeError("not even");
  const even = customCodec({
    *read(source) {
      if ((yield* source.read(uint16)) % 2) throw cause;
    },
  });
  for (const stream of everyCut(fromHex("00 0100"))) {
    const read = () => stream.readValue(struct({ id: uint8, even }));
    const error = await fails("mismatch", read, "not even");
    assertEquals([error.cause === cause, error.position, error.field], [true, 1, "even"]);
  }
});

Deno.test("after a caught error, the position, the byte order and the within are as before", async () => {
  const first = bigEndian(struct({ size: varint, body: within(uint8, wrapping(magic("AB"))) }));
  const either = customCodec({
    *read(source) {
      try {
        return yield* source.read(first);
      } catch {
        return yield* source.read(array(uint16, 3));
      }
    },
  });
  for (const stream of everyCut(fromHex("01 02 4143 0500"))) {
    assertEquals([await stream.readValue(either), stream.position], [[0x201, 0x4341, 5], 6]);
  }
});

Deno.test("a write that fails writes nothing, whether or not the codec catches it", () => {
  const first = bigEndian(struct({ name: streams.string("rest"), size: uint8 }));
  const either = customCodec({
    *read() {},
    write(sink, size) {
      sink.write(uint8, 7);
      try {
        sink.write(first, { name: "ab", size });
      } catch {
        sink.write(uint16, size);
      }
    },
  });
  assertEquals(encodeValue(either, 256), fromHex("07 0001"));
  const stream = memoryStream();
  assertThrows(() => stream.writeValue(struct({ a: either }), { a: -1 }), RangeError, 'field "a"');
  assertEquals(stream.toBytes().length, 0);
});

Deno.test("finally blocks run, the innermost first, when the data is bad or ends", async () => {
  const log = [];
  const logging = (name, codec) =>
    customCodec({
      *read(source) {
        try {
          return yield* source.read(codec);
        } finally {
          log.push(name);
        }
      },
    });
  const codec = logging("outer", struct({ a: uint8, b: logging("inner", magic("AB")) }));
  for (const [hex, code] of [["00 41", "end-of-stream"], ["00 4143", "mismatch"]]) {
    for (const stream of everyCut(fromHex(hex))) {
      await fails(code, () => stream.readValue(codec));
      assertEquals(log.splice(0), ["inner", "outer"]);
    }
  }
});

Deno.test("a codec that contains itself meets the limit on nesting", async () => {
  const list = customCodec({
    *read(source) {
      return (yield* source.read(uint8)) ? [yield* source.read(list)] : [];
    },
    write(sink, items) {
      sink.write(uint8, items.length);
      for (const item of items) sink.write(list, item);
    },
  });
  const deepest = fromHex("01".repeat(255) + "00");
  assertEquals(encodeValue(list, decodeValue(list, deepest)), deepest);
  const chunks = Array(300).fill([1]);
  for (const stream of [memoryStream(fromHex("01".repeat(300))), pipeOf(chunks)]) {
    await fails("too-long", () => stream.readValue(list), "256 levels");
  }
  const loop = [];
  loop.push(loop);
  await fails("too-long", () => encodeValue(list, loop), "256 levels");

  // Recursion in the user's own generator is limited only by the call stack.
  function* depth(source) {
    return (yield* source.read(uint8)) ? 1 + (yield* depth(source)) : 0;
  }
  const ones = new Uint8Array(1e6).fill(1);
  await fails("too-long", () => decodeValue(customCodec({ read: depth }), ones), "call stack");
});

Deno.test("a custom codec that reads a bigint can be a length", () => {
  const text = prefixed(wrapping(streams.uint64), "string");
  assertEquals(encodeValue(text, "a"), fromHex("0100000000000000 61"));
});

Deno.test("a mistake in a custom codec gives an error that names it", async () => {
  assertThrows(() => customCodec({}), TypeError, "read must be a function");
  assertThrows(() => customCodec({ *read() {}, write: 1 }), TypeError, "write must be");
  assertThrows(() => customCodec({ *read() {}, size: 1 }), RangeError, '"size"');
  const mistakes = [
    [{ read: () => 1 }, "must be a generator"],
    [{ async *read() {} }, "must be a generator"],
    [{
      *read(source) {
        return yield source.read(uint8);
      },
    }, "needs `yield*`"],
    [{
      *read(source) {
        return (yield* source.peek(uint8)) + (source.read(uint8) & 127);
      },
    }, "needs `yield*`"],
    [{
      *read(source) {
        return yield* source.read(cString);
      },
    }, "must be a codec"],
  ];
  for (const [options, part] of mistakes) {
    assertThrows(() => decodeValue(customCodec(options), fromHex("01")), TypeError, part);
  }
  const writing = (write) => () => encodeValue(customCodec({ *read() {}, write }), 1);
  await fails("unsupported", writing(undefined), "has no `write`");
  assertThrows(writing(function* () {}), TypeError, "must not be async or a generator");
  assertThrows(writing(async () => {}), TypeError, "must not be async or a generator");
  assertThrows(writing((sink) => sink.write(1, uint8)), TypeError, "must be a codec");
  let kept;
  writing((sink) => void (kept = sink))();
  assertThrows(() => kept.write(uint8, 1), TypeError, "has already returned");
});
