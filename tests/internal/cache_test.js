import { assertEquals } from "@std/assert";
import { cached } from "../../_internal/cache.ts";
import { check, fc } from "../_support/mod.js";

Deno.test("cached() makes each value once, whether or not its key came last", async () => {
  await check(fc.property(fc.array(fc.constantFrom("", "a", "b")), (keys) => {
    const made = [];
    const get = cached((key) => (made.push(key), `<${key}>`));
    assertEquals(keys.map((key) => get(key)), keys.map((key) => `<${key}>`));
    assertEquals(made, [...new Set(keys)]);
  }));
});
