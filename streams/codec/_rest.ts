import { MORE } from "../_more.ts";
import { type Codec, type ValueSink, type VariableCodec, variableCodec } from "./codec.ts";

/**
 * A codec for as many things of `unit` bytes as the `within`, or else the stream, has left.
 * `sized` reads that many. `takesZeros` says that zeros after what is written read as nothing.
 */
export function restCodec<T, In>(
  unit: number,
  sized: (count: number) => Codec<T, never>,
  write: (sink: ValueSink, value: In) => unknown,
  takesZeros = false,
): VariableCodec<T, In> {
  return variableCodec({
    minSize: 0,
    read(source) {
      const size = source.rest();
      // Rounding up makes a last thing that is cut short an error.
      return size === MORE ? MORE : source.read(sized(Math.ceil(size / unit)));
    },
    write(sink, value) {
      write(sink, value);
      sink.endRest(takesZeros ? unit : 0);
    },
  });
}
