import { MORE } from "../_more.ts";
import { type Codec, type ValueSink, type VariableCodec, variableCodec } from "./codec.ts";

/**
 * A codec for the rest of the `within`, or else of the stream, as items of `unit` bytes each.
 * `sized` makes the codec for a number of items. `takesZeros` means that a read ignores trailing
 * zeros.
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
      // Rounding up makes a truncated last item an error.
      return size === MORE ? MORE : source.read(sized(Math.ceil(size / unit)));
    },
    write(sink, value) {
      write(sink, value);
      sink.endRest(takesZeros ? unit : 0);
    },
  });
}
