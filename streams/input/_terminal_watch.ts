// Tells a progress bar that the program is about to print, so that the bar can erase itself first.
//
// No runtime has an event for that. So while there is a bar, the methods of `console` and the
// `write` of `process.stdout` and `process.stderr` are wrapped, where they lead to a terminal.

import { isTerminal } from "../../_internal/host.ts";
import { beforeStandardWrite } from "../../_internal/standard_output.ts";

/** `endsLine` says whether the output leaves the cursor at the start of a line. */
type OutputListener = (endsLine: boolean) => void;

type Methods = Record<string, (...args: unknown[]) => unknown>;

interface WatchedProcess {
  stdout: object;
  stderr: object;
  on(event: "exit", listener: () => void): unknown;
  off(event: "exit", listener: () => void): unknown;
}

const OUTPUTS = [
  { fd: 1, stream: "stdout", methods: ["log", "info", "debug", "dir", "table"] },
  { fd: 2, stream: "stderr", methods: ["error", "warn", "trace"] },
] as const;

const listeners = /* @__PURE__ */ new Set<OutputListener>();
let restoreAll: (() => void) | undefined;

function announce(output: unknown): void {
  const last = (output as string | Uint8Array | undefined)?.at?.(-1);
  if (last === undefined) return;
  for (const listener of listeners) listener(last === "\n" || last === 0x0a);
}

function announceLine(): void {
  announce("\n");
}

/** Makes `target[name]` call `before` first. The result undoes that. */
function wrapMethod(target: object, name: string, before: (first: unknown) => void): () => void {
  const methods = target as Methods;
  const [original, wasOwn] = [methods[name], Object.hasOwn(target, name)];
  function wrapper(this: unknown, ...args: unknown[]): unknown {
    before(args[0]);
    return original.apply(this, args);
  }
  Reflect.set(target, name, wrapper); // A frozen `console` stays as it is.
  return () => {
    if (methods[name] !== wrapper) return; // Other code has wrapped it since.
    if (wasOwn) methods[name] = original;
    else delete methods[name];
  };
}

function wrapOutputs(): () => void {
  const { process } = globalThis as unknown as { process: WatchedProcess };
  const terminals = OUTPUTS.filter(({ fd }) => isTerminal(fd));
  const restorers = terminals.flatMap(({ stream, methods }) => [
    wrapMethod(process[stream], "write", announce),
    ...methods.map((name) => wrapMethod(console, name, announceLine)),
  ]);
  beforeStandardWrite((fd, bytes) => {
    if (terminals.some((terminal) => terminal.fd === fd)) announce(bytes);
  });
  process.on("exit", announceLine);
  return () => {
    for (const restore of restorers) restore();
    beforeStandardWrite(undefined);
    process.off("exit", announceLine);
  };
}

/** Calls `listener` before each write to the terminal, and at exit. The result stops that. */
export function watchTerminal(listener: OutputListener): () => void {
  if (listeners.size === 0) restoreAll = wrapOutputs();
  listeners.add(listener);
  return () => {
    if (listeners.delete(listener) && listeners.size === 0) restoreAll!();
  };
}
