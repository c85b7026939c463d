import { show } from "../../_internal/check.ts";
import { setOwn } from "../../_internal/set_own.ts";
import { codeAt, SPACE } from "../token/_codes.ts";
import { BACKSLASH, QUOTE, skipWord } from "./_literal.ts";
import { Rejection } from "./_rejection.ts";
import { type LineParser, lineParserOf } from "./line_parser.ts";

const EQUALS = 0x3d;
const JSON_ESCAPE = /\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})/y;
const ANY_ESCAPE = /\\(?:u.{4}|.)/g;

/** A line with no pair before its fault is probably not logfmt at all, so it has got nowhere. */
function rejectAt(offset: number, problem: string, hasPair: boolean): Rejection {
  return new Rejection(() => ({ offset, problem, reach: hasPair ? offset : 0 }));
}

function skipKey(line: string, at: number): number {
  for (let code; (code = codeAt(line, at)) > SPACE && code !== EQUALS && code !== QUOTE;) at++;
  return at;
}

/** The index of the closing quote, or else of the first bad escape, or else the end of the line. */
function skipQuotedValue(line: string, at: number): number {
  for (let code; at < line.length && (code = line.charCodeAt(at)) !== QUOTE; at++) {
    if (code !== BACKSLASH) continue;
    JSON_ESCAPE.lastIndex = at;
    if (!JSON_ESCAPE.test(line)) break;
    at++;
  }
  return at;
}

/** `JSON.parse` of the whole value would refuse a raw tab in it. */
function unescapeJson(text: string): string {
  return text.includes("\\")
    ? text.replace(ANY_ESCAPE, (escape) => JSON.parse(`"${escape}"`))
    : text;
}

function readPairs(line: string): Record<string, string> | Rejection {
  const record = {};
  let hasPair = false;
  for (let at = 0; at < line.length;) {
    if (line.charCodeAt(at) <= SPACE) {
      at++;
      continue;
    }
    const key = line.slice(at, at = skipKey(line, at));
    const next = codeAt(line, at);
    if (next === QUOTE) return rejectAt(at, "a key cannot hold a quote", hasPair);
    if (key === "") return rejectAt(at, 'expected a key before "="', hasPair);

    let value = "";
    if (next === EQUALS) {
      hasPair = true;
      if (codeAt(line, ++at) !== QUOTE) {
        value = line.slice(at, at = skipWord(line, at));
      } else {
        const end = skipQuotedValue(line, at + 1);
        if (codeAt(line, end) !== QUOTE) {
          const expected = end < line.length ? "one of JSON's escapes" : "a closing quote";
          return rejectAt(end, `expected ${expected} in the value of ${show(key)}`, true);
        }
        value = unescapeJson(line.slice(at + 1, end));
        at = end + 1;
      }
    }
    setOwn(record, key, value);
  }
  return hasPair ? record : rejectAt(0, "expected at least one key=value", false);
}

/**
 * Reads lines of `key=value` pairs. A value runs to the next space or tab, or is in double quotes
 * with JSON's escapes. A key with no value gives `""`, and the last value of a repeated key wins.
 *
 * A line does not match if it has no `=`, an empty key, a quote in a key, a quote that is not
 * closed, or an escape that JSON does not have.
 *
 * @example
 * ```ts
 * import { logfmt } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(logfmt.parse('level=warn msg="disk full" retry'), {
 *   level: "warn",
 *   msg: "disk full",
 *   retry: "",
 * });
 * ```
 */
export const logfmt: LineParser<Record<string, string>> = /* @__PURE__ */ lineParserOf(readPairs);
