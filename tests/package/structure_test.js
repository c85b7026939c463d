import * as kit from "@platen/kit";
import { assert, assertEquals } from "@std/assert";
import { posix } from "node:path";
import config from "../../deno.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { ROOT, runDeno } from "../_support/mod.js";

/** Once released, a name stays. Add to these lists; never take from them. */
const EXPORTS = {
  fixfmt: `
    RecordError SCALES displayWidth elide field fitFormatter fixedBar fixedBool fixedDate
    fixedNumber fixedString fixedTime pad recordLayout recordVariants table tableLines wrap`,
  format: `
    FormatBuffer FormatError compile formatInto formatTime fprint fprintf fprintln print printf
    println sprintf vfprintf vsprintf`,
  iter: `
    END asyncIter chain count cursor cycle entries enumerate iter keys newIterator range repeat
    reversed values zip`,
  option: `
    UnpackError allSome attempt compact compare firstSome gen isOption lift lookup need none
    option sentinel some toOption toPlain`,
  parse: `
    DIGITS HEX_DIGITS IDENT_CHARS LETTERS ParseError Scanner WHITESPACE captureBetween charSet
    interpolatedFragments linePattern lineVariants logfmt parseBin parseChar parseFloat parseHex
    parseIdent parseInt parseInt64 parseOct parseSaturatedNatural parseSize parseTime parseUint
    parseUint64 parseUntil parseWhile scan skip skipIgnoreCase skipUntil skipWhile skipWhitespace`,
  seq: `
    addUnique all any append apply clear concat copy count countIf cycle deduplicate deepCopy
    deleteRange descending distribute extend filter find findIndex first fixedArray foldl foldr
    fromFormat get insert insertAt keepIf last lscan map mapLiterals maxIndex minIndex minMax
    newSeqWith pop remove removeAt repeat rscan set slice sort sorted toSeq unzip zip`,
  streams: `
    Stream StreamError StreamReader StreamWriter array bigEndian bits bool bytes cString convert
    customCodec decodeValue encodeValue fileStream float32 float64 follow inputLines int16 int24
    int32 int64 int8 littleEndian magic memoryStream openFile packed padding prefixed runMain
    stderr stdin stdout string struct tagged tryOpenFile typedArray uint16 uint24 uint32 uint64
    uint8 varint within`,
};

/** The exported types stay too. */
const TYPES = {
  fixfmt: `
    Align CellValue ColumnOptions ComputedColumn ElideOptions Field FieldInput FieldOptions
    FieldPlace FieldValue FitOptions Fitted FixedBarOptions FixedBoolOptions FixedDateOptions
    FixedNumberOptions FixedStringOptions FixedTimeOptions Formatter NumberFieldOptions
    OptionalFieldOptions PadOptions ParseLines ParseLinesOptions ParsedRecord ParsedVariant
    RecordFields RecordInput RecordLayout RecordLayoutOptions RecordVariants RowKey Scale
    ScaleName TableColumn TableFooter TableLinesOptions TableOptions TextFieldOptions
    VariantInput WrapOptions`,
  format: `
    FormatArguments FormatResult FormatTimeOptions TextWriter ValidFormat`,
  iter: `
    AsyncIter AsyncSource ConcurrencyOptions Cursor EnumerateOptions Enumerated Iter Statistic
    Statistics WaitOptions Zipped`,
  option: `
    LazyOption LazyValue None Option OptionMethods Plain Sentinel Some ValueOf`,
  parse: `
    BigIntOptions CharSet FloatOptions Fragment IntegerOptions LineFieldType LineParser
    LinePattern LinePatternOptions LineRecord LineVariant NumberOptions ParseTimeOptions Parsed
    PatternLinesOptions Scanned SizeOptions ValidLinePattern`,
  seq: `
    Copy DeduplicateOptions Descending DistributeOptions FixedArray FormatLetters ItemOf
    LetterTypes Literal LiteralsOf Mapped MutableSequence SameKind Scalar Sequence SortKey
    Sortable`,
  streams: `
    AnyCodec ArrayItem AsyncStreamOptions BitsOptions ByteSink ByteSource CStringOptions Codec
    CodecSink CodecSource CustomCodecOptions Endian Extensible FileMode FileOptions Filler
    FollowOptions Follower InputLines InputOptions InputProgress LineOptions Newline NodeSink
    Outcome PackedOptions ReaderOptions Reads StreamBackend StreamErrorCode StreamErrorDetails
    StreamOptions StringOptions StructInput StructValue TaggedInput TaggedValue ValueOf
    VariableCodec WebSink WebSource Whence WithinOptions Writes`,
};

/** What each folder may import, beside its own files and `_internal`. */
const MAY_IMPORT = {
  _internal: [],
  option: [],
  format: [],
  seq: ["option/mod.ts"],
  iter: ["option/mod.ts"],
  parse: ["option/mod.ts"],
  streams: ["option/mod.ts", "@exodus/bytes/"],
  fixfmt: ["option/mod.ts", "parse/mod.ts", "format/mod.ts", "get-east-asian-width"],
};

/** Inside a module, a folder or a listed file imports only from those of earlier layers. */
const LAYERS = {
  fixfmt: [["text"], ["cell"], ["table", "record"]],
  parse: [["parsed.ts", "error.ts"], ["token"], ["number"], ["time"], ["scan", "pattern"], [
    "scanner.ts",
  ]],
  iter: [["core"], ["async"], ["steps"], ["consumers"], ["summary"]],
  streams: [["encoding"], ["codec"], ["core"], ["backend"], ["gzip", "follow"], ["input"]],
};

function filesIn(folder) {
  return [...Deno.readDirSync(new URL(folder, ROOT))].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`]
  );
}

const read = (file) => Deno.readTextFileSync(new URL(file, ROOT));
const codeOf = (file) => read(file).replace(/\/\*\*[^]*?\*\//g, "");

/** For each source file, the files and packages that it imports, for values or for types. */
const IMPORTS = new Map(
  Object.keys(MAY_IMPORT).flatMap(filesIn).map((file) => [
    file,
    Array.from(
      codeOf(file).matchAll(/\b(?:from|import) "(.*)";/g),
      ([, target]) => target[0] === "." ? posix.join(file, "..", target) : target,
    ),
  ]),
);

Deno.test("the exports are the pinned ones", () => {
  const actual = Object.entries(kit).map(([name, module]) => [name, Object.keys(module)]);
  assertEquals(actual, Object.entries(EXPORTS).map(([name, list]) => [name, list.match(/\w+/g)]));
  assertEquals(Object.keys(config.exports), [
    ".",
    ...Object.keys(EXPORTS).map((name) => `./${name}`),
  ]);
});

/** The names that `file`, a mod.ts, exports, each with the file that it comes from. */
function exportsOf(file) {
  const statements = codeOf(file).matchAll(/export (?:\*|(?:type )?\{([^}]*)\}) from "(.*)";/g);
  return [...statements].flatMap(([, list, target]) => {
    const source = posix.join(file, "..", target);
    return list?.match(/\w+(?=\s*(,|$))/g).map((name) => ({ name, source })) ?? exportsOf(source);
  });
}

Deno.test("the exported types are the pinned ones", () => {
  for (const [module, list] of Object.entries(TYPES)) {
    const names = exportsOf(`${module}/mod.ts`).map(({ name }) => name);
    assertEquals(names.filter((name) => !(name in kit[module])).sort(), list.match(/\w+/g));
  }
});

Deno.test("a file's name has an underscore exactly when its module exports nothing from it", () => {
  for (const module of Object.keys(EXPORTS)) {
    const sources = new Set(exportsOf(`${module}/mod.ts`).map(({ source }) => source));
    for (const file of filesIn(module).filter((file) => !file.endsWith("/mod.ts"))) {
      assertEquals(posix.basename(file).startsWith("_"), !sources.has(file), file);
    }
  }
});

Deno.test("no two private files, and no two types or classes, have the same name", () => {
  const repeated = (names) => names.filter((name, index) => names.indexOf(name) !== index);
  const files = [...IMPORTS.keys()];
  const privateFiles = files.filter((file) => /(^|\/)_/.test(file));
  assertEquals(repeated(privateFiles.map((file) => posix.basename(file).replace(/^_/, ""))), []);
  const types = files.flatMap((file) => [
    ...new Set(
      codeOf(file).match(/(?<=^(?:export )?(?:abstract )?(?:class|interface|type) )\w+/gm),
    ),
  ]);
  assertEquals(repeated(types), ["ValueOf"]); // `option` and `streams` have each released one.
});

Deno.test("imports point one way, between modules and between their folders", () => {
  assert([...IMPORTS.values()].flat().length > 200);
  for (const [file, targets] of IMPORTS) {
    const [module, folder] = file.split("/");
    const layerOf = (name) => LAYERS[module]?.findIndex((layer) => layer.includes(name)) ?? -1;
    for (const target of targets) {
      const [targetModule, targetFolder] = target.split("/");
      const isAllowed = targetModule === module
        ? folder === targetFolder || layerOf(folder) < 0 || layerOf(targetFolder) < layerOf(folder)
        : ["_internal/", ...MAY_IMPORT[module]].some((start) => target.startsWith(start));
      assert(isAllowed, `${file} imports ${target}`);
    }
  }
});

Deno.test("no file imports itself by way of others, even for types", () => {
  const cleared = new Set();
  function visit(file, path) {
    assert(!path.includes(file), `A cycle: ${[...path, file].join(" → ")}`);
    if (cleared.has(file)) return;
    for (const target of IMPORTS.get(file) ?? []) visit(target, [...path, file]);
    cleared.add(file);
  }
  for (const file of IMPORTS.keys()) visit(file, []);
});

Deno.test("one file alone makes code from text", () => {
  const makesCode = (file) => /\b(?:eval|Function|import|require)\(/.test(codeOf(file));
  assertEquals([...IMPORTS.keys()].filter(makesCode), ["_internal/generate.ts"]);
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
  const names = Object.values(MAY_IMPORT).flat().filter((target) => !target.endsWith(".ts"))
    .map((target) => target.replace(/\/$/, ""));
  assertEquals(
    Object.entries(manifest.dependencies).map(([name, range]) => `npm:${name}@${range}`),
    names.map((name) => config.imports[name]),
  );
});

Deno.test("every exported function, class and constant has an example", () => {
  for (const [folder, list] of Object.entries(EXPORTS)) {
    const source = filesIn(folder).map(read).join("");
    const examples = source.matchAll(
      /@example(?:(?!\*\/)[^])*\*\/\nexport (?:(?:async )?function\*?|class|const) (\w+)/g,
    );
    const shown = Array.from(examples, ([, name]) => name);
    assertEquals(list.match(/\w+/g).filter((name) => !shown.includes(name)), []);
  }
});
