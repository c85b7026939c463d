import { fitFormatter, table } from "@platen/kit/fixfmt";
import { formatTime } from "@platen/kit/format";
import { asyncIter } from "@platen/kit/iter";
import { allSome, compact, firstSome, none, some } from "@platen/kit/option";
import { toSeq } from "@platen/kit/seq";
import { assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import { show } from "../../_internal/check.ts";

Deno.test("a message says what kind of object it was given", () => {
  const cases = [
    [{ constructor: Map }, "an object"],
    [Object.create(null), "an object"],
    [Object.create({}), "an object"],
    [new (class {})(), "an object"],
    [[], "an array"],
    [some(1), "an option"],
    [none(), "an option"],
    [Promise.resolve(), "a promise"],
    [runInNewContext("new Date()"), "a Date"],
    [new Map(), "a Map"],
    [/a/, "a RegExp"],
    [new Int8Array(), "an Int8Array"],
    [new Uint8Array(), "a Uint8Array"],
    [new (class Invoice {})(), "an Invoice"],
  ];
  assertEquals(cases.map(([value]) => show(value)), cases.map(([, text]) => text));
});

Deno.test("a message says how to get at the value of an option or a promise", () => {
  const date = new Date(0);
  assertThrows(() => formatTime(some(date), "%F"), TypeError, "a Date, but is an option; get its");
  assertThrows(() => formatTime(Promise.resolve(date), "%F"), TypeError, "a promise; `await` it");
});

Deno.test("where an iterable is needed, the advice fits what was given", () => {
  const cases = [
    [asyncIter([]), "`await ….toArray()`"],
    [(async function* () {})(), "`await asyncIter(…).toArray()`"],
    [new ReadableStream(), "`await asyncIter(…).toArray()`"],
    [Promise.resolve([]), "is a promise; `await` it first"],
  ];
  for (const take of [table, fitFormatter, toSeq, allSome, firstSome, compact]) {
    for (const [given, advice] of cases) assertThrows(() => take(given), TypeError, advice);
  }
});
