// The errors of codecs, and the path of the field that each is about.

import { show, wrongType } from "../../_internal/check.ts";
import { addContext } from "../../_internal/error_context.ts";
import { badData, reasonOf, StreamError, withFacts } from "../error.ts";
import { hasFixedSize, isCodec } from "./codec.ts";

/** The path to `inner` inside `outer`, either of which may be empty. */
export function joinPath(outer: string, inner = ""): string {
  return outer === "" || inner === "" || inner[0] === "[" ? outer + inner : `${outer}.${inner}`;
}

/** `error`, with `step` added to the start of its `field`. A user's own error is not changed. */
export function inField(step: string, error: unknown): unknown {
  if (step === "" || !(error instanceof StreamError) || error.constructor !== StreamError) {
    return error;
  }
  // Each error from Platen's own codecs has a position, or is "unsupported".
  if (error.position === undefined && error.code !== "unsupported") return error;
  const note = (field: string): string => ` (field ${field})`;
  const { message, field: inner } = error;
  const field = joinPath(step, inner);
  return withFacts(error, (inner ? message.replace(note(inner), "") : message) + note(field), {
    field,
  });
}

/** As {@linkcode inField}, for a write, which can also throw a `TypeError` or a `RangeError`. */
export function inWrittenField(step: string | number, error: unknown): unknown {
  return typeof step === "number"
    ? addContext(`item ${step}`, inField(`[${step}]`, error))
    : addContext(`field ${show(step)}`, inField(step, error));
}

/** Calls a user's function on the value read at `position`. If it throws, that is a "mismatch". */
export function callOnData<T, R>(fn: (value: T) => R, value: T, position: number): R {
  try {
    return fn(value);
  } catch (cause) {
    throw refusedData(position, cause);
  }
}

export function refusedData(position: number, cause: unknown): StreamError {
  const message = `Cannot read the value at position ${position}: ${reasonOf(cause)}`;
  return new StreamError("mismatch", message, { position, cause });
}

/** The error for a read of `what` at `position`, where its `within` has only `left` bytes more. */
export function noRoom(what: string, position: number, left: number): StreamError {
  return badData("mismatch", what, position, `its \`within\` has ${left} left`);
}

/** The error for a value of `size` bytes, whose `within` has only `room`. */
export function overflows(size: number, room: number): RangeError {
  return new RangeError(
    `Cannot write the value: it takes ${size} bytes, and its \`within\` has ${room}`,
  );
}

/** The error for an argument that is not the kind of codec that `action` needs. */
export function wrongCodec(action: string, expected: string, codec: unknown, fault: string): Error {
  if (!isCodec(codec)) return wrongType(action, "codec", expected, codec);
  const found = hasFixedSize(codec) ? `of ${8 * codec.size} bits ${fault}` : "whose size varies";
  return new TypeError(`Cannot ${action}: codec must be ${expected}, but is a codec ${found}`);
}
