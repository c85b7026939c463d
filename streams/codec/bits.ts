import { checkChoice, checkInteger, checkObject, outOfRange, show } from "../../_internal/check.ts";
import { withContext } from "../../_internal/error_context.ts";
import { orderedFields } from "../../_internal/field_names.ts";
import { setOwn } from "../../_internal/set_own.ts";
import { type Codec, isFixedCodec } from "./codec.ts";
import { wrongCodec } from "./_codec_errors.ts";
import { convert } from "./convert.ts";
import { bitsReader } from "./_generated_readers.ts";

/** Options for {@linkcode bits}. */
export interface BitsOptions {
  /** Where the first field is: in the highest bits or in the lowest. Defaults to "high". */
  from?: "high" | "low";
}

const ACTION = "make a bits codec";

/** What `codec` reads when every bit is set, or `undefined` if it cannot read that. */
function readAllOnes(codec: Codec<unknown, never>): unknown {
  try {
    return codec.read(new DataView(new Uint8Array(codec.size).fill(0xff).buffer), 0, true);
  } catch {
    return undefined;
  }
}

/** The largest value of `codec`. Throws unless `codec` is an unsigned integer. */
function largestOf(codec: Codec<unknown, never>): unknown {
  const largest = isFixedCodec(codec) && readAllOnes(codec);
  if (largest && `${largest}` === `${(1n << BigInt(8 * codec.size)) - 1n}`) return largest;
  const fault = largest === -1 || largest === -1n ? "that is signed" : "for another kind of value";
  throw wrongCodec(ACTION, "an unsigned integer of a fixed size, such as uint8", codec, fault);
}

/**
 * A codec for the bit fields of an unsigned integer. Each is up to 53 bits wide, and together
 * they must fill the integer.
 *
 * @throws {RangeError} From a write of a value that does not fit its width.
 *
 * @example
 * ```ts
 * import { bits, memoryStream, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const first = bits(uint8, { version: 4, words: 4 });
 * assertEquals(memoryStream(Uint8Array.of(0x45)).readValue(first), { version: 4, words: 5 });
 * ```
 */
export function bits<Widths extends Record<keyof Widths, number>>(
  codec: Codec<number | bigint, never>,
  widths: Widths,
  options: BitsOptions = {},
): Codec<{ -readonly [K in keyof Widths]: number }> {
  const isBig = typeof largestOf(codec) === "bigint";
  checkObject(ACTION, "options", options);
  const { from = "high" } = options;
  checkChoice(ACTION, "from", from, ["high", "low"]);
  const total = 8 * codec.size;
  const isSmall = !isBig && total <= 32;
  let used = 0;
  const fields = orderedFields<number>(ACTION, widths).map(([name, width]) => {
    checkInteger(ACTION, `the width of ${show(name)}`, width, 1, 53);
    used += width;
    const shift = from === "high" ? total - used : used - width;
    const extract = isSmall
      ? (whole: number) => (whole << (32 - shift - width)) >>> (32 - width)
      : (whole: number | bigint) => Number(BigInt.asUintN(width, BigInt(whole) >> BigInt(shift)));
    return { name, width, shift, extract };
  });
  if (used !== total) throw outOfRange(ACTION, "the sum of the widths", `${total}`, used);
  const generated = bitsReader(fields);

  function split(whole: number | bigint): Record<string, number> {
    // Fast path: bit fields that have been read often.
    const reader = generated.get(1);
    if (reader) return reader(whole);
    const record = {};
    for (const { name, extract } of fields) setOwn(record, name, extract(whole as number));
    return record;
  }

  function join(record: Record<string, number>): never {
    checkObject("write bits", "the value", record);
    let [small, big] = [0, 0n];
    for (const { name, width, shift } of fields) {
      const value = record[name];
      if (!(Number.isInteger(value) && value >= 0 && value < 2 ** width)) {
        withContext(
          `field ${show(name)}`,
          () => checkInteger(`write ${width} bits`, "the value", value, 0, 2 ** width - 1),
        );
      }
      if (isBig) big += BigInt(value) << BigInt(shift);
      else small += value * 2 ** shift;
    }
    return (isBig ? big : small) as never;
  }

  return convert(codec, split, join) as Codec<{ [K in keyof Widths]: number }>;
}
