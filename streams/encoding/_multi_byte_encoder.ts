// Writes a multi-byte encoding by turning its decoder around. The encoding is named at run time, so
// a bundler could not leave out tables that an encoder brought along; this way a browser needs none.
// Where a character has several codes, the choice is that of the WHATWG Encoding Standard.

import { type Encoder, type Encoding, lookupEncoder } from "./_encoding.ts";

type ByteRange = readonly [low: number, high: number];

interface EncoderPlan {
  /** The byte sequences to try, as a range for each byte. The first code for a character wins. */
  sequences: readonly (readonly ByteRange[])[];
  /** Characters whose code is another than that. */
  exceptions?: Record<string, number>;
}

const TRAIL: ByteRange = [0x40, 0xfe];
const HIGH: ByteRange = [0xa1, 0xfe];
const GB_LEAD: ByteRange = [0x81, 0xfe];
const GB_DIGIT: ByteRange = [0x30, 0x39];

// deno-fmt-ignore
const PLANS: Record<string, EncoderPlan> = {
  shift_jis: {
    // The rows from 0xED to 0xEF repeat those from 0xFA on, which Windows prefers.
    sequences: [[[0x80, 0xdf]], [[0x81, 0x9f], TRAIL], [[0xe0, 0xec], TRAIL], [[0xf0, 0xfc], TRAIL]],
    exceptions: { "¥": 0x5c, "‾": 0x7e, "−": 0x817c },
  },
  "euc-jp": {
    sequences: [[HIGH, HIGH], [[0x8e, 0x8e], HIGH], [[0x8f, 0x8f], HIGH, HIGH]],
    exceptions: { "¥": 0x5c, "‾": 0x7e, "−": 0xa1dd },
  },
  gbk: { sequences: [[[0x80, 0x80]], [GB_LEAD, TRAIL]] },
  gb18030: { sequences: [[GB_LEAD, TRAIL], [[0x81, 0x84], GB_DIGIT, GB_LEAD, GB_DIGIT]] },
  big5: {
    sequences: [[HIGH, TRAIL]],
    exceptions: { "═": 0xf9f9, "╞": 0xf9e9, "╡": 0xf9eb, "╪": 0xf9ea, "十": 0xa451, "卅": 0xa4ca },
  },
  "euc-kr": { sequences: [[GB_LEAD, TRAIL]] },
};

/** Each sequence of bytes within `ranges`, in order, as a big-endian number. */
function codesIn(ranges: readonly ByteRange[]): number[] {
  return ranges.reduce(
    (codes, [low, high]) =>
      codes.flatMap((code) =>
        Array.from({ length: high - low + 1 }, (_, i) => code * 256 + low + i)
      ),
    [0],
  );
}

/** The text of each of `codes`, which have `size` bytes, from one call with a line for each. */
function decodeEach(decode: Encoding["decode"], codes: number[], size: number): string[] {
  const bytes = new Uint8Array(codes.length * (size + 1)).fill(0x0a);
  codes.forEach((code, index) => {
    for (let i = 0; i < size; i++) bytes[index * (size + 1) + i] = code >>> 8 * (size - 1 - i);
  });
  return decode(bytes, false).split("\n");
}

function makeTable(
  { sequences, exceptions = {} }: EncoderPlan,
  decode: Encoding["decode"],
): Map<number, number> {
  const table = new Map(
    Object.entries(exceptions).map(([char, code]) => [char.charCodeAt(0), code]),
  );
  for (const ranges of sequences) {
    const codes = codesIn(ranges);
    const texts = decodeEach(decode, codes, ranges.length);
    codes.forEach((code, index) => {
      const codePoint = texts[index].codePointAt(0)!;
      if (codePoint !== 0xfffd && !table.has(codePoint)) table.set(codePoint, code);
    });
  }
  return table;
}

/** GB18030's code for what no table can show: U+FFFD itself, and all above U+FFFF, in order. */
function computedGb18030(codePoint: number): number | undefined {
  if (codePoint <= 0xffff) return codePoint === 0xfffd ? 0x8431a437 : undefined;
  const index = codePoint - 0x10000;
  return 0x90308130 + Math.floor(index / 12_600) * 2 ** 24 +
    Math.floor(index / 1260) % 10 * 2 ** 16 +
    Math.floor(index / 10) % 126 * 2 ** 8 + index % 10;
}

/** The encoder for the encoding `name`, which `decode` reads. */
export function multiByteEncoder(name: string, decode: Encoding["decode"]): Encoder {
  return lookupEncoder(4, () => {
    const table = makeTable(PLANS[name], decode);
    const compute = name === "gb18030" ? computedGb18030 : undefined;
    return (codePoint) =>
      codePoint < 0x80 ? codePoint : table.get(codePoint) ?? compute?.(codePoint);
  });
}
