import { charSet, parseFloat, parseWhile, Scanner, skipWhitespace } from "@platen/kit/parse";
import { amount, compare, random, times, word } from "../_harness.ts";

const text = times(100_000, () => amount().toFixed(1 + random() * 5)).join(",");

await compare("parseFloat", {
  platen() {
    let sum = 0;
    for (let at = 0; at < text.length;) {
      const number = parseFloat(text, at);
      sum += number.get();
      at += number.length + 1;
    }
    return sum;
  },
  "Number(text.slice(…))"() {
    let sum = 0;
    for (let at = 0; at < text.length;) {
      const comma = text.indexOf(",", at);
      const end = comma < 0 ? text.length : comma;
      sum += Number(text.slice(at, end));
      at = end + 1;
    }
    return sum;
  },
});

const settings = times(20_000, () => `${word()} = ${Math.floor(amount())};`).join("\n");
const [NAME, SPACE, INTEGER] = [/[a-z_]\w*/iy, /\s*/y, /[-+]?\d+/y];

/** The plain way to read a token in place. */
function matchAt(token: RegExp, text: string, at: number): string {
  token.lastIndex = at;
  return token.exec(text)![0];
}

await compare("Scanner", {
  platen() {
    let sum = 0;
    for (const scanner = new Scanner(settings); !scanner.atEnd(); scanner.skipWhitespace()) {
      sum += scanner.ident().get().length;
      scanner.skipWhitespace();
      scanner.expect("=");
      scanner.skipWhitespace();
      sum += scanner.int().get();
      scanner.expect(";");
    }
    return sum;
  },
  "sticky RegExps"() {
    let sum = 0;
    for (let at = 0; at < settings.length; at += matchAt(SPACE, settings, at).length) {
      const name = matchAt(NAME, settings, at);
      at += name.length;
      at += matchAt(SPACE, settings, at).length;
      if (settings[at++] !== "=") throw new SyntaxError();
      at += matchAt(SPACE, settings, at).length;
      const digits = matchAt(INTEGER, settings, at);
      at += digits.length;
      if (settings[at++] !== ";") throw new SyntaxError();
      sum += name.length + Number(digits);
    }
    return sum;
  },
});

const prose = times(100_000, word).join(" ");
const [LOWER_CASE, WORD] = [charSet("a-z"), /[a-z]+/y];

await compare("parseWhile", {
  platen() {
    let sum = 0;
    for (let at = 0; at < prose.length; at += skipWhitespace(prose, at)) {
      const word = parseWhile(prose, LOWER_CASE, at).get();
      sum += word.charCodeAt(1);
      at += word.length;
    }
    return sum;
  },
  "sticky RegExps"() {
    let sum = 0;
    for (let at = 0; at < prose.length; at += matchAt(SPACE, prose, at).length) {
      const word = matchAt(WORD, prose, at);
      sum += word.charCodeAt(1);
      at += word.length;
    }
    return sum;
  },
});
