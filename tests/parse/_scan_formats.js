// Random pieces of `scan` formats, each with some text to read.

import { fc } from "../_support/mod.js";

export const oneOf = (...choices) => fc.constantFrom(...choices);
const from = (...units) => fc.string({ unit: oneOf(...units), maxLength: 4 });
const integer = from(..."0019-+xf", "9".repeat(7));
const word = from(..."ab1, \n]^\\-é😀", "\ud83d", "\ude00");
const specifier = (flags, types, text) =>
  fc.tuple(oneOf("%", "%", "%*"), oneOf(...flags), oneOf("", "", "", 1, 2, 3), oneOf(...types))
    .chain((parts) => fc.tuple(fc.constant(parts.join("")), text));
/** A piece of a format, and some text for it. */
export const directive = fc.oneof(
  specifier([""], ["d", "u", "x", "lld", "llx"], integer),
  specifier([""], ["f"], from(..."0159..-+eE", "e-1", "9".repeat(16), "inf")),
  specifier([""], ["c"], word),
  specifier(["", "?"], ["s", "[a-b1]", "[^,]", "[]^\\-]", "[^^ ]", "[+-a-é]", "[😀]"], word),
  oneOf(..."a1e. \n,$^*+?()[]{}|\\/-").map((char) => [char, char]),
  oneOf(["%%", " %"], ["%$", ""], [" ", ""]),
);
