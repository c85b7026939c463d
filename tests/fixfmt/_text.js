import { pad } from "@platen/kit/fixfmt";
import { fc } from "../_support/mod.js";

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

/** Words of any kind, with spaces, newlines, colours and links among them. */
export const prose = fc.array(
  fc.oneof(
    // A run of skin tones is one cluster of any width, which no line may be able to hold.
    hostileText.map((text) => text.replaceAll("🏿", "👍🏿")),
    // deno-fmt-ignore
    fc.constantFrom(
    " ", " ", "\n", "word", "*a_b*", "<br>", "東京。", "क्षि", "\x1b[1m", "\x1b[22m", "\x1b[32;44m", "\x1b[39m",
    "\x1b[38;5;1m", "\x1b]8;;a b\x1b\\",
  ),
  ),
  { maxLength: 8 },
).map((parts) => parts.join(""));

// deno-lint-ignore no-control-regex
const TOKEN = /\x1b\[([\d;]*)m|\x1b\]8;;([^\0-\x1f\x7f-\x9f]*)(?:\x07|\x1b\\)|[^]/gu;

/** What a terminal shows for `text`: each code point, with its style, which is "" for none. */
export function screen(text) {
  const cells = [];
  let [bold, colour, background, url] = ["", "", "", ""];
  for (const [token, codes, target] of text.matchAll(TOKEN)) {
    if (target !== undefined) url = target;
    else if (codes === undefined) cells.push([token, bold + colour + background + url]);
    for (const code of codes?.match(/38;5;\d+|\d+|^$/g) ?? []) {
      if (code === "0" || code === "") bold = colour = background = "";
      else if (code === "1" || code === "22") bold = code === "1" ? "bold" : "";
      else if (code[0] === "3") colour = code === "39" ? "" : code;
      else if (code[0] === "4") background = code;
    }
  }
  return cells;
}

/** The same, without what wrapping may add or drop. */
export function ink(text) {
  return screen(text).filter(([char]) => !" \n\u200b".includes(char));
}

/** `text` as a wrapped cell should show it: with its newlines, and stand-ins for other controls. */
export function withStandIns(text, ansi = true) {
  const visible = (char) => pad(char, 0, { ansi: false });
  const show = (token) => [...token].length > 1 && ansi ? token : visible(token);
  return text.split(/\r?\n/).map((line) => line.replace(TOKEN, show)).join("\n");
}
