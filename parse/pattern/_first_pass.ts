// Fast path: generated code for the matcher's first pass over a line.
//
// The code passes over an alternative only when that is sure to fail, and it never backtracks. So if
// it reaches the end of the line, it has found the division that the matcher would find first. In
// every other case it returns `undefined`, which means "ask the matcher" and not "no match".
//
// In the generated code, `at` is the index in `line`. The field of step 3 has the text from `start3`
// to `end3`, or the value `value3`. `has3` says whether the optional part opened by step 3 is present.

import { type Code, generate, js, jsLines, jsObject } from "../../_internal/generate.ts";
import { splitsPair } from "../../_internal/text.ts";
import { none, some } from "../../option/mod.ts";
import { SAFE_DIGITS } from "../number/_digits.ts";
import { MINUS, SPACE, ZERO } from "../token/_codes.ts";
import { TOO_LARGE } from "./_field_readers.ts";
import { BACKSLASH, CR, LF, QUOTE, TAB, trimmedLength } from "./_literal.ts";
import type { PatternStep } from "./_pattern_plan.ts";
import { textOrNone } from "./_record.ts";
import { cachingTimes } from "./_time_cache.ts";

export type FirstPass = (line: string) => Record<string, unknown> | undefined;

/** Engines do not optimise a very long function. A step counts as ten characters of literal text. */
const MAX_SIZE = 1000;

const GIVE_UP = /* @__PURE__ */ (() => js`return;`)();
const NOTHING = /* @__PURE__ */ (() => js``)();

/** From this many fields that are read a character at a time, it pays to copy the line to bytes. */
const MIN_WALKS_FOR_BYTES = 3;
let scratch: { encoder: InstanceType<typeof TextEncoder>; bytes: Uint8Array } | undefined;

/** The bytes of a short ASCII line, which are three times as quick to read as its characters. */
function asciiBytes(line: string): Uint8Array | undefined {
  scratch ??= { encoder: new TextEncoder(), bytes: new Uint8Array(4096) };
  const { read, written } = scratch.encoder.encodeInto(line, scratch.bytes);
  return read === line.length && written === read ? scratch.bytes : undefined;
}

function codeAt(index: Code): Code {
  return js`(bytes === undefined ? line.charCodeAt(${index}) : bytes[${index}])`;
}

/** Whether the variable `code` is one of `codes`. Most characters fail the first comparison. */
function isOneOf(codes: readonly number[]): Code {
  const tests = jsLines(codes.map((code) => js`code === ${code} ||`));
  return js`(code <= ${Math.max(0, ...codes)} && (${tests} false))`;
}

function isBlankAt(index: Code): Code {
  return js`((code = ${codeAt(index)}) === ${SPACE} || code === ${TAB})`;
}

/** Moves `at` over the literal `codes`, or runs the statement `fail`. */
function literalCode(codes: readonly number[], fail: Code): Code {
  return jsLines(codes.map((code) =>
    code === SPACE
      ? js`
        from = at;
        while (at < length && ${isBlankAt(js`at`)}) at++;
        if (at === from) ${fail}`
      : js`if (at === length || ${codeAt(js`at++`)} !== ${code}) ${fail}`
  ));
}

/** Unquoted text with a literal: `indexOf` finds the literal's first character that is not a space. */
function searchCode({ stop, literal, codes }: PatternStep, fail: Code): Code {
  if (literal === " ") {
    return js`
      end = line.indexOf(" ", at);
      if (hasTab && (from = line.indexOf(${"\t"}, at)) >= 0 && (end < 0 || from < end)) end = from;
      if (end < 0) ${fail}
      for (at = end + 1; at < length && ${isBlankAt(js`at`)};) at++;`;
  }
  const lead = stop === " " ? 1 : 0;
  return js`
    for (end = start + ${lead};; end++) {
      if ((end = line.indexOf(${literal[lead]}, end)) < 0) ${fail}
      ${lead ? js`if (!${isBlankAt(js`end - 1`)}) continue;` : NOTHING}
      at = end + 1;
      ${literalCode(codes.slice(lead + 1), js`continue;`)}
      break;
    }
    ${lead ? js`do end--; while (end > start && ${isBlankAt(js`end - 1`)});` : NOTHING}`;
}

/** Quoted text that runs to the closing quote. Escapes are left to the matcher. */
function quotedCode({ codes }: PatternStep, fail: Code): Code {
  return js`
    if ((end = line.indexOf(${'"'}, at)) < 0) ${fail}
    if (hasBackslash && line.lastIndexOf(${"\\"}, end) >= start) ${GIVE_UP}
    at = end + 1;
    ${literalCode(codes.slice(1), fail)}`;
}

/** Any text or word: a loop over its characters. Escapes are left to the matcher. */
function walkCode(step: PatternStep, fail: Code): Code {
  const { stops, stop, isWord, isQuoted } = step;
  const stopCodes = Array.from(stops?.replace(" ", " \t") ?? "", (char) => char.charCodeAt(0));
  /** The characters that the field cannot hold. */
  const barriers = [...isWord ? [SPACE, TAB, LF, CR] : [], ...isQuoted ? [QUOTE] : []];
  const notable = [...new Set([...stopCodes, ...barriers, ...isQuoted ? [BACKSLASH] : []])];

  const skipPlain = js`
    while (end < trimmed && (code = ${codeAt(js`end`)}, !${isOneOf(notable)})) end++;`;
  const isStop = stops === undefined ? js`!${splitsPair}(line, end)` : isOneOf(stopCodes);
  // After a failure at a blank, each later blank of the same run would be tried in vain.
  const onMiss = stop === " " && !isWord ? GIVE_UP : js`break attempt;`;
  return js`
    for (end = start;; end++) {
      ${stops === undefined ? NOTHING : skipPlain}
      code = end < length ? ${codeAt(js`end`)} : -1;
      attempt: if (${isStop} ${step.mayEnd ? js`|| end >= trimmed` : NOTHING}) {
        ${isWord && !step.mayBeMissing ? js`if (end === start) break attempt;` : NOTHING}
        at = end;
        ${literalCode(step.codes, onMiss)}
        break;
      }
      if (end === length || (code = ${codeAt(js`end`)}, ${isOneOf(barriers)})) ${fail}
      ${isQuoted ? js`if (code === ${BACKSLASH}) ${GIVE_UP}` : NOTHING}
    }`;
}

/** Whether the end of a text field cannot be found by `indexOf`. */
function needsWalk({ kind, stop, isWord, isQuoted }: PatternStep): boolean {
  return kind === "text" && (isWord || stop === "" || (isQuoted && stop !== '"'));
}

/** Sets `end` to the end of the text field, and moves `at` past its literal. */
function textCode(step: PatternStep, fail: Code): Code {
  if (step.kind === "rest") return js`at = end = at > trimmed ? at : trimmed;`;
  if (needsWalk(step)) return walkCode(step, fail);
  return step.isQuoted ? quotedCode(step, fail) : searchCode(step, fail);
}

/** Sets `value` and `end`, which is negative if no value is at `at`. */
function readCode({ kind, reader, keywords, keepsText, typeName }: PatternStep): Code {
  if (reader === undefined) {
    const tests = keywords.map((keyword) =>
      js`if (line.startsWith(value = ${keyword}, at)) end = at + ${keyword.length}; else`
    );
    return js`${jsLines(tests)} end = -1;`;
  }
  const isTime = !keepsText && typeName.includes("%");
  const read = isTime ? cachingTimes(typeName, reader.read) : reader.read;
  const target = { value: undefined };
  const call = js`end = ${read}(line, at, ${target}); value = ${target}.value;`;
  if (kind !== "int") return call;
  return js`
    let digits = 0;
    for (end = at; end < length && (code = ${codeAt(js`end`)} - ${ZERO}) >= 0 && code <= 9; end++) {
      digits = digits * 10 + code;
    }
    if (end > at && end - at <= ${SAFE_DIGITS}) value = digits;
    else { ${call} }`;
}

/** Sets `value` and `end`, and moves `at` past the field's literal. */
function valueCode(step: PatternStep, fail: Code): Code {
  const missing = js`{
    value = undefined;
    end = at < length && ${codeAt(js`at`)} === ${MINUS} ? at + 1 : at;
  }`;
  return js`
    ${readCode(step)}
    if (end < 0) ${step.mayBeMissing ? missing : fail}
    ${step.name && step.reader?.limit ? js`if (value === ${TOO_LARGE}) ${GIVE_UP}` : NOTHING}
    at = end;
    ${literalCode(step.codes, step.hasAlternatives ? GIVE_UP : fail)}`;
}

/** `fail` is the statement to run when the step has no alternative left. */
function stepCode(step: PatternStep, fail: Code): Code {
  const { kind, index, codes } = step;
  switch (kind) {
    case "literal":
      return literalCode(codes, fail);
    case "open":
      return js`start${index} = at; part${index}: { ${literalCode(codes, fail)}`;
    case "close": {
      const open = step.partner!.index;
      return js`has${open} = true; } if (!has${open}) at = start${open}; ${
        literalCode(codes, fail)
      }`;
    }
    case "end":
      return js`if (at < trimmed) ${GIVE_UP}`;
  }
  const match = kind === "text" || kind === "rest" ? textCode(step, fail) : valueCode(step, fail);
  const keep = step.keepsText
    ? js`start${index} = start; end${index} = end;`
    : js`value${index} = value;`;
  return js`{ const start = at; let value; ${match} ${step.name ? keep : NOTHING} }`;
}

function fieldCode({ index, keepsText, mayBeMissing, part }: PatternStep): Code {
  let value = keepsText ? js`line.slice(start${index}, end${index})` : js`value${index}`;
  if (mayBeMissing) {
    value = keepsText
      ? js`${textOrNone}(${value})`
      : js`(${value} === undefined ? ${none}() : ${some}(${value}))`;
  }
  if (part === undefined) return value;
  return js`has${part.index} ? ${mayBeMissing ? value : js`${some}(${value})`} : ${none}()`;
}

/** The first pass for `steps`, or `undefined` if it cannot be generated. */
export function generateFirstPass(steps: readonly PatternStep[]): FirstPass | undefined {
  const size = steps.reduce((sum, step) => sum + 10 + step.codes.length + step.keywords.length, 0);
  // `searchCode` would find a tab after a space, though a space takes all the tabs that follow it.
  if (size > MAX_SIZE || steps.some(({ literal }) => literal.startsWith(" \t"))) return undefined;

  // When a step fails, the matcher returns to the latest step that has an alternative. If that opens
  // an optional part, the part is left out, and the generated code can do the same.
  let fail = GIVE_UP;
  const body = steps.map((step) => {
    if (step.kind === "open") fail = js`break part${step.index};`;
    if (step.kind === "close") fail = GIVE_UP;
    const code = stepCode(step, fail);
    if (step.kind !== "open" && step.hasAlternatives) fail = GIVE_UP;
    return code;
  });

  const variables = steps.map(({ index: i }) =>
    js`let start${i} = 0, end${i} = 0, value${i}, has${i} = false;`
  );
  const texts = steps.filter(({ kind, isWord }) => kind === "text" && !isWord);
  const mindsTabs = texts.some(({ isQuoted, literal }) => !isQuoted && literal === " ");
  const mindsEscapes = texts.some(({ isQuoted, stop }) => isQuoted && stop === '"');
  const usesBytes = steps.filter(needsWalk).length >= MIN_WALKS_FOR_BYTES;
  const fields = steps.filter(({ name }) => name);
  return generate(js`function (line) {
    const length = line.length, trimmed = ${trimmedLength}(line);
    const bytes = ${usesBytes ? js`${asciiBytes}(line)` : js`undefined`};
    ${mindsTabs ? js`const hasTab = line.includes(${"\t"});` : NOTHING}
    ${mindsEscapes ? js`const hasBackslash = line.includes(${"\\"});` : NOTHING}
    let at = 0, end = 0, from = 0, code = 0;
    ${jsLines(variables)}
    ${jsLines(body)}
    return ${jsObject(fields.map((field) => [field.name!, fieldCode(field)]))};
  }`);
}
