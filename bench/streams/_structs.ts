// The jobs on structs. Each file that runs them has a process of its own.

import {
  type AnyCodec,
  array,
  cString,
  decodeValue,
  float64,
  int16,
  int32,
  memoryStream,
  string,
  struct,
  typedArray,
  uint16,
  uint32,
  uint8,
} from "@platen/kit/streams";
import { Buffer } from "node:buffer";
import { Parser } from "npm:binary-parser@2.3.0";
import * as r from "npm:restructure@3.0.2";
import { amount, compare, random, times, word, YARDSTICK } from "../_harness.ts";
import "../_used_process.ts";

const upTo = (limit: number): number => Math.floor(random() * limit);

function bytesOf<T>(codec: AnyCodec<unknown, T>, values: T[]): Buffer {
  const output = memoryStream();
  for (const value of values) output.writeValue(codec, value);
  return Buffer.from(output.toBytes());
}

/** Reads 10,000 values from their bytes, one by one, with a codec and with a parser. */
async function compareReads<T>(
  group: string,
  codec: AnyCodec<T>,
  parser: Parser,
  make: () => T,
): Promise<void> {
  const values = times(10_000, make);
  const data = bytesOf(codec, values);
  const stream = memoryStream(data);
  const starts = [0, ...Array.from(stream.values(codec), () => stream.position)].slice(0, -1);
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

/** Registers each job, with `suffix` after its name. */
export async function compareStructs(suffix: string): Promise<void> {
  const numbers = struct({ id: uint32, kind: uint8, port: uint16, change: int32, amount: float64 });
  const numbersParser = new Parser().uint32le("id").uint8("kind").uint16le("port").int32le("change")
    .doublele("amount");
  const makeNumbers = () => ({
    id: upTo(1e9),
    kind: upTo(256),
    port: upTo(65_536),
    change: upTo(2000) - 1000,
    amount: amount(),
  });
  await compareReads(`readValue, 5 numbers${suffix}`, numbers, numbersParser, makeNumbers);

  await compareReads(
    `readValue, with text${suffix}`,
    struct({ id: uint32, name: string(12), note: cString() }),
    new Parser().uint32le("id").string("name", { length: 12, stripNull: true }).string("note", {
      zeroTerminated: true,
    }),
    () => ({ id: upTo(1e9), name: word(), note: word() }),
  );

  const many = bytesOf(numbers, times(200_000, makeNumbers));
  const manyParser = new Parser().array("values", { type: numbersParser, length: 200_000 });
  await compare(`array of 200,000 structs${suffix}`, {
    platen: () => memoryStream(many).readValue(array(numbers, 200_000)),
    "binary-parser": () => manyParser.parse(many).values,
  });
  await compare(`decodeValue, array of 200,000 structs${suffix}`, {
    platen: () => decodeValue(array(numbers, 200_000), many),
    "binary-parser": () => manyParser.parse(many).values,
  });

  const shape = struct({ id: uint32, count: uint16 }).extend(({ count }) => ({
    points: array(int32, count),
  }));
  const shapes = bytesOf(
    shape,
    times(10_000, (id) => {
      const points = times(upTo(16), () => upTo(2e6) - 1e6);
      return { id, count: points.length, points };
    }),
  );
  const rShape = new r.Struct({
    id: r.uint32le,
    count: r.uint16le,
    points: new r.Array(r.int32le, "count"),
  });
  await compare(`values of a struct with an array sized by extend${suffix}`, {
    platen: () => [...memoryStream(shapes).values(shape)],
    restructure() {
      const stream = new r.DecodeStream(shapes);
      const read = [];
      while (stream.pos < stream.length) read.push(rShape.decode(stream));
      return read;
    },
  });

  const samples = Buffer.from(Int16Array.from({ length: 2e6 }, () => upTo(65_536)).buffer);
  const samplesParser = new Parser().array("values", { type: "int16le", length: 2e6 });
  const ends = (
    items: ArrayLike<number>,
  ): number[] => [items.length, items[0], items[items.length - 1]];
  await compare(`typedArray of 2 million int16${suffix}`, {
    platen: () => ends(memoryStream(samples).readValue(typedArray(int16, 2e6))),
    "binary-parser": () => ends(samplesParser.parse(samples).values),
  });
}
