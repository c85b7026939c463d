import { openFile, StreamReader } from "@platen/kit/streams";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createInterface, type Interface } from "node:readline";
import { compare, YARDSTICK } from "../_harness.ts";
import { HAS_FILES, makeLogFile } from "../_files.ts";

const path = HAS_FILES ? makeLogFile(10e6) : "";
const readline = (): Interface =>
  createInterface({ input: createReadStream(path), crlfDelay: Infinity });

const peers = {
  async [`${YARDSTICK}node:readline by for await`]() {
    let sum = 0;
    for await (const line of readline()) sum += line.length + line.charCodeAt(0);
    return sum;
  },
  async "node:readline by events"() {
    let sum = 0;
    await once(readline().on("line", (line) => sum += line.length + line.charCodeAt(0)), "close");
    return sum;
  },
};

if (HAS_FILES) {
  await compare("openFile().lines()", {
    platen() {
      using file = openFile(path);
      let sum = 0;
      for (const line of file.lines()) sum += line.length + line.charCodeAt(0);
      return sum;
    },
    ...peers,
  });

  await compare("StreamReader.lineBatches()", {
    async platen() {
      await using reader = new StreamReader(openFile(path).readable);
      let sum = 0;
      for await (const batch of reader.lineBatches()) {
        for (const line of batch) sum += line.length + line.charCodeAt(0);
      }
      return sum;
    },
    ...peers,
  });
}
