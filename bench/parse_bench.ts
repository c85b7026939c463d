import { parseFloat } from "@platen/kit/parse";
import { amount, compare, random, times } from "./_harness.ts";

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
