import { assertEquals, assertStringIncludes } from "@std/assert";
import { runDeno, tempFolder } from "../_support/mod.ts";

Deno.test("the payment file has its records, and reads back", async () => {
  using folder = tempFolder();
  const path = folder.file();
  const { stdout } = await runDeno(["run", "-q", "-RW", "examples/payments.ts", path]);
  const lines = Deno.readTextFileSync(path).split("\n");
  assertEquals([lines[0], lines[2], lines[4]], [
    "H20250331Platen Press    ",
    "D00002718 Ink & Paper Ltd 0000000007            ",
    "T00030009925057",
  ]);
  assertStringIncludes(stdout, "3 payments, 99250.57 in all");
  assertStringIncludes(stdout, "Café Zoë          1250.50  INV-2041");
});
