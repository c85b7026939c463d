// Reads a PGM image, which is a text header and then binary pixels, and draws it.
//
//     deno run examples/pgm.ts < picture.pgm

import { printf, println } from "@platen/kit/format";
import { scan, WHITESPACE } from "@platen/kit/parse";
import { array, runMain, StreamReader, uint16, uint8 } from "@platen/kit/streams";
import process from "node:process";

/** Reads a word of the header and the one whitespace after it. A comment runs from "#" to the line's end. */
async function readWord(reader: StreamReader): Promise<string> {
  let word = "";
  for (;;) {
    const char = String.fromCharCode(await reader.readUint8());
    if (char === "#") await reader.readLine();
    else if (!WHITESPACE(char)) word += char;
    if (word !== "" && (char === "#" || WHITESPACE(char))) return word;
  }
}

await runMain(async () => {
  await using reader = new StreamReader(process.stdin, { encoding: "latin1", endian: "big" });
  if (await reader.peekString(2) !== "P5") throw new Error("not a binary PGM image");
  const words = [];
  while (words.length < 4) words.push(await readWord(reader));
  const [width, height, white] = scan(words.join(" "), "P5 %u %u %u").getOr([0, 0, 0]);
  if (white < 1 || white > 65535) throw new Error(`bad header "${words.join(" ")}"`);

  printf("%d x %d, white is %d\n", width, height, white);
  const shades = " .:-=+*#%@";
  const row = array(white < 256 ? uint8 : uint16, width);
  for (let y = 0; y < height; y++) {
    const pixels = await reader.readValue(row);
    println(pixels.map((grey) => shades[Math.round(Math.min(grey / white, 1) * 9)]).join(""));
  }
});
