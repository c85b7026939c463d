// Stands in for `@std/assert` where JSR is out of reach. No function here is more lenient than the
// real one, so what passes offline passes online.

import strict from "node:assert/strict";

// deno-lint-ignore no-explicit-any
type ErrorClass<E> = abstract new (...args: any[]) => E;

export function assert(condition: unknown, message = "Expected a truthy value"): asserts condition {
  strict.ok(condition, message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  try {
    strict.deepEqual(actual, expected);
  } catch (error) {
    if (message) (error as Error).message = `${message}\n${(error as Error).message}`;
    throw error;
  }
}

export function assertStrictEquals<T>(actual: unknown, expected: T, message?: string): void {
  if (!Object.is(actual, expected)) {
    strict.fail(`${message ?? "Values differ"}: ${Deno.inspect([actual, expected])}`);
  }
}

export function assertMatch(actual: string, expected: RegExp): void {
  strict.match(actual, expected);
}

export function assertStringIncludes(actual: string, part: string): void {
  assert(actual.includes(part), `Expected ${JSON.stringify(actual)} to include "${part}"`);
}

function checkError<E>(error: unknown, type?: ErrorClass<E>, part?: string): E {
  if (type) assert(error instanceof type, `Expected ${type.name}, but got ${error}`);
  if (part) assertStringIncludes((error as Error).message, part);
  return error as E;
}

export function assertThrows<E = unknown>(
  fn: () => unknown,
  type?: ErrorClass<E>,
  part?: string,
): E {
  try {
    fn();
  } catch (error) {
    return checkError(error, type, part);
  }
  strict.fail("Expected the function to throw");
}

/** As with the real one, a function that throws rather than rejects is a failure. */
export function assertRejects<E = unknown>(
  fn: () => PromiseLike<unknown>,
  type?: ErrorClass<E>,
  part?: string,
): PromiseLike<E> {
  return fn().then(
    () => strict.fail("Expected the function to reject"),
    (error) => checkError(error, type, part),
  );
}
