import { builtinModule } from "../../_internal/host.ts";

type Events = { setMaxListeners?(count: number, target: AbortSignal): void };

/** A controller whose signal any number of calls may listen to. Node would warn at the eleventh. */
export function sharedController(): AbortController {
  const controller = new AbortController();
  try {
    builtinModule<Events>("node:events")?.setMaxListeners?.(Infinity, controller.signal);
  } catch {
    // The signal is a sandbox's, such as jsdom's, and does not warn.
  }
  return controller;
}
