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
