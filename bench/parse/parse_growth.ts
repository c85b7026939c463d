// Each reader of a format or a pattern gets a near miss: an input that fails at its last character.

import {
  interpolatedFragments,
  linePattern,
  logfmt,
  ParseError,
  parseFloat,
  parseTime,
  scan,
  Scanner,
} from "@platen/kit/parse";
import { ok, throws } from "node:assert";
import { type Job, job } from "../_growth.ts";

/** A format, and a text that it refuses, for a size. */
type Miss = (size: number) => [format: string, text: string];

/** Enough to time a small input, which a format of few fields needs. */
const ROUNDS = 2000;

function scanMiss(size: number, miss: Miss, rounds = 1): Job {
  return job(size, miss, ([format, text]) => {
    for (let round = 0; round < rounds; round++) ok(scan(text, format).isNone());
  });
}

function timeMiss(size: number, miss: Miss): Job {
  return job(size, miss, ([pattern, text]) => ok(parseTime(text, pattern).isNone()));
}

function lineMiss(size: number, miss: Miss): Job {
  return job(size, miss, ([pattern, line]) => {
    const { match, parse } = linePattern(pattern, { escapedQuotes: true });
    ok(match(line).isNone());
    throws(() => parse(line), ParseError);
  });
}

/** `format` on `unit` many times over, and then a wrong character. */
function longText(format: string, unit: string): Miss {
  return (size) => [format, unit.repeat(size) + "!"];
}

/** `field` many times over and then ";", on as many of `unit` and then a wrong character. */
function manyFields(field: string, unit: string): Miss {
  return (size) => [field.repeat(size) + ";", unit.repeat(size) + "!"];
}

/** The same fields on a text of one length, since a search may take the product of the two. */
function manyFieldsOn(field: string, text: string): Miss {
  return (size) => [field.repeat(size) + "{:int}", text + "!"];
}

function templateMiss(size: number, make: (size: number) => string): Job {
  return job(size, make, (text) => throws(() => [...interpolatedFragments(text)], ParseError));
}

export const JOBS: Record<string, Job> = {
  "parseFloat, digits": job(1e6, (size) => "1".repeat(size), parseFloat),

  "scan, a miss after a word": scanMiss(1e6, longText("%?s %?[a]%f;", "a")),
  "scan, a miss after digits": scanMiss(1e6, longText("%f%?s;", "1")),
  "scan, a miss after spaces": scanMiss(1e6, longText(" %?[ ] %d", " ")),
  "scan, a miss after touching widths": scanMiss(3, manyFields("%2d%2s%?1[a]", "12aba"), ROUNDS),
  "scan, a miss after widths": scanMiss(2e4, manyFields("%2x:", "ab:")),

  "parseTime, a miss after spaces": timeMiss(1e6, longText(" %d", " ")),
  "parseTime, a miss after zeros": timeMiss(1e6, longText("%s;", "0")),
  "parseTime, a miss after many fields": timeMiss(3e3, manyFields("%b %T%.f ", "May 10:05:03.5 ")),

  "Scanner, a miss after many reads": job(
    5e4,
    (size) => "a=12 10:05\n".repeat(size) + "a!",
    (text) => {
      const scanner = new Scanner(text);
      throws(() => {
        while (scanner.ident().isSome()) {
          scanner.expect("=");
          ok(
            scanner.scan("%2d;").isNone() && scanner.scan("%2d").isSome() &&
              scanner.time("%R ").isSome(),
          );
        }
      }, ParseError);
    },
  ),
  "Scanner, a miss after many fields": job(
    2e4,
    manyFields("%2x:", "ab:"),
    ([format, text]) => ok(new Scanner(text).scan(format).isNone()),
  ),

  "interpolatedFragments, open braces": templateMiss(
    1e6,
    (size) => "${".repeat(size) + "}".repeat(size - 1),
  ),
  "interpolatedFragments, a miss after many": templateMiss(
    5e4,
    (size) => "a $b ${c} $$".repeat(size) + "$",
  ),

  "linePattern, a miss after words": lineMiss(1e5, longText("{} {} {} {} {} {:int}", "a ")),
  "linePattern, a miss inside one word": lineMiss(1e5, longText("{}{:word}:{:word}:{:int}", "a:")),
  "linePattern, a miss after spaces": lineMiss(2e5, longText("{}{? y} {:int};", " ")),
  "linePattern, a miss after digits": lineMiss(5e4, longText("{}{:int}{:float}{:size};", "1")),
  "linePattern, a miss after zeros": lineMiss(1e5, longText("{}{?{:hex}}{?{:%s}};", "0")),
  "linePattern, a miss after escapes": lineMiss(5e4, longText('{}"{} {}" {:int}', '"\\" \\\\')),
  "linePattern, a miss after many fields": lineMiss(5e3, manyFields("{} {:int},", "a 1,")),
  "linePattern, many fields that can move": lineMiss(20, manyFieldsOn("{} ", "a ".repeat(1e5))),
  "linePattern, many optional parts": lineMiss(20, manyFieldsOn("{?{},}", "a,".repeat(5e3))),
  "linePattern, many empty parts": lineMiss(2e3, manyFieldsOn("{?}", "x")),
  "logfmt, a quote that is never closed": job(
    1e5,
    (size) => 'a="\\n" '.repeat(size) + 'b="' + '\\"'.repeat(size),
    (line) => throws(() => logfmt.parse(line), ParseError),
  ),
  "linePattern, a pattern that is never closed": job(
    2e4,
    (size) => "{?{} ".repeat(size),
    (pattern) => throws(() => linePattern(pattern), ParseError),
  ),
};
