import { checkType } from "../../_internal/check.ts";
import { MORE } from "../_more.ts";
import { unsupported } from "../error.ts";
import {
  ANATOMY,
  anatomyOf,
  type AnyCodec,
  checkCodec,
  type Codec,
  type FixedCodec,
  hasFixedSize,
  minSize,
  type VariableCodec,
  variableCodec,
} from "./codec.ts";
import { callOnData, refusedData } from "./_codec_errors.ts";
import { positionIn } from "./_view.ts";

function readOnly(): never {
  throw unsupported("write the value", "its `convert` has no function for writing");
}

/**
 * A codec that converts the value of `codec`: with `read` after reading, and with `write` before
 * writing. Use it for names in place of numbers, for fixed point, or for digits in text.
 *
 * @throws {StreamError} "mismatch", with the `cause`, from a read in which `read` throws; and
 * "unsupported" from a write, if there is no `write`.
 *
 * @example
 * ```ts
 * import { convert, memoryStream, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const quarters = convert(uint8, (count) => count / 4, (value) => Math.round(value * 4));
 * assertEquals(memoryStream(Uint8Array.of(10)).readValue(quarters), 2.5);
 * ```
 */
export function convert<T, In, U>(
  codec: Codec<T, In>,
  read: (value: T) => U,
  write?: (value: U) => NoInfer<In>,
): Codec<U>;
/** A codec that converts the value of a codec whose size varies. */
export function convert<T, In, U>(
  codec: AnyCodec<T, In>,
  read: (value: T) => U,
  write?: (value: U) => NoInfer<In>,
): VariableCodec<U>;
export function convert<T, In, U>(
  codec: AnyCodec<T, In>,
  read: (value: T) => U,
  write: (value: U) => In = readOnly,
): FixedCodec<U> | VariableCodec<U> {
  const action = "make a converting codec";
  checkCodec(action, "codec", codec);
  checkType(action, "read", read, "function");
  checkType(action, "write", write, "function");
  if (hasFixedSize(codec)) {
    return {
      size: codec.size,
      read(view, at, little) {
        const value = codec.read(view, at, little);
        try {
          return read(value);
        } catch (cause) {
          throw refusedData(positionIn(view, at), cause);
        }
      },
      write: (view, at, value, little) => codec.write(view, at, write(value), little),
      [ANATOMY]: anatomyOf(codec),
    };
  }
  return variableCodec({
    minSize: minSize(codec),
    read(source) {
      const start = source.resume<number>() ?? source.position;
      const value = source.read(codec);
      return value === MORE ? source.suspend(start) : callOnData(read, value, start);
    },
    write: (sink, value) => sink.addPart(codec, write(value)),
  });
}
