import { assert, assertEquals } from "@std/assert";
import { readScanFormat } from "../../parse/scan/_directives.ts";
import { stepReader } from "../../parse/scan/_read_directives.ts";
import { regExpReader, regExpSource, withRegExp } from "../../parse/scan/_scan_regexp.ts";
import { check, fc, withFastPaths } from "../_support/mod.js";
import { countWays, repeatsOnlyClasses } from "./_regexp_ways.js";
import { directive, oneOf } from "./_scan_formats.js";

Deno.test("the RegExp for a format reads what the steps read, or declines", async () => {
  let answered = 0;
  await check(
    fc.property(fc.array(directive, { maxLength: 4 }), oneOf("", "1"), (parts, before) => {
      const format = parts.map(([format]) => format).join("");
      const text = before + parts.map(([, text]) => text).join("");
      const directives = readScanFormat(format);
      const quick = regExpReader(format, directives)?.(text, before.length);
      if (!quick?.isSome()) return;
      answered++;
      const general = stepReader(directives)(text, before.length);
      assertEquals([quick.value, quick.length], [general.toUndefined(), general.length]);
    }),
    10_000,
  );
  assert(answered > 3000, `${answered}`);
});

Deno.test("no format's RegExp matches a text in two ways, or repeats more than a class", async () => {
  assertEquals([countWays("(?:a{2}|a{1,2}(?!a))b", "aab"), countWays("a*a*", "aa")], [2, 6]);
  assertEquals(["[ab]+", "(?:a|b)+", "(a)*"].map(repeatsOnlyClasses), [true, false, false]);
  let matched = 0;
  await check(
    fc.property(fc.array(directive, { maxLength: 4 }), (parts) => {
      const format = parts.map(([format]) => format).join("");
      const text = parts.map(([, text]) => text).join("");
      const source = regExpSource(format, readScanFormat(format));
      if (source === undefined) return;
      const ways = countWays(source, text);
      assertEquals(ways, +new RegExp(source, "y").test(text), source);
      assert(repeatsOnlyClasses(source), source);
      matched += ways;
    }),
    10_000,
  );
  assert(matched > 3000, `${matched}`);
});

Deno.test("the switch turns off the RegExp of a reader that already exists", () => {
  const read = withRegExp("%d", readScanFormat("%d"), () => "by steps");
  assertEquals(withFastPaths("off", () => read("1", 0)), "by steps");
  assertEquals(read("1", 0).get(), [1]);
});
