/**
 * What a read returns when the buffer does not hold enough. It is tried again after a fill.
 *
 * @internal
 */
export const MORE: unique symbol = /* @__PURE__ */ Symbol("more");

/** @internal */
export type More = typeof MORE;
