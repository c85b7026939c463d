import { assertEquals, assertStringIncludes } from "@std/assert";
import { ROOT, runDeno, tempFolder } from "../_support/mod.js";

const SAMPLE = Deno.readTextFileSync(new URL("examples/sample.ach", ROOT));
const LINES = SAMPLE.split("\n").slice(0, -1);
const payments = (...args) => runDeno(["run", "-q", "-RW", "examples/payments.ts", ...args]);

Deno.test("the payment file is written as the sample is, in blocks of ten records", async () => {
  using folder = tempFolder();
  const path = folder.file();
  assertEquals(await payments("--write", path), { code: 0, stdout: "", stderr: "" });
  assertEquals(Deno.readTextFileSync(path), SAMPLE);
  assertEquals(LINES.map((line) => line.length), Array(10).fill(94));
  // 4 entries; 12345678 + 1234567 + 2 × 98765432; and 612057 = 250000 + 187550 + 174507.
  assertEquals(LINES[6].slice(4, 44), "000004" + "0211111109" + "000000612057" + "000000612057");
});

Deno.test("the payment file reads the same however it was saved", async () => {
  using folder = tempFolder();
  const expected = await payments();
  assertStringIncludes(expected.stdout, "Platen Press, 2025-03-28: the control totals agree");
  assertEquals(expected.stdout.trimEnd().split("\n").at(-1).split(/ +/), [
    "Total",
    "6,120.57",
    "6,120.57",
  ]);
  const texts = [
    `\ufeff${LINES.map((line) => line.trimEnd()).join("\r\n")}\r\n \r\n\x1a`,
    LINES.join(""),
    LINES.join("") + "\n",
    `${LINES.slice(0, 5).join("")}\r\n${LINES.slice(5).join("")}\r\n\x1a`,
  ];
  for (const text of texts) assertEquals(await payments(folder.file(text)), expected);
});

Deno.test("a damaged payment file fails in one line that names the cause", async () => {
  using folder = tempFolder();
  const causes = [
    [
      SAMPLE.replace("250000", "250001"),
      "batch 1 gives credits as 612057, but the records as 612058",
    ],
    [SAMPLE.replace("\n9000001", "\n9000002"), "the file's control gives batches as 2"],
    [SAMPLE.replace("250000", "25O000"), 'line 4, field "cents", columns 30-39'],
    [LINES.slice(0, 7).join("\n"), "after record 7, not the end"],
    [Uint8Array.of(0x31, 0xe9, 0x31), "byte 1 is not ASCII"],
  ];
  for (const [content, cause] of causes) {
    const { code, stdout, stderr } = await payments(folder.file(content));
    assertEquals([code, stdout, stderr.trimEnd().split("\n").length], [1, "", 1]);
    assertStringIncludes(stderr, cause);
  }
});

Deno.test("each batch is checked against its own entries and addenda", async () => {
  using folder = tempFolder();
  const [header, batch, debit] = LINES;
  const control = (count) =>
    LINES[6].slice(0, 4) + `00000${count}0012345678000000612057000000000000` + LINES[6].slice(44);
  // 2 batches, 1 block, 3 entries and addenda, 2 × 12345678, and 2 × 612057.
  const end = "9000002" + "000001" + "00000003" + "0024691356" + "000001224114" + "000000000000";
  const lines = (
    count,
  ) => [header, batch, debit, "705note", control(2), batch, debit, control(count), end];
  assertStringIncludes((await payments(folder.file(lines(1).join("\n")))).stdout, "12,241.14");
  assertStringIncludes(
    (await payments(folder.file(lines(2).join("\n")))).stderr,
    "count as 2, but",
  );
});

Deno.test("a payment file larger than the heap is listed, with or without line ends", async () => {
  using folder = tempFolder();
  const count = 200_000;
  const digits = (value, width) => String(value).padStart(width, "0");
  // Each entry is the sample's first credit: 250,000 cents to bank 1234567.
  const totals = digits(count * 1234567 % 1e10, 10) + digits(0, 12) + digits(count * 250_000, 12);
  const lines = [
    ...LINES.slice(0, 2),
    ...Array(count).fill(LINES[3]),
    LINES[6].slice(0, 4) + digits(count, 6) + totals + LINES[6].slice(44),
    "9000001" + digits(count / 10 + 1, 6) + digits(count, 8) + totals,
  ];
  for (const ending of ["\n", ""]) {
    const heap = "--v8-flags=--max-old-space-size=16";
    const path = folder.file(lines.join(ending));
    const { code, stdout } = await runDeno(["run", "-q", "-R", heap, "examples/payments.ts", path]);
    const rows = stdout.trimEnd().split("\n");
    assertEquals([code, rows.length], [0, count + 5]);
    assertEquals(rows.at(-1).split(/ +/), ["Total", "0.00", "500,000,000.00"]);
  }
});

Deno.test("wrong arguments fail in one line", async () => {
  for (const [code, ...args] of [[2, "--write"], [2, "-x"], [1, "a", "b"], [1, "no/such.ach"]]) {
    const { stdout, stderr, ...result } = await payments(...args);
    assertEquals([result.code, stdout, stderr.trimEnd().split("\n").length], [code, "", 1]);
  }
});
