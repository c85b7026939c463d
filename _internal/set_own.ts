/** Sets an own property. Plain assignment would change the prototype when `key` is `__proto__`. */
export function setOwn(target: object, key: PropertyKey, value: unknown): void {
  if (key === "__proto__") {
    const property = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(target, key, property);
  } else {
    (target as Record<PropertyKey, unknown>)[key] = value;
  }
}
