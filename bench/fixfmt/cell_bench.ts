import {
  displayWidth,
  elide,
  fixedBar,
  fixedNumber,
  fixedString,
  fixedTime,
  pad,
} from "@platen/kit/fixfmt";
import { formatLocale } from "npm:d3-format@3.1.3";
import fastStringWidth from "npm:fast-string-width@3.0.2";
import stringWidth from "npm:string-width@9.0.0";
import { amount, compare, compareText, mixedWord, random, times, word } from "../_harness.ts";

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

// The plain ways are right only for ASCII, so they get nothing else.
const phrases = times(10_000, () => times(1 + random() * 3, word).join(" "));
const shorten = (text: string): string => text.length > 16 ? text.slice(0, 15) + "…" : text;

compareText("pad", phrases, {
  platen: (text) => pad(text, 24),
  padEnd: (text) => text.padEnd(24),
});

compareText("elide", phrases, { platen: (text) => elide(text, 16), slice: shorten });

const name = fixedString({ size: 16 });
compareText("fixedString", phrases, {
  platen: (text) => name(text),
  "slice + padEnd": (text) => shorten(text).padEnd(16),
});

const bar = fixedBar({ size: 20, max: 1 });
compareText("fixedBar", times(10_000, random), {
  platen: (value) => bar(value),
  "repeat + padEnd"(value) {
    const eighths = Math.round(value * 20 * 8);
    return ("█".repeat(eighths >> 3) + (eighths & 7 ? " ▏▎▍▌▋▊▉"[eighths & 7] : "")).padEnd(20);
  },
});
