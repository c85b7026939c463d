import { memoryStream, StreamError, StreamReader } from "@platen/kit/streams";
import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { check, fc, utf8 } from "../_support/mod.js";
import { pipeOf, SEEKABLE, webSource } from "./_kinds.js";

const text = fc.string({
  unit: fc.constantFrom(..."ab\n\n\r\ré€😀\u0a0d\ufeff"),
  maxLength: 200,
  size: "max",
});
const ENCODE = {
  "utf-8": utf8,
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
  "utf-32le": (text) =>
    new Uint8Array(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer),
};
const encodings = fc.constantFrom(...Object.keys(ENCODE));

function cut(bytes, cuts) {
  const ends = [0, ...cuts.map((n) => n % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return ends.slice(1).map((end, i) => bytes.slice(ends[i], end));
}

Deno.test("lines and positions equal a plain split, wherever the chunks break", async () => {
  await check(
    fc.asyncProperty(
      text,
      encodings,
      fc.array(fc.nat()),
      fc.nat(9),
      async (text, encoding, cuts, every) => {
        const bytes = ENCODE[encoding]("\ufeff" + text);
        const lines = [...text.matchAll(/([^\r\n]*)(?:\r\n|\r|\n)|([^\r\n]+)$/g)];
        for (
          const stream of [new StreamReader(webSource(cut(bytes, cuts))), pipeOf(cut(bytes, cuts))]
        ) {
          let i = 0;
          for await (const line of stream.lines()) {
            const { 0: whole, 1: ended, 2: last, index } = lines[i++];
            assertEquals(line, ended ?? last);
            if (i % every === 0) {
              assertEquals(
                stream.position,
                ENCODE[encoding]("\ufeff" + text.slice(0, index) + whole).length,
              );
            }
          }
          assertEquals([i, stream.position], [lines.length, bytes.length]);
        }
        const batches = await Array.fromAsync(
          new StreamReader(webSource(cut(bytes, cuts))).lineBatches(),
        );
        assertEquals(batches.flat(), lines.map((match) => match[1] ?? match[2]));
      },
    ),
    400,
  );
});

Deno.test("any reads of any bytes give the same results and errors, wherever the chunks break", async () => {
  const names = [
    "readLine",
    "readLine",
    "readLine",
    "peekLine",
    "readChar",
    "readString",
    "peekString",
    "readBytes",
    "readExact",
    "readUint16",
    "peekInt32",
    "atEnd",
  ];
  const reads = fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(4)), {
    maxLength: 30,
    size: "max",
  });
  const options = fc.record({
    encoding: fc.constantFrom(...Object.keys(ENCODE), "shift_jis", "gb18030"),
    errors: fc.constantFrom("throw", "replace"),
    maxLineLength: fc.constantFrom(12, 999),
  });
  const damage = fc.array(
    fc.tuple(fc.nat(40), fc.constantFrom(0, 0x30, 0x81, 0xd8, 0xe2, 0xef, 0xfe, 0xff)),
    { maxLength: 3 },
  );
  await check(
    fc.asyncProperty(
      text,
      options,
      damage,
      fc.array(fc.nat(60)),
      reads,
      async (text, options, damage, cuts, reads) => {
        const bytes = Uint8Array.from((ENCODE[options.encoding] ?? utf8)(text));
        for (const [at, byte] of damage) bytes[at] = byte;
        async function run(stream) {
          const log = [];
          for (const [name, count] of [...reads, ["readAll"]]) {
            const before = stream.position;
            try {
              log.push(
                await stream[name](/String|Bytes|Exact/.test(name) ? count : undefined),
                stream.position,
              );
            } catch (error) {
              if (!(error instanceof StreamError)) throw error;
              assertEquals(stream.position, before);
              log.push(error.message);
            }
          }
          return log;
        }
        const whole = await run(memoryStream(bytes, options));
        assertEquals(await run(new StreamReader(webSource(cut(bytes, cuts)), options)), whole);
        assertEquals(await run(pipeOf(cut(bytes, cuts), { ...options, bufferSize: 3 })), whole);
      },
    ),
    1000,
  );
});

Deno.test("replacing bad bytes a character at a time equals TextDecoder", async () => {
  const bytes = fc.array(
    fc.constantFrom(
      0x0a,
      0x30,
      0x41,
      0x80,
      0x8f,
      0x90,
      0xa1,
      0xc2,
      0xd8,
      0xdc,
      0xe0,
      0xed,
      0xf0,
      0xf4,
    ),
  );
  await check(
    fc.property(
      bytes,
      fc.constantFrom("utf-8", "utf-16le", "utf-16be", "shift_jis", "euc-jp", "gb18030", "big5"),
      (bytes, encoding) => {
        const stream = memoryStream(Uint8Array.from(bytes), { encoding, errors: "replace" });
        let text = "";
        while (!stream.atEnd()) text += stream.readChar().get();
        assertEquals(text, new TextDecoder(encoding).decode(Uint8Array.from(bytes)));
      },
    ),
    2000,
  );
});

/** A stream as a string of Latin-1 and an index. */
class Model {
  position = 0;
  constructor(data) {
    this.data = data;
  }
  peekString(count) {
    return this.data.slice(this.position, this.position + count);
  }
  readString(count) {
    const text = this.peekString(count);
    this.position += text.length;
    return text;
  }
  peekLine() {
    return this.atEnd() ? undefined : /[^\r\n]*/.exec(this.peekString(Infinity))[0];
  }
  readLine() {
    const line = this.peekLine();
    this.position += /[^\r\n]*(\r\n|\r|\n)?/.exec(this.peekString(Infinity))[0].length;
    return line;
  }
  readUint8() {
    return this.atEnd() ? "end-of-stream" : this.readString(1).charCodeAt(0);
  }
  write(text) {
    const before = this.data.padEnd(this.position, "\0").slice(0, this.position);
    this.position += text.length;
    this.data = before + text + this.data.slice(this.position);
    return text.length;
  }
  seek(offset, whence) {
    const target = offset + { start: 0, current: this.position, end: this.data.length }[whence];
    return target < 0 ? "RangeError" : this.position = target;
  }
  atEnd() {
    return this.position >= this.data.length;
  }
  flush() {}
}

for (const [kind, open] of Object.entries(SEEKABLE)) {
  Deno.test(`random reads, peeks, writes and seeks on ${kind} equal a plain model`, async () => {
    const latin = (options) => fc.string({ unit: fc.constantFrom(..."abé\r\n"), ...options });
    const step = fc.oneof(
      fc.tuple(fc.constantFrom("readLine", "readLine", "peekLine", "readUint8", "atEnd", "flush")),
      fc.tuple(fc.constantFrom("readString", "peekString"), fc.nat(6)),
      fc.tuple(fc.constant("write"), latin({ minLength: 1 })),
      fc.tuple(
        fc.constant("seek"),
        fc.integer({ min: -9, max: 9 }),
        fc.constantFrom("start", "current", "end"),
      ),
    );
    await check(
      fc.property(
        latin({ maxLength: 60, size: "max" }),
        fc.constantFrom(0, 4, 999),
        fc.array(step, { maxLength: 40, size: "max" }),
        (data, bufferSize, steps) => {
          using stream = open(Buffer.from(data, "latin1"), { encoding: "latin1", bufferSize });
          const model = new Model(data);
          for (const [name, ...args] of [...steps, ["seek", 0, "start"], ["readString", 999]]) {
            let result;
            try {
              result = stream[name](...args);
            } catch (error) {
              result = error.code ?? error.name;
            }
            assertEquals([name.endsWith("Line") ? result.toUndefined() : result, stream.position], [
              model[name](...args),
              model.position,
            ]);
          }
        },
      ),
      500,
    );
  });
}

Deno.test("a run of buffered writes equals the same writes unbuffered, errors included", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."aaaa\n\0é\u0141😀\ud800"), maxLength: 80 });
  const number = fc.oneof(fc.integer({ min: -200, max: 70_000 }), fc.double(), fc.bigInt(-9n, 9n));
  const types = "Int8 Uint8 Int16 Uint16 Int32 Uint32 Int64 Uint64 Float32 Float64".split(" ");
  const step = fc.oneof(
    fc.tuple(fc.constantFrom("write", "writeLine"), text),
    fc.tuple(
      fc.constantFrom(...types.map((type) => `write${type}`)),
      number,
      fc.constantFrom(undefined, "big", "little", "bad"),
    ),
    fc.tuple(fc.constantFrom("seek", "readString"), fc.nat(8)),
  );
  const options = fc.record({
    encoding: fc.constantFrom("utf-8", "utf-16", "cp037", "latin1"),
    endian: fc.constantFrom("little", "big"),
    newline: fc.constantFrom(undefined, "\r\n"),
    binary: fc.constantFrom(false, false, false, true),
  });
  const steps = fc.array(step, { maxLength: 40, size: "max" });
  await check(fc.property(steps, options, fc.constantFrom(30, 999), (steps, options, size) => {
    function run(bufferSize) {
      const stream = memoryStream("", { ...options, bufferSize });
      const log = steps.map(([name, ...args]) => {
        try {
          return [stream[name](...args), stream.position];
        } catch (error) {
          return [error.message, stream.position];
        }
      });
      return [log, stream.toBytes()];
    }
    assertEquals(run(size), run(0));
  }));
});

Deno.test("large and small writes to memory, among reads and seeks, equal a plain array", async () => {
  const step = fc.tuple(
    fc.constantFrom("write", "write", "write", "read", "seek", "toBytes"),
    fc.constantFrom(1, 100, 4096, 9000),
  );
  await check(
    fc.property(fc.array(step), (steps) => {
      const stream = memoryStream("abc", { bufferSize: 0 });
      stream.seek(3);
      const model = Buffer.alloc(200_000).fill("abc", 0, 3);
      let [at, size] = [3, 3];
      for (const [i, [name, count]] of [...steps, ["toBytes"]].entries()) {
        if (name === "seek") stream.seek(at = count);
        else if (name === "toBytes") {
          assertEquals(model.subarray(0, size).compare(stream.toBytes()), 0);
        } else if (name === "read") {
          const expected = model.subarray(at, Math.min(at + count, size));
          assertEquals(expected.compare(stream.readBytes(count)), 0);
          at += expected.length;
        } else {
          stream.writeBytes(new Uint8Array(count).fill(i + 1));
          model.fill(i + 1, at, at += count);
          size = Math.max(size, at);
        }
      }
    }),
  );
});
