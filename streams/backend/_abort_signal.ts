import { wrongType } from "../../_internal/check.ts";

/** Throws unless `signal` is absent or an `AbortSignal`. */
export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw wrongType("open a stream", "signal", "an AbortSignal", signal);
  }
}

/** Calls `listener` when `signal` aborts, or now if it has. The result stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  else signal?.addEventListener("abort", listener, { once: true });
  return () => signal?.removeEventListener("abort", listener);
}
