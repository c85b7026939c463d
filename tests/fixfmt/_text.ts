import { fc } from "../_support/mod.ts";

export const link = (text, url = "https://example.com") =>
  `\x1b]8;;${url}\x1b\\${text}\x1b]8;;\x1b\\`;

/** Whole clusters with their widths, none of which joins another. */
// deno-fmt-ignore
export const CLUSTERS = [
  ["a", 1], [" ", 1], ["東", 2], ["한", 2], ["\u1112\u1161\u11ab", 2], ["e\u0301", 1], ["ก\u0e31", 1],
  ["👍🏿", 2], ["👨‍👩‍👧", 2], ["🇳🇴", 2], ["❤️", 2], ["1️⃣", 2], ["𠮷", 2], ["ｶﾞ", 2], ["か\u3099", 2],
];

/** Text built from all that is hard to measure, in any order. */
export const hostileText = fc.string({
  maxLength: 14,
  // deno-fmt-ignore
  unit: fc.oneof(fc.string({ unit: "binary", minLength: 1, maxLength: 1 }), fc.constantFrom(
    ...CLUSTERS.map(([text]) => text), "\u200d", "\ufe0f", "\u20e3", "🏿", "🇳", "❤", "👩", "#", "\u0301", "\u0600",
    "\ud83d", "\udc4d", "\n", "\r", "\t", "\0", "\x7f", "\x9b", "\u2028", "\u202e", "\u200b", "|", "\\",
    "\x1b", "[", "m", "\x1b[31m", "\x1b[0m", "\x1b[2J", "\x1b]8;;u\x07", "\x1b]8;;\x07", "\x1b]0;title\x07",
  ), fc.constantFrom("\u200d", "\ufe0f", "🏿", "❤", "1")),
});
