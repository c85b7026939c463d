import {
  type AnyCodec,
  array,
  bytes,
  type Codec,
  cString,
  follow,
  type InputLines,
  inputLines,
  magic,
  memoryStream,
  padding,
  prefixed,
  type Stream,
  type StreamError,
  StreamReader,
  StreamWriter,
  string,
  struct,
  uint16,
  uint64,
  uint8,
  varint,
} from "@platen/kit/streams";
import { a, exactly } from "./_exact.ts";

const stream = memoryStream();
const reader = new StreamReader(a<ReadableStream<Uint8Array>>());
new StreamReader(a<AsyncGenerator<Uint8Array>>(), { signal: a<AbortSignal>() });
new StreamWriter(a<WritableStream<Uint8Array>>());
new StreamWriter(new CompressionStream("gzip").writable);
// @ts-expect-error: text is not bytes.
new StreamReader(a<ReadableStream<string>>());
// @ts-expect-error: nor is it for a sink.
new StreamWriter(a<WritableStream<string>>());

const plain = struct({ id: uint16, key: array(uint8, 2) });
exactly<{ id: number; key: number[] }>()(stream.readValue(plain));
exactly<number>()(plain.size);
stream.writeValue(array(uint8, 2), Uint8Array.of(1, 2));
stream.writeValue(plain, { id: 1, key: Uint8Array.of(1, 2) });
stream.writeValue(plain, { id: 1, key: [1, 2] as const });
// @ts-expect-error: a field is missing.
stream.writeValue(plain, { id: 1 });
// @ts-expect-error: the items are numbers.
stream.writeValue(array(uint8, 2), ["a", "b"]);

const header = struct({ signature: magic("P"), name: string(4), gap: padding(2), sum: bytes(2) });
exactly<{ name: string; sum: Uint8Array<ArrayBuffer> }>()(stream.readValue(header));
exactly<number>()(header.size);
stream.writeValue(header, { name: "a", sum: a<Uint8Array>() });

const entry = struct({ signature: magic("P"), name: cString(), sizes: prefixed(varint, uint64) });
const archive = struct({
  header,
  entries: prefixed(uint16, entry),
  note: prefixed(uint8, "string"),
});
exactly<Promise<{ name: string; sizes: bigint[] }[]>>()(reader.readValue(array(entry, 2)));
exactly<bigint>()(stream.readValue(archive).entries[0].sizes[0]);
exactly<Uint8Array<ArrayBuffer>>()(stream.readValue(prefixed(uint64, "bytes")));
stream.writeValue(entry, { name: "a", sizes: BigUint64Array.of(1n) });
// @ts-expect-error: its size varies.
export const fixed: Codec<{ name: string; sizes: bigint[] }> = entry;
// @ts-expect-error: a length is a number.
prefixed(string(2), "bytes");

// Code that knows a codec only by the type that it reads.
interface Point {
  x: number;
  y: number[];
}
export const point: Codec<Point> = struct<Point>({ x: uint8, y: array(uint8, 2) });
export const inferred: Codec<Point> = struct({ x: uint8, y: array(uint8, 2) });
export const named: Codec<number[]> = array<number>(uint8, 2);
stream.writeValue<Point>(point, stream.readValue<Point>(point));

export function pair<T>(codec: Codec<T>): Codec<{ first: T; rest: T[] }> {
  return struct({ first: codec, rest: array(codec, 2) });
}
export function wrapped<T extends object>(fields: { [K in keyof T]: Codec<T[K]> }): Codec<T> {
  return struct(fields);
}
function copy<T>(codec: Codec<T>, to: Stream): T {
  const value = stream.readValue(codec);
  to.writeValue(codec, value);
  return value;
}
exactly<number[]>()(copy(array(uint8, 2), stream));
exactly<{ id: number; key: number[] }>()(a<typeof plain extends Codec<infer T> ? T : never>());
exactly<string>()(a<ReturnType<typeof cString> extends AnyCodec<infer T> ? T : never>());

exactly<Uint8Array<ArrayBuffer>>()(stream.toBytes());
// A variable that starts as a memory stream can hold any other.
[memoryStream()].push(a<Stream>());
exactly<Promise<number>>()(reader.skip(1));
exactly<number>()(follow("a.log", { from: 5 }).position);
// @ts-expect-error: it is no line ending.
memoryStream("", { newline: ";" });

exactly<number[]>()(stream.readValueAt(8n, array(uint8, 2), "big"));
// @ts-expect-error: a reader cannot seek.
reader.readValueAt(0, uint8);

const input = inputLines("-", {
  keepEnds: true,
  progress: ({ done, total }) => exactly<number>()(done / total.getOr(1)),
  onError: (error) => exactly<StreamError>()(error),
  shard: { index: 0, count: 2 },
});
export const disposables: AsyncDisposable[] = [input, follow("a.log")];
// @ts-expect-error: a shard needs its count.
inputLines("-", { shard: { index: 0 } });
// A user's own implementation needs no member that was added later.
export const own: InputLines = Object.assign(a<AsyncGenerator<string>>(), { path: "", line: 0 });
