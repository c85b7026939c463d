// Uses all seven modules of the installed package, where runtimes differ. The argument says how to
// load it: "import" or "require".

const assert = require("node:assert/strict");
const { Buffer } = require("node:buffer");
const fs = require("node:fs");
const process = require("node:process");
const { inspect } = require("node:util");

async function main() {
  const load = (name) => process.argv[2] === "require" ? require(name) : import(name);
  const kit = await load("@platen/kit");
  const { fixfmt, format, iter, option, parse, seq, streams } = kit;
  for (const name of Object.keys(kit)) assert.equal(await load(`@platen/kit/${name}`), kit[name]);
  assert.equal((await import("@platen/kit/option")).none(), require("@platen/kit/option").none());

  const path = `prices-${process.pid}.txt`;
  const output = streams.openFile(path, { mode: "readWrite", encoding: "windows-1252" });
  format.fprintf(output, "“€” %.2f\r\ncafé %g\r\n", 2.675, 10);
  output.seek(0);
  assert.deepEqual([...output.readBytes(3)], [0x93, 0x80, 0x94]);
  output[Symbol.dispose]();
  assert.throws(() => streams.openFile(path).readLine(), { code: "decode", position: 0 });
  assert.throws(() => streams.openFile("."), { code: "io" });
  assert.ok(streams.tryOpenFile("missing").isNone());

  const reader = new streams.StreamReader(streams.openFile(path).readable, { encoding: "cp1252" });
  const lines = [];
  for await (const line of reader.lines()) lines.push(line);
  await reader[Symbol.asyncDispose]();
  fs.rmSync(path);
  const rows = option.compact(iter.iter(lines).map((line) => parse.scan(line, "%s %f")));
  assert.deepEqual(rows, [["“€”", 2.67], ["café", 10]]);
  assert.equal(inspect(option.some("abc")), 'some("abc")');

  for (const [encoding, text, hex] of require("./encodings.json")) {
    const open = () => streams.memoryStream(Buffer.from(hex, "hex"), { encoding });
    assert.equal(open().readAll(), text, encoding);
    if (encoding !== "iso-2022-jp") {
      assert.equal(open().readString(4), [...text].slice(0, 4).join(""), encoding);
    }
  }

  console.log(streams.stdin().readLine().get());
  format.println(fixfmt.table(seq.sorted(rows, ([, price]) => -price)));
  streams.stdout().writeLine(fixfmt.elide("👍🏿👍🏿👍🏿", 5));
}

main();
