// A slow and obvious reading of line patterns, and patterns and lines to compare it on.
//
// A pattern is a tree here, so the model shares no code with what reads a pattern's text.

import { none, some } from "@platen/kit/option";
import {
  parseFloat,
  parseHex,
  parseInt,
  parseInt64,
  parseSize,
  parseTime,
} from "@platen/kit/parse";
import { fc } from "../_support/mod.js";

const NUMBERS = {
  int: parseInt,
  float: parseFloat,
  hex: parseHex,
  int64: parseInt64,
  size: parseSize,
};

/** The option `types` for the patterns here. */
export const TYPES = {
  pair: /[ab-]{1,2}/,
  count: { regexp: /[01]*/, convert: (text) => text.length },
};

const TOO_LARGE = Symbol("too large");

/** What the plain function for `type` reads at `at`, as its value and its end. */
function readValue(type, line, at) {
  if (type in TYPES) {
    const [text] = new RegExp(`^${(TYPES[type].regexp ?? TYPES[type]).source}`)
      .exec(line.slice(at)) ?? [];
    return text === undefined ? undefined : [TYPES[type].convert?.(text) ?? text, at + text.length];
  }
  try {
    if (type in NUMBERS) { while (line[at] === " ") at++; }
    const result = type in NUMBERS ? NUMBERS[type](line, at) : parseTime(line, type, at);
    return result.isSome() ? [result.value, at + result.length] : undefined;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (!(type in NUMBERS)) return undefined; // `at` is inside a surrogate pair.
    // A number that is too large ends where it would if its digits were small.
    const small = line.slice(at).replace(/[1-9]/g, "0").replace(
      /^\+?(#|0x)?[\da-f]+/i,
      (run) => type === "hex" ? run.replace(/[a-f]/gi, "0") : run,
    );
    return [TOO_LARGE, at + NUMBERS[type](small).length];
  }
}

const escape = (text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** A value never gives characters back, so it is a choice of each start in `line` with its one end. */
function valueSource(type, line) {
  if (type.includes("|")) {
    return type.split("|").sort((a, b) => b.length - a.length).map(escape).join("|");
  }
  const ways = Array.from({ length: line.length + 1 }, (_, at) => [at, readValue(type, line, at)])
    .filter(([, read]) => read).map(([at, [, end]]) => `(?<=^.{${at}}).{${end - at}}`);
  return ways.join("|") || "(?!)";
}

/** The pattern's text, with the fields named `f0`, `f1` and so on. */
export function patternOf(nodes) {
  let count = 0;
  const spell = (node, isInPart) => {
    if (typeof node === "string") {
      return node.replace("{", "{{").replace("}", isInPart ? ")" : "}}");
    }
    if (Array.isArray(node)) return `{?${node.map((node) => spell(node, true)).join("")}}`;
    if (node.isDropped) return `{${node.type ? ":" + node.type : ""}}`;
    return `{f${count++}${node.mayBeMissing ? "?" : ""}${node.type ? ":" + node.type : ""}}`;
  };
  return nodes.map((node) => spell(node, false)).join("");
}

const isText = (type) => type === undefined || type === "word";

/** The record of `line`, by a lazy RegExp, or `undefined`. */
export function modelMatch(nodes, line, escapedQuotes) {
  const fields = [];
  const allQuotes = nodes.flat(9).filter((node) => node === '"').length;
  let quotes = 0;
  const sourceOf = (nodes, isInPart) =>
    nodes.map((node, i) => {
      if (node === " ") return nodes[i - 1] === " " ? "" : "[ \\t]+(?![ \\t])";
      if (node === '"') quotes++;
      if (typeof node === "string") return escape(node === "}" && isInPart ? ")" : node);
      if (Array.isArray(node)) return `(?:${sourceOf(node, true)}|)`;
      const isQuoted = escapedQuotes && quotes % 2 === 1 && quotes < allQuotes;
      fields.push({ ...node, isQuoted, isInPart });
      if (!isText(node.type)) {
        return `(?:(${valueSource(node.type, line)})${node.mayBeMissing ? "|-|" : ""})`;
      }
      const unit = isQuoted ? String.raw`(?:[^"\\]|\\["\\]|\\(?!["\\]))` : ".";
      const repeat = node.type && !node.mayBeMissing ? "+?" : "*?";
      return `((?:${node.type ? "(?![ \\t\\r\\n])" : ""}${unit})${repeat})(?![\\udc00-\\udfff])`;
    }).join("");

  const match = new RegExp(`^${sourceOf(nodes, false)} *$`, "ds").exec(line);
  if (!match) return undefined;
  const values = fields.flatMap(({ type, mayBeMissing, isDropped, isQuoted, isInPart }, i) => {
    if (isDropped) return [];
    const text = match[i + 1];
    const keepsText = isText(type) || type in TYPES;
    if (text === undefined || (keepsText && mayBeMissing && /^-?$/.test(text))) return [none()];
    let value = text;
    if (!isText(type) && !type.includes("|")) {
      [value] = readValue(type, line, match.indices[i + 1][0]);
    }
    if (isText(type) && isQuoted) value = text.replace(/\\[\\"]/g, (pair) => pair[1]);
    return [value !== TOO_LARGE && (mayBeMissing || isInPart) ? some(value) : value];
  });
  if (values.includes(TOO_LARGE)) return undefined;
  return Object.fromEntries(values.map((value, i) => [`f${i}`, value]));
}

const oneOf = (...choices) => fc.constantFrom(...choices);
const from = (...units) => fc.string({ unit: oneOf(...units), maxLength: 4 });
const ZEROS = "0".repeat(20);
const TEXT = from(...'aab10-:  \t\n"\\é', '\\"', "\\\\", "😀");
const WORD = fc.oneof(TEXT, from(..."aab1-:é", "😀", "\r"), oneOf("a", "b:1", '\\"'));
const DIGITS = from(..."00129- ", "000", "9".repeat(8), ZEROS);
const SAMPLES = {
  int: DIGITS,
  int64: fc.oneof(
    DIGITS,
    oneOf("9223372036854775807", "9223372036854775808", "-9223372036854775808"),
  ),
  hex: from(..."001af# ", "0x", "+0x", "000", "f".repeat(7)),
  float: from(..."0115..e- ", "inf", "nan(1)"),
  size: from(..."015. ", "000", "kB", "e3", "9".repeat(8)),
  "%H:%M": oneOf("1:2", "10:30", "  7: 5", "24:00", "\n\n1:1"),
  " %d": oneOf("1", " \xa0 \xa012", "  31", "32"),
  "%d%s": oneOf("15", "1" + ZEROS + ZEROS + "7", ZEROS + ZEROS + "1"),
  "%Q": DIGITS,
  "%.f": oneOf(".5", "", "  "),
  "a|ab|b": oneOf("a", "ab", "b", "c"),
  "1|a b": oneOf("1", "a b"),
  pair: oneOf("a", "ab", "-", "-b"),
  count: from(..."01"),
};

// Each of these is a node, and some text that is likely to match it.
const literal = fc.oneof(
  oneOf(...'a1:-"\t\\é{}', "😀").map((char) => [char, char]),
  oneOf(" ", " ", "  ", "\t", " \t ").map((blanks) => [" ", blanks]),
);
const field = fc.tuple(
  fc.oneof(oneOf(undefined, undefined, "word"), oneOf("word", ...Object.keys(SAMPLES))),
  oneOf("", "", "", "?", "?", "dropped"),
)
  .chain(([type, mark]) => {
    const sample = type === "word" ? WORD : type ? SAMPLES[type] : TEXT;
    const mayBeMissing = mark === "?";
    return fc.tuple(
      oneOf({ type, mayBeMissing, isDropped: mark === "dropped" }),
      mayBeMissing ? fc.oneof(sample, oneOf("-", "")) : sample,
    );
  });

/** Some nodes, and a line for them. Optional parts go `depth` deep. */
function sequence(depth, maxLength) {
  const joined = (
    items,
  ) => [items.flatMap(([nodes]) => nodes), items.map(([, text]) => text).join("")];
  const one = fc.oneof(literal, field).map(([node, text]) => [[node], text]);
  const quoted = fc.array(one, { minLength: 1, maxLength: 3 })
    .map((items) => joined([[['"'], '"'], ...items, [['"'], '"']]));
  const parts = depth === 0 ? [] : [
    fc.tuple(sequence(depth - 1, 3), fc.boolean()).map((
      [[nodes, text], isThere],
    ) => [[nodes], isThere ? text : ""]),
  ];
  return fc.array(fc.oneof(one, one, one, one, quoted, ...parts), { maxLength }).map(joined);
}

/** A pattern's nodes, and a line that was made for them and then perhaps damaged. */
export const CASES = fc.tuple(
  sequence(2, 6),
  fc.nat(),
  oneOf(0, 0, 1),
  oneOf("", "", "", ...' "\\a1-\t'),
)
  .map(([[nodes, text], place, cut, added]) => {
    const chars = [...text];
    chars.splice(place % (chars.length + 1), cut, added);
    return [nodes, chars.join("")];
  });
