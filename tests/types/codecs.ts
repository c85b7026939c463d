import {
  array,
  bigEndian,
  bits,
  bool,
  bytes,
  type Codec,
  convert,
  cString,
  customCodec,
  decodeValue,
  encodeValue,
  float64,
  follow,
  inputLines,
  int16,
  int24,
  littleEndian,
  magic,
  memoryStream,
  packed,
  padding,
  prefixed,
  type StreamReader,
  string,
  struct,
  tagged,
  typedArray,
  uint16,
  uint32,
  uint64,
  uint8,
  type ValueOf,
  type VariableCodec,
  within,
} from "@platen/kit/streams";
import { a, exactly } from "./_exact.ts";

const stream = memoryStream();

const ipv4 = bigEndian(
  struct({ first: bits(uint8, { version: 4, words: 4 }), mark: magic("x"), length: uint16 })
    .extend((head) => {
      exactly<{ first: { version: number; words: number }; length: number }>()(head);
      return { options: bytes(head.first.words * 4 - 20) };
    })
    .extend(({ options }) => ({ gap: padding(options.length), name: cString() })),
);
exactly<{
  first: { version: number; words: number };
  length: number;
  options: Uint8Array<ArrayBuffer>;
  name: string;
}>()(stream.readValue(ipv4));
stream.writeValue(ipv4, a<ValueOf<typeof ipv4>>());
// @ts-expect-error: a field that was added is missing.
stream.writeValue(ipv4, { first: { version: 4, words: 5 }, length: 1, name: "" });
// @ts-expect-error: the order is set around the whole struct.
bigEndian(struct({ a: uint8 })).extend(() => ({}));
// @ts-expect-error: the head has no such field.
struct({ a: uint8 }).extend(({ b }) => ({ c: bytes(b) }));
// @ts-expect-error: a field is a codec.
struct({ a: uint8 }).extend(() => ({ b: 1 }));
exactly<number>()(littleEndian(struct({ a: uint8 })).size);
exactly<{ a: number }>()(stream.readValue(struct({ mark: bigEndian(magic("a")), a: int24 })));

// Conditions and versions.
const versioned = struct({ version: uint8 });
const either = versioned.extend(({ version }) => version > 1 ? { extra: uint16 } : {});
exactly<number | undefined>()(stream.readValue(either).extra);
stream.writeValue(either, { version: 1 });
stream.writeValue(either, { version: 2, extra: 5 });
const maybe = versioned.extend(({ version }) => ({ note: version > 1 ? cString() : undefined }));
exactly<string | undefined>()(stream.readValue(maybe).note);
const wide = versioned.extend(({ version }) => ({ size: version > 1 ? uint64 : uint32 }));
exactly<number | bigint>()(stream.readValue(wide).size);
stream.writeValue(wide, { version: 2, size: 5n });
wide.extend(({ size }) => ({ data: bytes(size), text: string(size), items: array(uint8, size) }));

interface Tree {
  size: number;
  children: Tree[];
}
export const tree: VariableCodec<Tree> = struct({ size: uint8 })
  .extend(({ size }) => ({ children: array(tree, size) }));

const chunk = tagged(string(4), {
  "fmt ": within(uint32, struct({ format: uint16, rate: uint32 }), { align: 2 }),
  data: within(uint32, typedArray(int16, "rest"), { align: 2 }),
}, { other: within(uint32, bytes("rest"), { align: 2 }) });
for (const item of stream.values(chunk)) {
  const { kind, value } = item;
  if (kind === "fmt ") exactly<{ format: number; rate: number }>()(value);
  else if (kind === "data") exactly<Int16Array<ArrayBuffer>>()(value);
  else exactly<{ kind: "other"; tag: string; value: Uint8Array<ArrayBuffer> }>()(item);
  stream.writeValue(chunk, item);
}
stream.writeValue(chunk, { kind: "data", value: [1, 2] });
// @ts-expect-error: the value is that of another case.
stream.writeValue(chunk, { kind: "fmt ", value: [1, 2] });

const numbered = tagged(uint8, { 0: padding(0), 0x10: uint64, "-1": cString() });
exactly<0 | 16 | -1>()(stream.readValue(numbered).kind);
stream.writeValue(numbered, { kind: 0 });
// @ts-expect-error: there is no such case.
stream.writeValue(numbered, { kind: "other", tag: 3, value: "" });
exactly<"0" | "5">()(stream.readValue(tagged(string(1), { 0: uint8, "5": uint8 })).kind);
exactly<1n | -2n>()(stream.readValue(tagged(uint64, { 1: uint8, "-2": uint8 })).kind);
exactly<boolean>()(stream.readValue(tagged(bool, { true: uint8, false: uint16 })).kind);
// @ts-expect-error: a tag cannot be an object.
tagged(bytes(2), {});

exactly<Float64Array<ArrayBuffer>>()(stream.readValue(typedArray(float64, 2)));
exactly<BigUint64Array<ArrayBuffer>>()(stream.readValue(bigEndian(typedArray(uint64, "rest"))));
exactly<Int16Array<ArrayBuffer>>()(stream.readValue(typedArray(bigEndian(int16), 2)));
exactly<Uint8Array<ArrayBuffer> | Int16Array<ArrayBuffer>>()(
  stream.readValue(typedArray(a<boolean>() ? uint8 : int16, 2)),
);
// @ts-expect-error: the items are bigints.
stream.writeValue(typedArray(uint64, 1), [1]);
// A variable that starts as one number's codec can hold any other's.
[uint8].push(uint32, int24, a<Codec<number>>());

const date = convert(
  uint32,
  (seconds) => new Date(1000 * seconds),
  (date) => date.getTime() / 1000,
);
exactly<Codec<Date>>()(date);
exactly<VariableCodec<number>>()(convert(cString(), (text) => text.length));
// @ts-expect-error: what is written is not what the codec takes.
convert(uint8, String, String);
exactly<number>()(within(8, date).size);
exactly<undefined>()(within(8, cString()).size);
exactly<string[]>()(stream.readValue(array(cString(), { until: (name) => name === "" })));
exactly<string>()(stream.readValue(prefixed(uint8, "string", { errors: "replace" })));
exactly<AsyncIterableIterator<Date>>()(a<StreamReader>().values(date));
exactly<Codec<string>[]>()([1, 2].map((size) => string(size)));

exactly<Codec<number>>()(packed(7, { precision: 2, signed: false }));
exactly<Codec<bigint>>()(packed(31, { bigint: true }));
exactly<Codec<number | bigint>>()(packed(7, { bigint: a<boolean>() }));
// @ts-expect-error: there is no such option.
packed(7, { scale: 2 });

const labelled = customCodec({
  *read(source) {
    exactly<boolean>()(yield* source.atEnd());
    exactly<bigint>()(yield* source.peek(uint64));
    return { id: yield* source.read(uint8), label: yield* source.read(cString()) };
  },
  write(sink, value) {
    exactly<{ id: number; label: string }>()(value);
    sink.write(uint8, value.id);
    // @ts-expect-error: the codec takes a string.
    sink.write(cString(), value.id);
  },
});
exactly<VariableCodec<{ id: number; label: string }>>()(labelled);
// @ts-expect-error: `read` is a generator.
customCodec({ read: () => 1 });
export const customTree: VariableCodec<Tree> = customCodec({
  *read(source) {
    const size = yield* source.read(uint8);
    return { size, children: yield* source.read(array(customTree, size)) };
  },
});

exactly<Date>()(decodeValue(date, new Uint8Array(4), "big"));
exactly<Uint8Array<ArrayBuffer>>()(encodeValue(typedArray(int16, 2), [1, 2]));
// @ts-expect-error: the codec takes a date.
encodeValue(date, 5);
exactly<Codec<string>>()(string(3, { pad: "" }));

exactly<string>()(inputLines(["a", "-"], { longLines: "cut" }).path);
exactly<string | URL>()(inputLines(a<URL>()).path);
follow("a.log", { from: follow("a.log").checkpoint });
exactly<number>()(stream.size.getOr(stream.seek(1n)));
