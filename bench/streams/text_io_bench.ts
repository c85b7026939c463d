// Text in and out, a character or a line at a time.

import { fprintf } from "@platen/kit/format";
import { follow, openFile, StreamWriter } from "@platen/kit/streams";
import { once } from "node:events";
import {
  closeSync,
  createReadStream,
  createWriteStream,
  openSync,
  readFileSync,
  statSync,
} from "node:fs";
import { createInterface } from "node:readline";
import sonicBoom from "npm:sonic-boom@5.0.2";
import { HAS_FILES, makeLogFile, repeatedFile, tempPath } from "../_files.ts";
import { amount, compare, random, times, word } from "../_harness.ts";

const lines = times(100_000, () => times(1 + random() * 5, word).join(" ")).join("\n").split("\n");

async function compareWrites(): Promise<void> {
  const path = tempPath();
  /** Has `write` write a file through sonic-boom, and gives its size. */
  function withSonicBoom(write: (output: { write(text: string): unknown }) => void): number {
    const fd = openSync(path, "w");
    const output = new sonicBoom.SonicBoom({ fd, sync: true, minLength: 4096 });
    write(output);
    output.flushSync();
    closeSync(fd);
    return statSync(path).size;
  }

  await compare("writeLine", {
    platen() {
      using file = openFile(path, { mode: "write" });
      for (const line of lines) file.writeLine(line);
      return file.position;
    },
    "sonic-boom": () =>
      withSonicBoom((output) => {
        for (const line of lines) output.write(line + "\n");
      }),
  });

  const rows = times(20_000, () => ({ name: word(), price: amount() }));
  await compare("fprintf to a file", {
    platen() {
      using file = openFile(path, { mode: "write" });
      for (const { name, price } of rows) fprintf(file, "%-12s %10.2f\n", name, price);
      return file.position;
    },
    "a template and sonic-boom": () =>
      withSonicBoom((output) => {
        for (const { name, price } of rows) {
          output.write(`${name.padEnd(12)} ${price.toFixed(2).padStart(10)}\n`);
        }
      }),
  });

  await compare("StreamWriter.writeLine", {
    async platen() {
      await using writer = new StreamWriter(createWriteStream(path));
      for (const line of lines) await writer.writeLine(line);
      return writer.position;
    },
    async "write and drain"() {
      const output = createWriteStream(path);
      for (const line of lines) if (!output.write(line + "\n")) await once(output, "drain");
      await once(output.end(), "close");
      return output.bytesWritten;
    },
  });
}

async function compareReads(): Promise<void> {
  const cjk = String.fromCharCode(...times(1000, () => 0x4e00 + random() * 20_000));
  for (const [kind, path] of [["", makeLogFile(1e6)], [", CJK", repeatedFile(cjk, 300)]]) {
    await compare(`readChar${kind}`, {
      platen() {
        using file = openFile(path);
        let spaces = 0;
        for (let char; (char = file.readChar()).isSome();) if (char.value === " ") spaces++;
        return spaces;
      },
      "for…of over the whole text"() {
        let spaces = 0;
        for (const char of readFileSync(path, "utf8")) if (char === " ") spaces++;
        return spaces;
      },
    });
  }

  const path = repeatedFile(lines.join("\n") + "\n", 1);
  await compare("peekLine + readLine", {
    platen() {
      using file = openFile(path);
      let sum = 0;
      while (file.peekLine().isSome()) sum += file.readLine().get().length;
      return sum;
    },
    "split of the whole text"() {
      const all = readFileSync(path, "utf8").split("\n");
      let sum = 0;
      for (let i = 0; i < all.length; i++) sum += all[i].length;
      return sum;
    },
  });

  await compare("follow, from the start", {
    async platen() {
      let count = 0;
      for await (const _ of follow(path, { from: "start" })) if (++count === lines.length) break;
      return count;
    },
    async "node:readline by for await"() {
      let count = 0;
      for await (const _ of createInterface({ input: createReadStream(path) })) count++;
      return count;
    },
  });
}

if (HAS_FILES) {
  await compareWrites();
  await compareReads();
}
