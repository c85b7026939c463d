// `packed` and a `customCodec`, beside the loops that a user would otherwise write.

import { array, customCodec, decodeValue, encodeValue, packed, uint8 } from "@platen/kit/streams";
import { amount, compare, random, times } from "../_harness.ts";

const COUNT = 100_000;
const BY_HAND = "a hand-written loop";

const amounts = times(COUNT, () => Math.round(amount() * 100) / 100 || 0);
const amountsCodec = array(packed(9, { precision: 2 }), COUNT);
const amountBytes = encodeValue(amountsCodec, amounts);

await compare("read packed decimals", {
  platen: () => decodeValue(amountsCodec, amountBytes),
  [BY_HAND]() {
    const values = [];
    for (let at = 0; at < amountBytes.length; at += 5) {
      let cents = 0;
      for (let i = 0; i < 9; i++) {
        const byte = amountBytes[at + (i >> 1)];
        const digit = i & 1 ? byte & 15 : byte >> 4;
        if (digit > 9) throw new Error("bad digit");
        cents = cents * 10 + digit;
      }
      const sign = amountBytes[at + 4] & 15;
      if (sign < 10) throw new Error("bad sign");
      values.push((sign === 0xd || sign === 0xb ? -cents : cents) / 100);
    }
    return values;
  },
});

await compare("write packed decimals", {
  platen: () => encodeValue(amountsCodec, amounts),
  [BY_HAND]() {
    const bytes = new Uint8Array(5 * COUNT);
    for (let index = 0; index < COUNT; index++) {
      let cents = Math.round(Math.abs(amounts[index]) * 100);
      if (cents > 999_999_999) throw new Error("too large");
      bytes[5 * index + 4] = amounts[index] < 0 ? 0xd : 0xc;
      for (let i = 8; i >= 0; i--, cents = Math.floor(cents / 10)) {
        bytes[5 * index + (i >> 1)] |= i & 1 ? cents % 10 : (cents % 10) << 4;
      }
    }
    return bytes;
  },
});

const customVarint = customCodec({
  *read(source) {
    for (let value = 0, unit = 1;; unit *= 128) {
      const byte = yield* source.read(uint8);
      value += (byte & 127) * unit;
      if (byte < 128) return value;
    }
  },
  write(sink, value) {
    for (; value > 127; value >>>= 7) sink.write(uint8, value & 127 | 128);
    sink.write(uint8, value);
  },
});
const countsCodec = array(customVarint, COUNT);
const countBytes = encodeValue(countsCodec, times(COUNT, () => Math.floor(2 ** (28 * random()))));

await compare("read varints with a customCodec", {
  platen: () => decodeValue(countsCodec, countBytes),
  [BY_HAND]() {
    const values = [];
    for (let at = 0; at < countBytes.length;) {
      let value = 0;
      for (let unit = 1, byte = 128; byte > 127; unit *= 128) {
        if (at === countBytes.length) throw new Error("cut short");
        byte = countBytes[at++];
        value += (byte & 127) * unit;
      }
      values.push(value);
    }
    return values;
  },
});
