// A layout's generated reader, and its other fast paths, against the plain code.

import { field, RecordError, recordLayout } from "@platen/kit/fixfmt";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { check, fc, runDeno, testBothWays, withFastPaths } from "../_support/mod.js";
import { choose, numberOptions, textOf } from "./_record.js";

/** The record, with its keys in order, or all that the error says. */
function resultOf(layout, line) {
  try {
    const record = layout.parse(line);
    return { record, keys: Object.keys(record) };
  } catch (error) {
    if (!(error instanceof RecordError)) throw error;
    return { ...error, message: error.message, cause: `${error.cause}` };
  }
}

// Each gives a function that makes a field, and a text that the field reads.
const { anyLayout } = fc.letrec((tie) => ({
  text: fc.tuple(choose({ align: ["left", "right"], pad: [" ", "*"] }), textOf("ab *", 4))
    .map(([options, text]) => [() => field.text(4, options), text.padEnd(4)]),
  number: fc.tuple(numberOptions, fc.integer({ min: -9999, max: 9999 })).map(([options, units]) => {
    const value = (options.sign === "none" ? Math.abs(units) : units) / 10 ** options.precision;
    return [() => field.number(7, options), field.number(7, options).format(value)];
  }),
  other: fc.constantFrom(
    [() => field.date(6, "%y%m%d"), "250331"],
    [() => field.literal("L", 2), "L "],
    [() => field.text([41, 42]), ""],
  ),
  optional: tie("any").map(([make, text]) => [() => field.optional(make()), text]),
  repeat: tie("any").map(([make, text]) => [() => field.repeat(make(), 2), text + text]),
  anyLayout: fc.tuple(fc.array(tie("any"), { maxLength: 4 }), fc.nat(7)).map(([items, draw]) => [
    (unit) => {
      const fields = Object.fromEntries(items.map(([make], i) => [`f${i}`, make()]));
      return recordLayout(fields, { unit, exact: draw === 0 });
    },
    items.map(([, text]) => text).join(""),
  ]),
  any: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(tie("text"), tie("number"), tie("number"), tie("other")),
    ...["optional", "repeat", "anyLayout"].map(tie),
  ),
}));

Deno.test("the fast paths give the records and the errors of the plain code", async () => {
  const edit = fc.tuple(fc.nat(), textOf("1 -.xé😀", 2));
  const unit = fc.constantFrom("code-points", "utf-8");
  const seen = { records: 0, errors: 0 };
  await check(
    fc.property(anyLayout, unit, edit, ([make, line], unit, [draw, text]) => {
      let plain;
      try {
        plain = withFastPaths("off", () => make(unit));
      } catch (error) {
        return assert(error.message.includes("overlaps"), error.message);
      }
      const fast = withFastPaths("eager", () => make(unit));
      const at = draw % (line.length + 1);
      const edited = line.slice(0, at) + text + line.slice(at + text.length);
      for (const each of [line, line.trimEnd(), line.slice(0, at), edited]) {
        const expected = resultOf(plain, each);
        assertEquals(resultOf(fast, each), expected);
        seen[expected.record ? "records" : "errors"]++;
      }
    }),
    1000,
  );
  assert(seen.records > 1000 && seen.errors > 500, JSON.stringify(seen));
});

testBothWays("any text can be a field's name or a literal", () => {
  const names = ['"', "\\", "a\u2028b", "`${x}`", "__proto__", "toString", "", "index", "\ud800"];
  const fields = Object.fromEntries(names.map((name) => [name, field.literal('"\\')]));
  const layout = recordLayout(fields);
  const record = layout.parse('"\\'.repeat(names.length));
  assertEquals(Object.entries(record), names.map((name) => [name, '"\\']));
  assertEquals(Object.getPrototypeOf(record), Object.prototype);
  for (const [index, name] of names.entries()) {
    const error = assertThrows(() => layout.parse('"\\'.repeat(index)), RecordError);
    assertEquals([error.field, error.start], [name, 2 * index + 1]);
  }
});

testBothWays("a user's field is called once for each line, good or bad, in column order", () => {
  const calls = [];
  const own = (start) => ({ start, width: 1, parse: (text) => calls.push(text), format: String });
  const layout = recordLayout({ b: own(2), id: field.number(1), a: own(1) });
  assertEquals(Object.entries(layout.parse("ab7")), [["a", 1], ["b", 2], ["id", 7]]);
  assertThrows(() => layout.parse("cdx"), RecordError, '"id"');
  assertEquals(calls, ["a", "b", "c", "d"]);
});

testBothWays("a layout may have thousands of fields", () => {
  const names = Array.from({ length: 5000 }, (_, index) => `f${index}`);
  const digit = field.number(1);
  const layout = recordLayout(Object.fromEntries(names.map((name) => [name, digit])));
  assertEquals(layout.parse("7".repeat(5000)), Object.fromEntries(names.map((name) => [name, 7])));
});

Deno.test("a layout generates code once, after thousands of lines, and works without it", async () => {
  const program = `import { field, recordLayout } from "@platen/kit/fixfmt";
    let attempts = 0;
    globalThis.Function = new Proxy(Function, {
      construct: (target, source) => (attempts++, new target(...source)),
    });
    const layout = recordLayout({ id: field.number(6) });
    let sum = 0;
    for (let id = 1; id <= 20_000; id++) {
      sum += layout.parse(String(id).padStart(6)).id;
      if (id === 1000 || id === 20_000) console.log(attempts, sum);
    }`;
  for (const flags of [[], ["--v8-flags=--disallow-code-generation-from-strings"]]) {
    const result = await runDeno(["run", "-q", ...flags, "-"], program);
    assertEquals(result, { code: 0, stdout: "0 500500\n1 200010000\n", stderr: "" });
  }
});
