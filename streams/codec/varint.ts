import { checkInteger } from "../../_internal/check.ts";
import { MORE } from "../_more.ts";
import { badData } from "../error.ts";
import { type VariableCodec, variableCodec } from "./codec.ts";
import { uint8 } from "./numbers.ts";

/** Enough for 64 bits. A writer may pad a small number to that, to fill it in later. */
const MAX_BYTES = 10;

/**
 * An unsigned integer in LEB128: seven bits to a byte, the lowest first.
 *
 * @throws {StreamError} "too-long", from a read of more than ten bytes or of an unsafe integer.
 *
 * @example
 * ```ts
 * import { memoryStream, varint } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(memoryStream(Uint8Array.of(0xac, 0x02)).readValue(varint), 300);
 * ```
 */
export const varint: VariableCodec<number> = /* @__PURE__ */ variableCodec({
  minSize: 1,
  read(source) {
    let value = 0;
    for (let size = 1, unit = 1; size <= MAX_BYTES; size++, unit *= 0x80) {
      if (!source.has(size, "the varint")) return MORE;
      const byte = source.byteAt(size - 1);
      value += (byte & 0x7f) * unit;
      if (byte >= 0x80) continue;
      if (value > Number.MAX_SAFE_INTEGER) break;
      source.advance(size);
      return value;
    }
    const reason = `it is above ${Number.MAX_SAFE_INTEGER}, or longer than ${MAX_BYTES} bytes`;
    throw badData("too-long", "the varint", source.position, reason);
  },
  write(sink, value) {
    checkInteger("write a varint", "the value", value, 0);
    for (; value >= 0x80; value = Math.floor(value / 0x80)) {
      sink.addPart(uint8, value % 0x80 + 0x80);
    }
    sink.addPart(uint8, value);
  },
});
