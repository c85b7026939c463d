// Jest gives a test a realm of its own, and with jsdom it has no TextEncoder.

import { fixfmt, format, seq, streams } from "@platen/kit";
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";

test("text is encoded and decoded", () => {
  const stream = streams.memoryStream();
  format.fprintf(stream, "%s %.1f\n", "東京", 0.25);
  stream.seek(0);
  expect(stream.readLine().get()).toBe("東京 0.2");
  expect(new format.FormatBuffer(3, "éé").toString()).toBe("é");
  expect(streams.memoryStream(Uint8Array.of(0x80), { encoding: "cp1252" }).readAll()).toBe("€");
});

test("the host's own dates, URLs and errors are recognised", () => {
  const { mtime } = statSync("package.json");
  expect(seq.sorted([mtime, new Date(0)])[1]).toBe(mtime);
  expect(fixfmt.fixedDate()(mtime)).toBe(mtime.toISOString().slice(0, 10));
  const file = streams.openFile(pathToFileURL("package.json"));
  expect(file.readChar().get()).toBe("{");
  file.close();
  expect(() => streams.openFile("missing")).toThrow('Cannot open "missing": ENOENT');
});
