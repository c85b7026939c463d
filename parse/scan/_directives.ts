// Splits a `scan` format into directives: literal text, and %[*][?][width][length]type.

import { checkType } from "../../_internal/check.ts";
import { ParseError } from "../error.ts";
import { skipSpace } from "../token/_codes.ts";
import { type CharSet, charSet } from "../token/chars.ts";

/** One thing to read. */
export interface Directive {
  /** The letter of a specifier, with "f" for each float; "[" for a set; "$"; or "" for text. */
  type: string;
  /** The literal text, or what stands between a set's brackets. */
  text: string;
  /** The characters of a set. */
  chars: CharSet | undefined;
  /** The most code points to read. */
  width: number;
  /** Whether whitespace in the text is passed over first. */
  skipsSpace: boolean;
  /** Whether what is read is one of the results. */
  keeps: boolean;
  isBig: boolean;
  mayBeEmpty: boolean;
}

const LITERAL = /[^%\t-\r ]*/y;
const SPECIFIER =
  /%(\*?)(\??)(\d*)(?:(ll?|hh?|[zjt])?(?:([diuxXob])|([fFeEgG]))|([sc])|\[(\^?)([^][^\]]*)\])/y;

function plain(type: string, text: string, skipsSpace: boolean): Directive {
  // With the same properties in the same order, all directives share one hidden class.
  return {
    type,
    text,
    chars: undefined,
    width: Infinity,
    skipsSpace,
    keeps: false,
    isBig: false,
    mayBeEmpty: false,
  };
}

function specifier(format: string, at: number): [directive: Directive, length: number] {
  const fault = (problem: string): Error => new ParseError(format, at, problem);
  SPECIFIER.lastIndex = at;
  const [written, star, mark, digits, length, integer, float, letter, caret, members] =
    SPECIFIER.exec(format) ?? [] as string[];
  // In "%[^]" the bracket is a member, so the set is never closed.
  if (!written || (caret === "" && members[0] === "^") || (float && length === "ll")) {
    throw fault("the format has no valid specifier here");
  }
  const type = integer?.toLowerCase() ?? letter ?? (float ? "f" : "[");
  const width = digits !== "" ? Number(digits) : type === "c" ? 1 : Infinity;
  if (width === 0) throw fault("a width in the format is 0");
  if (mark && type !== "s" && type !== "[") throw fault('"?" applies only to %s and to a set');

  const text = members ? caret + members : "";
  let chars: CharSet | undefined;
  try {
    if (members) chars = charSet(text);
  } catch {
    throw fault("a range in the format runs backwards");
  }
  return [{
    type,
    text,
    chars,
    width,
    skipsSpace: type !== "[" && type !== "c",
    keeps: star === "",
    isBig: length === "ll",
    mayBeEmpty: mark !== "",
  }, written.length];
}

function directiveAt(format: string, at: number): [directive: Directive, length: number] {
  if (format.startsWith("%%", at)) return [plain("", "%", true), 2];
  if (format.startsWith("%$", at)) return [plain("$", "", false), 2];
  if (format[at] === "%") return specifier(format, at);
  LITERAL.lastIndex = at;
  const [text] = LITERAL.exec(format)!;
  return [plain("", text, false), text.length];
}

/** @throws {ParseError} If `format` is not valid. */
export function readScanFormat(format: string): Directive[] {
  checkType("scan", "the format", format, "string");
  const directives: Directive[] = [];
  for (let at = 0; at < format.length;) {
    // Whitespace belongs to the next directive, which at the end of the format is empty text.
    const start = skipSpace(format, at);
    const [directive, length] = directiveAt(format, start);
    directive.skipsSpace ||= start > at;
    directives.push(directive);
    at = start + length;
  }
  return directives;
}
