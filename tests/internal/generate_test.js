import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { generate, js, jsLines, jsObject } from "../../_internal/generate.ts";
import { runDeno } from "../_support/mod.js";

const NAMES = ['"', "\\", "\n", "\u2028", "\ud800", "`${x}`", "*/", "__proto__", '"); throw 1; ("'];

/** What a new process prints, in which `Function` counts its calls, after `setUp` has run. */
async function attempts(setUp, ...flags) {
  const { stdout, stderr } = await runDeno(
    ["run", "-q", ...flags, "-"],
    `import { generate, js } from "./_internal/generate.ts";
    let calls = 0;
    globalThis.Function = new Proxy(Function, { construct: (F, args) => (calls++, new F(...args)) });
    ${setUp};
    console.log(generate(js\`1\`), generate(js\`2\`), calls);`,
  );
  return stdout.trim() + stderr;
}

const canGenerate = generate(js`true`) === true;

Deno.test("no value can break out of a template", { ignore: !canGenerate }, () => {
  const values = [...NAMES, 0, -0, -1, 0.5, NaN, 2 ** 60, 1n, null, undefined, Math.max, [1], {}];
  const made = generate(js`[${jsLines(values.map((value) => js`${value},`))}]`);
  for (const [index, value] of values.entries()) assertStrictEquals(made[index], value);
  assertEquals(generate(js`1-${-1}`), 2);
});

Deno.test("an object literal has each name as its own property", { ignore: !canGenerate }, () => {
  const made = generate(jsObject(NAMES.map((name) => [name, js`null`])));
  assertEquals(Object.keys(made), NAMES);
  assertStrictEquals(Object.getPrototypeOf(made), Object.prototype);
});

Deno.test("a mistake in a template is thrown, and not taken for a refusal", {
  ignore: !canGenerate,
}, () => {
  assertThrows(() => generate(js`1 +`), SyntaxError);
  assertEquals(generate(js`1`), 1);
});

Deno.test("a host that refuses is asked once, and a page or a web worker is never asked", async () => {
  const browserWorker = "globalThis.WorkerGlobalScope = {}; globalThis.process = { versions: {}, " +
    "getBuiltinModule() {} }";
  const results = await Promise.all([
    attempts(""),
    attempts("globalThis.WorkerGlobalScope = {}"),
    attempts("", "--v8-flags=--disallow-code-generation-from-strings"),
    attempts("globalThis.document = {}"),
    attempts(browserWorker),
    attempts("globalThis.process = { env: {} }"),
  ]);
  const none = "undefined undefined";
  assertEquals(results, ["1 2 2", "1 2 2", `${none} 1`, `${none} 0`, `${none} 0`, `${none} 0`]);
});
