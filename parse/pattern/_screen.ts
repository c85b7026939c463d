// A quick test that rejects most lines of another format before the matcher backtracks over them. It
// looks at the first and the last character, and for the longest word of the pattern's literal text.

import { isDigit, MINUS, SPACE } from "../token/_codes.ts";
import { isBlank } from "./_literal.ts";
import type { PatternStep } from "./_pattern_plan.ts";

type CodeTest = (code: number) => boolean;

const ANY_CODE: CodeTest = () => true;

function literalTest(wanted: number): CodeTest {
  return wanted === SPACE ? isBlank : (code) => code === wanted;
}

/** Tests the last character of a line, unless that is a space. */
function endingTest(steps: readonly PatternStep[]): CodeTest {
  const [before, last] = [steps.at(-3), steps.at(-2)];
  if (last === undefined) return () => false;
  if (last.literal !== "") return literalTest(last.codes.at(-1)!);
  if (last.kind !== "int") return ANY_CODE;
  if (!last.mayBeMissing) return isDigit;
  if (!before?.literal) return ANY_CODE;
  // If the number is missing, the line ends with the literal before it.
  const endsLiteral = literalTest(before.codes.at(-1)!);
  return (code) => isDigit(code) || code === MINUS || endsLiteral(code);
}

/** Tests the first character of a line. */
function startingTest([first]: readonly PatternStep[]): CodeTest {
  if (first.kind === "literal") return literalTest(first.codes[0]);
  return first.reader && !first.mayBeMissing ? first.reader.mayStart : ANY_CODE;
}

/** A test that passes every line that matches `steps`. */
export function screenOf(steps: readonly PatternStep[]): (line: string) => boolean {
  const required = steps.filter(({ kind, part }) => kind !== "open" && part === undefined);
  const longest = required.flatMap(({ literal }) => literal.split(" "))
    .reduce((longest, word) => word.length > longest.length ? word : longest, "");
  const [mayStartWith, mayEndWith] = [startingTest(steps), endingTest(steps)];
  return (line) => {
    if (line === "") return true;
    if (!mayStartWith(line.charCodeAt(0))) return false;
    const last = line.charCodeAt(line.length - 1);
    return (last === SPACE || mayEndWith(last)) && (longest.length < 2 || line.includes(longest));
  };
}
