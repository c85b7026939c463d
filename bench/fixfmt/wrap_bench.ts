import { wrap } from "@platen/kit/fixfmt";
import { wrapAnsi } from "npm:fast-wrap-ansi@0.2.4";
import { compareText, pick, random, times, word } from "../_harness.ts";

// The peer breaks CJK text only at spaces, so the texts have none.
const WORDS = {
  ASCII: word,
  accents: () => word() + pick(["", "", "é", "ü", "ñ"]),
  colours: () => random() < 0.2 ? `\x1b[3${pick([1, 2, 4])}m${word()}\x1b[39m` : word(),
};

for (const [kind, make] of Object.entries(WORDS)) {
  compareText(`wrap, ${kind}`, times(500, () => times(5 + random() * 60, make).join(" ")), {
    platen: (text) => wrap(text, 40).join("\n"),
    "fast-wrap-ansi": (text) => wrapAnsi(text, 40, { hard: true }),
  });
}
