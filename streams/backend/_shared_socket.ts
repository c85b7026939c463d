// A socket with both a reader and a writer. It has one `destroy` for its two directions, so the
// reader's has to wait for the writer, or the writer's buffered data would be lost.

/** The streams that a writer holds, each with the actions to run when it is released. */
const held = /* @__PURE__ */ new WeakMap<object, (() => void)[]>();

/** Records that a writer holds `stream`. The result releases it. */
export function holdForWriter(stream: object): () => void {
  const actions: (() => void)[] = [];
  held.set(stream, actions);
  return () => {
    if (held.get(stream) === actions) held.delete(stream);
    for (const action of actions.splice(0)) action();
  };
}

/** Runs `action` once no writer has `stream`. */
export function afterWriter(stream: object, action: () => void): void {
  const actions = held.get(stream);
  if (actions) actions.push(action);
  else action();
}
