// The only place where Platen makes code from text.
//
// A JavaScript engine optimises each place in the code for the names and functions that it has seen
// there. Code that all structs or all patterns share sees too many, so a hot one gets its own copy.
// A caller keeps its plain code too. That decides what is right, and takes every case that the
// generated code leaves out.

interface Host {
  process?: { getBuiltinModule?: unknown; versions?: { bun?: string; deno?: string } };
}

/** A piece of source code. Only {@linkcode js} and its helpers make one. */
export class Code {
  readonly #texts: readonly string[];
  readonly #values: readonly unknown[];

  constructor(texts: readonly string[], values: readonly unknown[]) {
    this.#texts = texts;
    this.#values = values;
  }

  /** The source text. A value that cannot be written in it gets a name in `bound`. */
  render(bound: Map<unknown, string>): string {
    let source = this.#texts[0];
    for (const [index, value] of this.#values.entries()) {
      source += sourceOf(value, bound) + this.#texts[index + 1];
    }
    return source;
  }
}

function sourceOf(value: unknown, bound: Map<unknown, string>): string {
  if (value instanceof Code) return value.render(bound);
  if (typeof value === "string") return JSON.stringify(value);
  if (Object.is(value, -0)) return "(-0)";
  if (Number.isSafeInteger(value)) return (value as number) < 0 ? `(${value})` : `${value}`;
  if (!bound.has(value)) bound.set(value, `$${bound.size}`);
  return bound.get(value)!;
}

/**
 * A template of source code, which no value can break out of. In `${…}`, a {@linkcode Code} is
 * inserted as it is, a string becomes a string literal, and an integer becomes its digits. Any other
 * value, such as a function, is passed to the generated code as an argument.
 */
export function js(texts: TemplateStringsArray, ...values: unknown[]): Code {
  return new Code(texts, values);
}

/** `pieces`, one on each line. */
export function jsLines(pieces: readonly Code[]): Code {
  return new Code(["", ...pieces.map(() => "\n")], pieces);
}

/** An object literal with these properties, in this order. */
export function jsObject(properties: readonly (readonly [name: string, value: Code])[]): Code {
  // In a literal, `"__proto__": …` sets the prototype. A computed name does not, but is slower.
  const lines = properties.map(([name, value]) =>
    name === "__proto__" ? js`[${name}]: ${value},` : js`${name}: ${value},`
  );
  return js`{ ${jsLines(lines)} }`;
}

/**
 * Whether the host is Deno, Node or Bun. A browser reports an attempt to generate code as a
 * violation of the page's content security policy, even if the error is caught.
 */
function isServer(): boolean {
  const { process } = globalThis as Host;
  if ("document" in globalThis || typeof process?.getBuiltinModule !== "function") return false;
  // The workers of Deno and Bun have this scope too. Those of browsers and edge hosts do not pass.
  return !("WorkerGlobalScope" in globalThis) ||
    Boolean(process.versions?.deno ?? process.versions?.bun);
}

let wasRefused = false;
let serial = 0;

/**
 * The value of `expression`, which is usually a function. It is `undefined` if this host must not
 * generate code, or has refused to. The caller then goes on with its plain code.
 */
export function generate<T>(expression: Code): T | undefined {
  if (wasRefused || !isServer()) return undefined;
  const bound = new Map<unknown, string>();
  const source = expression.render(bound);
  const names = Array.from(bound.values()).join();
  let make;
  try {
    // V8 shares what it has learnt between functions with the same source, so each gets a number.
    make = new Function(
      "$",
      `"use strict"; const [${names}] = $; return (${source}); //${serial++}`,
    );
  } catch (error) {
    if (error instanceof SyntaxError) throw error; // That is a bug in Platen, and not a refusal.
    wasRefused = !(error instanceof RangeError); // A full call stack may be empty next time.
    return undefined;
  }
  return make(Array.from(bound.keys()));
}
