import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { runDeno, tempFolder } from "../_support/mod.js";

const LOG = String.raw`192.0.2.1 - - [03/Mar/2025:09:00:00 +0000] "GET /café?q=1 HTTP/1.1" 200 1000
192.0.2.1 - jo doe [03/Mar/2025:09:00:01 +0000] "GET /café HTTP/1.1" 304 - "-" "curl \"8\""

cut off
192.0.2.2 - - [03/Mar/2025:09:00:02 +0000] "GET /a\"b HTTP/1.1" 200 234 "-" "-"
192.0.2.3 - - [28/Feb/2025:09:00:03 +0000] "-" 408 0
192.0.2.3 - - [03/Mar/2025:09:00:04 +0000] "GET / HTTP/1.1" 200 12kB
`;
const REPORT = String.raw`requests  bytes  malformed
--------  -----  ---------
       4  1,234          2

status  requests   share  bytes
------  --------  ------  -----
   200         2   50.0%  1,234
   304         1   25.0%      0
   408         1   25.0%      0

path   requests  bytes
-----  --------  -----
/café         2  1,000
-             1      0
/a\"b         1    234

day         requests${" ".repeat(32)}
----------  --------  ${"-".repeat(30)}
2025-02-28         1  ${"█".repeat(10).padEnd(30)}
2025-03-03         3  ${"█".repeat(30)}
----------  --------  ${"-".repeat(30)}
total              4${" ".repeat(32)}
`;
const rowsOf = (text) => text.split("\n").map((row) => row.replace(/[ █]+/g, " ").trim());
const report = (args, input) => runDeno(["task", "-q", "report", ...args], input);

Deno.test("the log report is the same however the file was saved", async () => {
  using folder = tempFolder();
  const runs = [
    report(["-"], LOG),
    report(["-"], gzipSync(LOG)),
    report([folder.file(gzipSync(LOG), "log.gz")]),
    report([folder.file(Buffer.concat([gzipSync(LOG.slice(0, 100)), gzipSync(LOG.slice(100))]))]),
    report([folder.file("\ufeff" + LOG.replaceAll("\n", "\r"))]),
    report([folder.file(Buffer.from("\ufeff" + LOG.replaceAll("\n", "\r\n"), "utf16le"))]),
    report(["--encoding", "windows-1252", folder.file(Buffer.from(LOG, "latin1"))]),
  ];
  for (const result of await Promise.all(runs)) {
    assertEquals([result.code, result.stdout], [0, REPORT]);
    assertMatch(result.stderr, /^The first malformed line is line 4 of .+\.\n$/);
  }
});

Deno.test("the log report counts odd requests, and refuses odd numbers", async () => {
  const line = (request, rest, time = "03/Mar/2025:09:00:00 +0000") =>
    `h - - [${time}] "${request}" ${rest}\n`;
  const { stdout } = await report(
    ["-"],
    [
      line("GET /old", "200 1"),
      line(String.raw`GET /a\\b\x22?q=\" 500 9 HTTP/1.1`, "200 2"),
      line("", "400 -", "2025-03-03T09:00:00Z"),
      line("GET ?q HTTP/1.1", "400 4", "1740992400"),
      line("GET / HTTP/1.1", "99 1"),
      line("GET / HTTP/1.1", "1000 1"),
      line("GET / HTTP/1.1", "200 -1"),
    ].join(""),
  );
  const rows = rowsOf(stdout);
  const expected = [
    "4 7 3",
    "200 2 50.0% 3",
    "- 2 4",
    "/old 1 1",
    String.raw`/a\\b\x22 1 2`,
    "2025-03-03 2",
    "2",
  ];
  assertEquals(expected.filter((row) => !rows.includes(row)), []);
});

Deno.test("the log report reads its sample when it is given nothing", async () => {
  assertStringIncludes((await report([])).stderr, "The first malformed line is line 18 of ");
});

Deno.test("the log report adds up several files, and names the one with a malformed line", async () => {
  using folder = tempFolder();
  const lines = LOG.split(/(?<=\n)/);
  const rest = folder.file(gzipSync(lines.slice(2).join("")));
  const { stdout, stderr } = await report(["-", rest], lines.slice(0, 2).join(""));
  assertEquals([stdout, stderr], [REPORT, `The first malformed line is line 2 of ${rest}.\n`]);
});

Deno.test("the log report counts the lines with a stray byte, and suggests the flag", async () => {
  const { code, stdout, stderr } = await report(["-"], Buffer.from(LOG, "latin1"));
  assertEquals([code, stdout], [0, REPORT.replace("é", "\ufffd")]);
  assertStringIncludes(stderr, "Lines that are not UTF-8: 2. Try --encoding windows-1252.");
});

Deno.test("the log report reads a line with a prefix, and a path with a space", async () => {
  const line = (prefix, day) =>
    `${prefix}h - - [${day}/Mar/2025:09:00:00 +0000] "GET /docs/annual report.pdf HTTP/1.1" 200 5\n`;
  const { stdout } = await report(["-"], line("app[web.1]: ", "03") + line("app [web.1]: ", "04"));
  const rows = rowsOf(stdout);
  const expected = ["2 10 0", "/docs/annual report.pdf 2 10", "2025-03-03 1", "2025-03-04 1"];
  assertEquals(expected.filter((row) => !rows.includes(row)), []);
});

Deno.test("the log report prints what it could read around a damaged file, and then fails", async () => {
  using folder = tempFolder();
  const lines = LOG.split(/(?<=\n)/);
  const cut = folder.file(gzipSync(lines[1]).subarray(0, -3), "cut.gz");
  const files = [folder.file(lines[0]), cut, folder.file(lines.slice(2).join(""))];
  const { code, stdout, stderr } = await report(files);
  assertEquals([code, stdout], [1, REPORT]);
  assertMatch(stderr, /^log_report: .*gzip data is damaged.*cut\.gz/);
});

Deno.test("the parallel report has the figures of the report", async () => {
  using folder = tempFolder();
  const parallel = (...files) =>
    runDeno(["run", "-q", "-R", "--allow-sys", "examples/parallel_report.ts", ...files]);
  const { stdout } = await parallel(folder.file(LOG.repeat(49_999)), folder.file(gzipSync(LOG)));
  assertEquals(rowsOf(stdout).filter((row) => /\d/.test(row)), [
    "200 100,000 61,700,000",
    "304 50,000 0",
    "408 50,000 0",
    "/café 100,000 50,000,000",
    "- 50,000 0",
    String.raw`/a\"b 50,000 11,700,000`,
    "2025-02-28 50,000 0",
    "2025-03-03 150,000 61,700,000",
    "Malformed lines: 100000",
  ]);
  const { code, stderr } = await parallel(`${folder.path}/missing`);
  assertEquals(code, 1);
  assertMatch(stderr, /^parallel_report: Cannot open .*\n$/);
});

Deno.test("the log report names the cause when it can read nothing", async () => {
  using folder = tempFolder();
  const causes = [
    [`${folder.path}/missing`, "ENOENT"],
    [folder.file("not a log\n"), "no lines"],
    [
      ["--encoding", "ascii", folder.file(LOG)],
      "byte 0xC3 at position 52 as ascii: set --encoding",
    ],
    [folder.file(gzipSync(LOG).subarray(0, 40), "cut.gz"), "gzip data is damaged"],
  ];
  for (const [path, cause] of causes) {
    const { code, stdout, stderr } = await report([path].flat());
    assertEquals([code, stdout], [1, ""]);
    assertMatch(stderr, /^(log_report: .*\n){1,2}$/);
    assertStringIncludes(stderr.split("\n")[0], cause);
  }
  const { code, stderr } = await report(["--nope"]);
  assertEquals(code, 2);
  assertStringIncludes(stderr, "Unknown option '--nope'");
});

Deno.test("a PGM image is drawn, though its pixels look like line ends", async () => {
  const draw = (image) => runDeno(["run", "-q", "examples/pgm.ts"], Buffer.from(image, "latin1"));
  assertEquals(
    (await draw("P5\n# café\n3 2\n18\n\x0a\x00\x12\x02\x0c\x04")).stdout,
    "3 x 2, white is 18\n+ @\n.*:\n",
  );
  assertEquals((await draw("P5 2 1 65535 \xff\xff\x00\xff")).stdout, "2 x 1, white is 65535\n@ \n");
  const { code, stderr } = await draw("P5 2 1 255\n\x00");
  assert(code === 1 && stderr.includes("1 remain"), stderr);
});
