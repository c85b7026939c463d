import { StreamReader } from "@platen/kit/streams";
import { TextLineStream } from "@std/streams";
import { compare } from "../_harness.ts";
import { HAS_FILES, makeLogFile } from "../_files.ts";

const path = HAS_FILES ? makeLogFile(10e6) : "";

async function total(lines: AsyncIterable<string>): Promise<number> {
  let sum = 0;
  for await (const line of lines) sum += line.length + line.charCodeAt(0);
  return sum;
}

if (HAS_FILES) {
  await compare("StreamReader.lines()", {
    platen: () => total(new StreamReader(Deno.openSync(path).readable).lines()),
    TextLineStream: () =>
      total(
        Deno.openSync(path).readable.pipeThrough(new TextDecoderStream()).pipeThrough(
          new TextLineStream(),
        ),
      ),
  });
}
