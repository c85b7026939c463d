// Characters, by their codes.

export const SPACE = 0x20;
export const PLUS = 0x2b;
export const MINUS = 0x2d;
export const FULL_STOP = 0x2e;
export const ZERO = 0x30;
/** The code that no character has. */
export const NO_CHAR = -1;

/** The result of a failed read, for functions that otherwise return an index. */
export const FAILED = -1;

export function codesOf(text: string): number[] {
  return Array.from(text.split(""), (unit) => unit.charCodeAt(0));
}

/** The code at `at`, or `NO_CHAR` at the end. V8 deoptimises code that reads past the end. */
export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : NO_CHAR;
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Whether `code` is a space, tab, LF, vertical tab, form feed or CR. */
export function isSpace(code: number): boolean {
  return code === 0x20 || (code >= 0x09 && code <= 0x0d);
}

/** The index after any whitespace at `at`. */
export function skipSpace(text: string, at: number): number {
  while (isSpace(codeAt(text, at))) at++;
  return at;
}

/** The index after the decimal digits at `at`, of which it takes at most `count`. */
export function skipDecimal(text: string, at: number, count: number): number {
  const end = at + count;
  while (at < end && isDigit(codeAt(text, at))) at++;
  return at;
}

/** The index after any zeros at `at`. */
export function skipZeros(text: string, at: number): number {
  while (codeAt(text, at) === ZERO) at++;
  return at;
}

/** The value of `text[start..end]`, which holds only decimal digits. */
export function decimalValue(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 10 + (text.charCodeAt(at) - 0x30);
  return value;
}
