// A fixed-size codec sees only a `DataView`. These functions find its bytes and their stream
// offset.

const owners = /* @__PURE__ */ new WeakMap<DataView, { readonly base: number }>();

/** A view of all of `bytes`. The first byte is at the offset `owner.base` in a stream. */
export function viewFor(owner: { readonly base: number }, bytes: Uint8Array): DataView {
  const view = new DataView(bytes.buffer);
  owners.set(view, owner);
  return view;
}

/**
 * The stream offset of `offset` in `view`. If the view is not a stream's, it is `offset` itself.
 */
export function positionIn(view: DataView, offset: number): number {
  return (owners.get(view)?.base ?? 0) + offset;
}

/** The `size` bytes at `offset`, not copied. */
export function bytesIn(view: DataView, offset: number, size: number): Uint8Array {
  if (offset >= 0 && offset + size <= view.byteLength) {
    return new Uint8Array(view.buffer, view.byteOffset + offset, size);
  }
  throw new RangeError(
    `Cannot use ${size} bytes at offset ${offset}: the view has ${view.byteLength}`,
  );
}
