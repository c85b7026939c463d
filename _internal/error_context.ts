// Adds context, such as the name of a field, to the message of an error about a bad value.

/** Calls `fn`, and adds `context` to the message of a `TypeError` or `RangeError` that it throws. */
export function withContext<T>(context: string, fn: () => T): T {
  try {
    return fn();
  } catch (cause) {
    throw addContext(context, cause);
  }
}

/** A copy of a `TypeError` or `RangeError`, with `context` in its message. Other errors are kept. */
export function addContext(context: string, error: unknown): unknown {
  const type = [TypeError, RangeError].find((type) => (error as Error)?.constructor === type);
  return type ? new type(`${(error as Error).message} (${context})`, { cause: error }) : error;
}
