import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { fromHex, runDeno } from "../_support/mod.js";

// One red pixel. The data and the checksums are those of Python's zlib.
const PNG = "89504e470d0a1a0a0000000d4948445200000001000000010802000000907753de" +
  "0000000c49444154789c63f8cfc0000003010100c9fe92ef0000000049454e44ae426082";
const list = (hex) => runDeno(["run", "-q", "examples/png_chunks.ts"], fromHex(hex));

Deno.test("the chunks of a PNG are listed", async () => {
  assertEquals(await list(PNG), {
    code: 0,
    stdout: `offset  type  length  crc
------  ----  ------  ---
     8  IHDR      13  ok 
    33  IDAT      12  ok 
    57  IEND       0  ok 
`,
    stderr: "",
  });
});

Deno.test("a damaged, cut or other file fails with the cause", async () => {
  const damaged = await list(PNG.replace("789c", "789d"));
  assertEquals(damaged.code, 1);
  assertStringIncludes(damaged.stdout, "IDAT      12  bad");
  const faults = [[PNG.slice(0, 90), "at position 37"], ["47" + PNG.slice(2), "signature"]];
  for (const [hex, cause] of faults) {
    const { code, stderr } = await list(hex);
    assert(code === 1 && stderr.includes(cause), stderr);
  }
});
