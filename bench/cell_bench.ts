import { displayWidth, fixedNumber, fixedTime } from "@platen/kit/fixfmt";
import { formatLocale } from "npm:d3-format@3.1.3";
import fastStringWidth from "npm:fast-string-width@3.0.2";
import stringWidth from "npm:string-width@9.0.0";
import { amount, compare, compareText, mixedWord, random, times, word } from "./_harness.ts";

const number = fixedNumber({ size: 8, precision: 2 });
const d3 = formatLocale({ minus: "-" }).format("12.2f");
compareText("fixedNumber", times(10_000, amount), {
  platen: (value) => number(value),
  "toFixed + padStart": (value) => value.toFixed(2).padStart(12),
  "d3-format": (value) => d3(value),
});

const time = fixedTime({ precision: 3 });
compareText("fixedTime", times(10_000, () => new Date(Math.floor(random() * 2e12))), {
  platen: (date) => time(date),
  toISOString: (date) => date.toISOString(),
});

for (const [kind, make] of [["ASCII", word], ["mixed", mixedWord]] as const) {
  const texts = times(2000, () => times(1 + random() * 6, make).join(" "));
  await compare(`displayWidth, ${kind}`, {
    platen: () => texts.map((text) => displayWidth(text)),
    "fast-string-width": () => texts.map((text) => fastStringWidth(text)),
    "string-width": () => texts.map((text) => stringWidth(text)),
  });
}
