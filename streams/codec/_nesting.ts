// The limit on recursion. A codec can contain itself only through `extend` or `customCodec`.

import { StreamError } from "../error.ts";
import type { ValueSink, ValueSource } from "./codec.ts";

const MAX_DEPTH = 256;

/** The messages of V8 and JavaScriptCore, and of SpiderMonkey. */
const STACK_OVERFLOW = /^(?:Maximum call stack size exceeded|too much recursion)/;

/** Whether `error`, or its cause, is the engine's report that the call stack is full. */
export function isStackOverflow(error: unknown): boolean {
  const { message, cause } = Object(error);
  return [message, cause?.message].some((text) =>
    typeof text === "string" && STACK_OVERFLOW.test(text)
  );
}

function tooDeep(action: string, position: number, reason: string): StreamError {
  const message = `Cannot ${action} at position ${position}: it is nested ${reason}`;
  return new StreamError("too-long", message, { position });
}

/**
 * Calls `visit` one level deeper. With many codecs between two levels, the call stack can fill up
 * before `MAX_DEPTH`. The outermost level reports that, because it has the stack space to do so.
 */
export function oneLevelDeeper<Side extends ValueSource | ValueSink, A, R>(
  action: string,
  side: Side,
  visit: (side: Side, argument: A) => R,
  argument: A,
): R {
  const { depth } = side;
  if (depth === MAX_DEPTH) {
    throw tooDeep(action, side.position, `more than ${MAX_DEPTH} levels deep`);
  }
  side.depth = depth + 1;
  try {
    return visit(side, argument);
  } catch (error) {
    if (depth > 0 || !isStackOverflow(error)) throw error;
    throw tooDeep(action, side.position, "too deeply for the call stack");
  } finally {
    side.depth = depth;
  }
}
