import { isOption, none, option, some, UnpackError } from "@platen/kit/option";
import { first } from "@platen/kit/seq";
import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { inspect } from "node:util";
import { check, fc } from "../_support/mod.js";

const never = () => assert(false, "It must not be called");

Deno.test("the tutorial in Nim's manual", () => {
  const find = (text, char) => text.includes(char) ? some(text.indexOf(char)) : none();
  assertEquals([find("abc", "c").isSome(), find("abc", "c").get()], [true, 2]);
  assertStrictEquals(find("team", "i"), none());
  assertEquals([none().isNone(), none().isSome(), some(42).isNone()], [true, false, false]);
  assertThrows(() => find("team", "i").get(), UnpackError, "none");
});

Deno.test("the methods give the results in Nim's manual", () => {
  const isEven = (n) => n % 2 === 0;
  const doublePositives = (n) => n > 0 ? some(2 * n) : none();
  const all = [some(42), none(), some(-11)];
  assertEquals(all.map((o) => o.getOr(9999)), [42, 9999, -11]);
  assertEquals(all.map((o) => o.map(isEven)), [some(true), none(), some(false)]);
  assertEquals(all.map((o) => o.filter(isEven)), [some(42), none(), none()]);
  assertEquals(all.map((o) => o.flatMap(doublePositives)), [some(84), none(), none()]);
  assertEquals(all.map((o) => o.unsafeGet()), [42, undefined, -11]);
  assertEquals(all.map((o) => o.equals(some(42))), [true, false, false]);
  assertEquals([some(some(42)).flatten(), none().flatten()], [some(42), none()]);
  let saved = 0;
  none().forEach(never);
  some(42).forEach((n) => saved = 2 * n);
  assertEquals(saved, 84);
  assertEquals(some(42).map((n) => n + 1).get(), 43);
  assertEquals(some(some(none())).match({ some: (a) => a.get().isNone(), none: never }), true);
  assertEquals(none().match({ some: never, none: () => "nothing" }), "nothing");
});

Deno.test("only null and undefined become none, and only through option()", () => {
  assertEquals([0, "", false, NaN].map((value) => option(value).isSome()), [
    true,
    true,
    true,
    true,
  ]);
  assertEquals([option(null), option(undefined)], [none(), none()]);
  assertEquals([some(null).get(), some(1).map(() => undefined).isSome()], [null, true]);
  assertEquals([first([undefined, 1]), first([])], [some(undefined), none()]);
  assertEquals([some(1), none(), null, { value: 1 }].map(isOption), [true, true, false, false]);
});

Deno.test("the functor and monad laws hold, with null and undefined as values", async () => {
  const value = fc.oneof(fc.constantFrom(null, undefined, NaN, none(), some(null)), fc.nat(3));
  const anOption = fc.oneof(fc.constant(none()), value.map(some));
  const [toValue, toOption] = [fc.func(value), fc.func(anOption)];
  await check(
    fc.property(value, anOption, toValue, toValue, toOption, toOption, (x, m, f, g, p, q) => {
      assertEquals(m.map((a) => a), m);
      assertEquals(m.map(f).map(g), m.map((a) => g(f(a))));
      assertEquals(some(x).flatMap(p), p(x));
      assertEquals(m.flatMap(some), m);
      assertEquals(m.flatMap(p).flatMap(q), m.flatMap((a) => p(a).flatMap(q)));
    }),
  );
});

Deno.test("or, orElse, and and getOrElse choose, and call only what they need", () => {
  assertEquals([some(1).or(some(2)), none().or(some(2)), none().orElse(() => some(3))], [
    some(1),
    some(2),
    some(3),
  ]);
  assertEquals([some(1).and(some(2)), none().and(some(2)), some(1).and(none())], [
    some(2),
    none(),
    none(),
  ]);
  assertEquals([some(1).orElse(never), some(1).getOrElse(never), none().getOrElse(() => 2)], [
    some(1),
    1,
    2,
  ]);
  for (
    const call of [
      () => some(1).flatMap((n) => n),
      () => some(1).flatten(),
      () => none().or(1),
      () => some(1).equals(1),
    ]
  ) {
    assertThrows(call, TypeError, "must be an option, but is 1");
  }
});

Deno.test("equals() uses SameValueZero, looks into options, and takes a test", () => {
  assert(
    none().equals(none()) && some(NaN).equals(some(NaN)) && some(some(0)).equals(some(some(-0))),
  );
  assert(
    !some([]).equals(some([])) && !some(none()).equals(none()) && !some(undefined).equals(none()),
  );
  assert(
    some("a").equals(some("A"), (a, b) => a === b.toLowerCase()) && !some(1).equals(none(), never),
  );
});

Deno.test("prop() follows a path, and stops at anything nullish", () => {
  const user = some({ address: { street: "Main", flat: null } });
  assertEquals(user.prop("address").prop("street").prop("length"), some(4));
  assertEquals([user.prop("address").prop("flat"), some(null).prop("x"), none().prop("x")], [
    none(),
    none(),
    none(),
  ]);
  assertEquals(some("Hello").map((text) => text.indexOf("l")), some(2));
});

Deno.test("unpack() assigns a value, and otherwise leaves the target alone", () => {
  const config = { motto: "", meaningOfLife: 42 };
  assertEquals(
    [some("Nim rocks!").unpack(config, "motto"), none().unpack(config, "meaningOfLife")],
    [true, false],
  );
  assertEquals(config, { motto: "Nim rocks!", meaningOfLife: 42 });
});

Deno.test("an option iterates, prints and goes through JSON", () => {
  assertEquals([...some(1), ...none(), some(2).toUndefined(), none().toUndefined()], [
    1,
    2,
    undefined,
  ]);
  const options = [some(42), some("abc"), none(), some(some(none())), some(null), some(1n)];
  const texts = ["some(42)", 'some("abc")', "none", "some(some(none))", "some(null)", "some(1n)"];
  for (const print of [String, (o) => Deno.inspect(o), (o) => inspect(o)]) {
    assertEquals(options.map(print), texts);
  }
  assertEquals([`${some({ a: [1n, NaN, none()] })}`, Deno.inspect(some({ a: 1 }))], [
    "some({a: [1n, NaN, none]})",
    "some({ a: 1 })",
  ]);
  assertEquals(option(JSON.parse(JSON.stringify(some(7)))), some(7));
  assertEquals(
    JSON.stringify({ a: none(), b: some(undefined), c: some(some(new Date(0))) }),
    '{"a":null,"b":null,"c":"1970-01-01T00:00:00.000Z"}',
  );
});

Deno.test("none is frozen, has a length of 0, and shows no property", () => {
  assertEquals([Object.isFrozen(none()), none().length, "value" in none()], [true, 0, false]);
  assertEquals([Object.keys(none()), Object.keys(some(undefined))], [[], ["value"]]);
  assertThrows(() => none().value = 1, TypeError);
});
