type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true
  : false;

/** `exactly<T>()(value)` compiles only if the type of `value` is `T`, no wider and no narrower. */
export declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual, expected: Expected]
) => void;

/** A value of any type, for calls that are checked and never run. */
export declare function a<T>(): T;

// @ts-expect-error: the check itself can fail.
exactly<number>()(a<1 | 2>());
