import { asyncIter, iter } from "@platen/kit/iter";
import { inputLines, openFile } from "@platen/kit/streams";
import { once } from "node:events";
import { createReadStream, readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { createGunzip, gzipSync } from "node:zlib";
import { accessLog } from "../_access_log.ts";
import { HAS_FILES, repeatedFile, tempPath } from "../_files.ts";
import { compare } from "../_harness.ts";

const add = (sum: number, line: string): number => sum + line.length + line.charCodeAt(0);

if (HAS_FILES) {
  const plain = repeatedFile(accessLog(), 50);
  await compare("inputLines, a plain file", {
    platen: () => asyncIter(inputLines(plain)).reduce(add, 0),
    "iter(openFile().lines())"() {
      using file = openFile(plain);
      return iter(file.lines()).reduce(add, 0);
    },
  });

  await compare("inputLines, two shards in turn", {
    async platen() {
      const share = (index: number) => asyncIter(inputLines(plain, { shard: { index, count: 2 } }));
      return await share(0).reduce(add, 0) + await share(1).reduce(add, 0);
    },
    "inputLines with no shard": () => asyncIter(inputLines(plain)).reduce(add, 0),
  });

  await compare("inputLines, with progress", {
    platen: () => asyncIter(inputLines(plain, { progress() {} })).reduce(add, 0),
    "inputLines with no progress": () => asyncIter(inputLines(plain)).reduce(add, 0),
  });

  const zipped = tempPath();
  writeFileSync(zipped, gzipSync(readFileSync(plain)));
  await compare("inputLines, gzip", {
    platen: () => asyncIter(inputLines(zipped)).reduce(add, 0),
    async "node:readline over createGunzip"() {
      const input = createReadStream(zipped).pipe(createGunzip());
      const lines = createInterface({ input, crlfDelay: Infinity });
      let sum = 0;
      await once(lines.on("line", (line) => sum = add(sum, line)), "close");
      return sum;
    },
  });
}
