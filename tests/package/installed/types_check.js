import { assertEquals } from "@std/assert";
import { cpSync } from "node:fs";
import { project, root, run } from "./_setup.js";

const app = project(
  "typescript@7.1.2",
  "typescript-5@npm:typescript@5.7.3",
  "@types/node@20.19.43",
);

function compile(include, options) {
  const compilerOptions = { target: "es2022", strict: true, noEmit: true, ...options };
  app.file(JSON.stringify({ compilerOptions, include }), "tsconfig.json");
  for (const compiler of ["typescript", "typescript-5"]) {
    assertEquals(run(app.path, "node", [`node_modules/${compiler}/bin/tsc`]), "");
  }
}

Deno.test("tsc accepts the tests of the types, wrong calls included, under nodenext and bundler", () => {
  cpSync(`${root}tests/types`, `${app.path}/types`, { recursive: true });
  for (const [module, moduleResolution] of [["nodenext", "nodenext"], ["esnext", "bundler"]]) {
    const lib = ["es2022", "dom", "esnext.disposable"];
    compile(["types"], {
      module,
      moduleResolution,
      lib,
      types: [],
      allowImportingTsExtensions: true,
    });
  }
});

Deno.test("tsc accepts Node's streams, with the default libraries and without the DOM's", () => {
  for (const lib of [undefined, ["es2022"]]) {
    compile(["node_types.ts"], { module: "nodenext", types: ["node"], lib });
  }
});

Deno.test("an editor shows plain rows, and strikes out only the groupings that compare by identity", () => {
  const lines = [
    'import { type AsyncIter, type Iter } from "@platen/kit/iter";',
    'import { type Option } from "@platen/kit/option";',
    "type Hit = { day: Date; agent: Option<string>; host: string; json: any; end?: Date };",
    "declare const hits: Iter<Hit>, later: AsyncIter<Hit>;",
    'export const rows = hits.summarizeBy(["day"], (of) => ({ top: of.max("host") }));',
    "hits.countBy((hit) => hit.host); later.groupBy(async (hit) => hit.host);",
    "hits.countBy((hit) => hit.json); hits.groupBy((hit) => hit);",
    "hits.countBy((hit) => hit.agent); // Deprecated.",
    "hits.groupBy((hit) => hit.end); // Deprecated.",
    "hits.aggregate((hit) => [hit.host, 1], () => 0, (n) => n + 1); // Deprecated.",
    "later.countBy((hit) => hit.day); // Deprecated.",
    "later.groupBy(async (hit) => hit.agent); // Deprecated.",
  ];
  const file = app.file(lines.join("\n"), "editor.ts");
  const script = app.file(
    `const ts = require("typescript-5");
    const file = process.argv[2], text = ts.sys.readFile(file);
    const service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
      getScriptFileNames: () => [file],
      getScriptVersion: () => "",
      getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    });
    const hover = service.getQuickInfoAtPosition(file, text.indexOf("rows")).displayParts;
    console.log(JSON.stringify([
      service.getSemanticDiagnostics(file).length,
      ts.displayPartsToString(hover).replace(/\\s+/g, " "),
      service.getSuggestionDiagnostics(file).filter((each) => each.reportsDeprecated)
        .map(({ start }) => text.slice(0, start).split("\\n").length - 1),
    ]));`,
    "editor.cjs",
  );
  assertEquals(JSON.parse(run(app.path, "node", [script, file])), [
    0,
    "const rows: { day: Date; top: Option<string>; }[]",
    [...lines.keys()].filter((index) => lines[index].endsWith("Deprecated.")),
  ]);
});
