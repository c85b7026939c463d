/**
 * A copy of `text` that holds only its own characters. An engine stores a substring as a view of
 * the longer string, so one short field that is kept would keep a whole chunk of a file in memory.
 */
export function ownString(text: string): string {
  // `join` copies on V8 and on JavaScriptCore. `(" " + text).slice(1)` copies only on V8.
  return text.length < 2 ? text : [text.slice(0, 1), text.slice(1)].join("");
}
