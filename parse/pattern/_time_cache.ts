// Fast path: neighbouring lines of a log often have the same time, so the last one is remembered.

import { codeAt, FAILED } from "../token/_codes.ts";
import type { FieldReader } from "./_field_readers.ts";

/** A longer time is padded with blanks or zeros, and is not worth keeping. */
const MAX_LENGTH = 64;

/**
 * `read` for a field of the time pattern `type`. It parses the text only if that, or the character
 * after it, differs from the last time. Each call gives a new `Date`.
 */
export function cachingTimes(type: string, read: FieldReader["read"]): FieldReader["read"] {
  // After one of these characters, the reader may have looked further still: "Jun" before "e", or
  // a time before the "." of "%.f". Such a result depends on more than the text that is compared.
  const mayGoOn = /%[-_^:.\d]*[fzZ]/.test(type) ? /[\w.,:]/ : /\w/;
  let lastText = "";
  let lastNext: number | undefined;
  let lastTime = 0;
  let isReusable = false;
  return (line, at, target) => {
    let end = at + lastText.length;
    if (isReusable && codeAt(line, end) === lastNext && line.slice(at, end) === lastText) {
      target.value = new Date(lastTime);
      return end;
    }
    end = read(line, at, target);
    if (end === FAILED || end - at > MAX_LENGTH) return end;
    const next = codeAt(line, end);
    if (next !== lastNext) isReusable = !mayGoOn.test(line.charAt(end));
    lastText = line.slice(at, end);
    lastNext = next;
    lastTime = (target.value as Date).getTime();
    return end;
  };
}
