import * as kit from "@platen/kit";
import { assert, assertEquals } from "@std/assert";
import config from "../../deno.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { ROOT, runDeno } from "../_support/mod.ts";

/** Once released, a name stays. Add to these lists; never take from them. */
const EXPORTS = {
  fixfmt:
    `RecordError SCALES displayWidth elide fitFormatter fixedBool fixedDate fixedNumber fixedString
    fixedTime pad recordLayout table tableLines`,
  format:
    `FormatBuffer FormatError compile formatInto fprint fprintf fprintln print printf println sprintf
    vfprintf vsprintf`,
  iter:
    `END chain count cursor cycle entries enumerate iter keys newIterator range repeat reversed values
    zip`,
  option:
    `UnpackError allSome attempt compact compare firstSome gen isOption lift lookup need none option
    sentinel some toOption`,
  parse: `DIGITS HEX_DIGITS IDENT_CHARS LETTERS ParseError Scanner WHITESPACE captureBetween charSet
    interpolatedFragments parseBin parseChar parseFloat parseHex parseIdent parseInt parseInt64 parseOct
    parseSaturatedNatural parseSize parseUint parseUint64 parseUntil parseWhile scan skip skipIgnoreCase
    skipUntil skipWhile skipWhitespace`,
  seq: `addUnique all any append apply clear concat copy count countIf cycle deduplicate deepCopy
    deleteRange distribute extend filter find findIndex first fixedArray foldl foldr fromFormat get insert
    insertAt keepIf last lscan map mapLiterals maxIndex minIndex minMax newSeqWith pop remove removeAt
    repeat rscan set slice sort sorted toSeq unzip zip`,
  streams:
    `Stream StreamError StreamReader StreamWriter array bool fileStream float32 float64 int16 int32
    int64 int8 memoryStream openFile stderr stdin stdout struct tryOpenFile uint16 uint32 uint64 uint8`,
};

/** What each folder may import, beside its own files and `_internal`. */
const MAY_IMPORT = {
  _internal: [],
  option: [],
  format: [],
  seq: ["../option/mod.ts"],
  iter: ["../option/mod.ts"],
  parse: ["../option/mod.ts"],
  streams: [
    "../option/mod.ts",
    "@exodus/bytes/single-byte.js",
    "@exodus/bytes/encoding-browser.js",
  ],
  fixfmt: ["../option/mod.ts", "../parse/mod.ts", "get-east-asian-width"],
};

Deno.test("the exports are the pinned ones", () => {
  const actual = Object.entries(kit).map(([name, module]) => [name, Object.keys(module)]);
  assertEquals(actual, Object.entries(EXPORTS).map(([name, list]) => [name, list.split(/\s+/)]));
  assertEquals(Object.keys(config.exports), [
    ".",
    ...Object.keys(EXPORTS).map((name) => `./${name}`),
  ]);
});

Deno.test("imports point one way, and no code is made from text", () => {
  let checked = 0;
  for (const [folder, allowed] of Object.entries(MAY_IMPORT)) {
    for (const { name } of Deno.readDirSync(new URL(folder, ROOT))) {
      const code = Deno.readTextFileSync(new URL(`${folder}/${name}`, ROOT)).replace(
        /\/\*\*[^]*?\*\//g,
        "",
      );
      assertEquals(code.match(/\b(?:eval|Function|import|require)\(/), null, name);
      for (const [, target] of code.matchAll(/\b(?:from|import) "(.*)";/g)) {
        assert(
          /^(\.|\.\.\/_internal)\/\w+\.ts$/.test(target) || allowed.includes(target),
          `${folder}/${name} imports ${target}`,
        );
        checked++;
      }
    }
  }
  assert(checked > 200);
});

Deno.test("importing and decoding need no permission", async () => {
  const result = await runDeno(
    ["run", "-q", "--no-prompt", "-"],
    `import { streams } from "@platen/kit";
    console.log(streams.memoryStream(Uint8Array.of(0x95, 0x5c), { encoding: "shift_jis" }).readAll());`,
  );
  assertEquals(result, { code: 0, stdout: "表\n", stderr: "" });
});

Deno.test("package.json agrees with deno.json", () => {
  for (const key of ["name", "version", "license"]) assertEquals(manifest[key], config[key]);
  assertEquals(Object.keys(manifest.exports), Object.keys(config.exports));
  const packages = Object.values(MAY_IMPORT).flat().filter((target) => !target.startsWith("."));
  const names = [...new Set(packages.map((target) => target.replace(/\/[\w-]+\.js$/, "")))];
  assertEquals(
    Object.entries(manifest.dependencies).map(([name, range]) => `npm:${name}@${range}`),
    names.map((name) => config.imports[name]),
  );
});

Deno.test("every exported function, class and constant has an example", async () => {
  for (const [folder, list] of Object.entries(EXPORTS)) {
    let source = "";
    for await (const { name } of Deno.readDir(new URL(folder, ROOT))) {
      source += await Deno.readTextFile(new URL(`${folder}/${name}`, ROOT));
    }
    const examples = source.matchAll(
      /@example(?:(?!\*\/)[^])*\*\/\nexport (?:function\*?|class|const) (\w+)/g,
    );
    const shown = Array.from(examples, ([, name]) => name);
    assertEquals(list.split(/\s+/).filter((name) => !shown.includes(name)), []);
  }
});
