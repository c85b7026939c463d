/** Whether `value` has the shape of a `T`, going by these methods. */
export function hasMethods<T>(value: unknown, ...names: (keyof T)[]): value is T {
  return names.every((name) => typeof (value as T | undefined)?.[name] === "function");
}
