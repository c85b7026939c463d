// Code points in UTF-16 strings, and runs of padding.

const SURROGATE = /[\ud800-\udfff]/;

/** Whether string indices and code points may differ in `text`. */
export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** Whether `index` falls between the halves of a surrogate pair. */
export function splitsPair(text: string, index: number): boolean {
  return index > 0 && index < text.length && (text.charCodeAt(index) & 0xfc00) === 0xdc00 &&
    (text.charCodeAt(index - 1) & 0xfc00) === 0xd800;
}

/** The number of code points in `text`. A lone surrogate counts as one. */
export function countCodePoints(text: string): number {
  let count = text.length;
  for (let i = 1; i < text.length; i++) {
    if ((text.charCodeAt(i) & 0xfc00) === 0xdc00 && splitsPair(text, i)) count--;
  }
  return count;
}

/** The index `count` code points after `start`, or the length of `text` if it ends first. */
export function skipCodePoints(text: string, start: number, count: number): number {
  let index = start;
  for (; count > 0 && index < text.length; count--) index += splitsPair(text, index + 1) ? 2 : 1;
  return index;
}

/** Like `text.indexOf(part, start)`, but a match never holds half of a surrogate pair. */
export function indexOfWhole(text: string, part: string, start: number): number {
  let index = text.indexOf(part, start);
  while (index >= 0 && (splitsPair(text, index) || splitsPair(text, index + part.length))) {
    index = text.indexOf(part, index + 1);
  }
  return index;
}

const READY_MADE = 64;

function runsOf(char: string): string[] {
  // `join` gives flat strings, which are quicker to copy than the ropes of `repeat`.
  return Array.from({ length: READY_MADE }, (_, count) => Array(count + 1).join(char));
}

const SPACES: string[] = /* @__PURE__ */ runsOf(" ");
const ZEROS: string[] = /* @__PURE__ */ runsOf("0");

/** `count` spaces, or none if it is negative. */
export function spaces(count: number): string {
  return count <= 0 ? "" : count < READY_MADE ? SPACES[count] : " ".repeat(count);
}

/** `count` zeros, or none if it is negative. */
export function zeros(count: number): string {
  return count <= 0 ? "" : count < READY_MADE ? ZEROS[count] : "0".repeat(count);
}
