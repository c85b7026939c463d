// The encodings in which each byte is a character.

import { createSinglebyteDecoder } from "@exodus/bytes/single-byte.js";
import { type Encoding, lookupEncoder } from "./_encoding.ts";

/** What the bytes from 0x80 on mean in the pages of DOS. */
const CP437 = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0";
const CP850 = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
  "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0";

/** EBCDIC for the US and Canada is Latin-1 in another order: these are its codes, byte by byte. */
const CP037 = "000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f" +
  "80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a" +
  "20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac" +
  "2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22" +
  "d8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4" +
  "b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7" +
  "7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff" +
  "5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f";

/** Each EBCDIC page by where it differs from that one: a byte in hexadecimal, and its character. */
const EBCDIC: Record<string, string | undefined> = {
  cp037: "",
  cp273: "43{ 4aÄ 4f! 59~ 5aÜ 5f^ 63[ 6aö 7c§ a1ß b0¢ b5@ ba¬ bb| bc‾ c0ä cc¦ d0ü dc} e0Ö ec\\ fc]",
  cp500: "4a[ 4f! 5a] 5f^ b0¢ ba¬ bb|",
  cp1047: "5f^ ad[ b0¬ baÝ bb¨ bd]",
  cp1140: "9f€",
};

/** Decodes with U+FFFD for a byte that has no character. */
type Decode = (bytes: Uint8Array) => string;

/** The most arguments in one call. */
const BLOCK = 4096;

function decodeBy(codeOf: (byte: number) => number): Decode {
  const table = Uint16Array.from({ length: 256 }, (_, byte) => codeOf(byte));
  return (bytes) => {
    let text = "";
    for (let start = 0; start < bytes.length; start += BLOCK) {
      const codes = new Array<number>(Math.min(BLOCK, bytes.length - start));
      for (let i = 0; i < codes.length; i++) codes[i] = table[bytes[start + i]];
      text += String.fromCharCode.apply(null, codes);
    }
    return text;
  };
}

function decoderFor(name: string): Decode | undefined {
  const changes = EBCDIC[name]?.split(" ");
  if (changes) {
    return decodeBy((byte) =>
      changes.find((change) => parseInt(change.slice(0, 2), 16) === byte)?.charCodeAt(2) ??
        parseInt(CP037.slice(2 * byte, 2 * byte + 2), 16)
    );
  }
  if (name === "cp437" || name === "cp850") {
    const upperHalf = name === "cp437" ? CP437 : CP850;
    return decodeBy((byte) => byte < 0x80 ? byte : upperHalf.charCodeAt(byte - 0x80));
  }
  if (name === "ascii") {
    const latin1 = createSinglebyteDecoder("iso-8859-1");
    return (bytes) => latin1(bytes).replace(/[\x80-\xff]/g, "\ufffd");
  }
  try {
    return createSinglebyteDecoder(name, true);
  } catch (error) {
    if ((error as Error).name === "RangeError") return undefined;
    throw error; // The library could not be loaded.
  }
}

/** A single-byte code page, or `undefined` if `name` is not the standard name of one. */
export function codePage(name: string): Encoding | undefined {
  const decodeLoosely = decoderFor(name);
  if (!decodeLoosely) return undefined;
  const chars = decodeLoosely(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return {
    name,
    unit: 1,
    extendsAscii: chars[0x41] === "A",
    lineFeed: chars.indexOf("\n"),
    nextLine: chars.includes("\x85") ? [chars.indexOf("\x85")] : undefined,
    decode(bytes, fatal) {
      const text = decodeLoosely(bytes);
      if (fatal && text.includes("\ufffd")) throw new TypeError(`The data is not valid ${name}`);
      return text;
    },
    charLength: () => 1,
    quickChar: (bytes, at) => chars[bytes[at]] === "\ufffd" ? undefined : chars[bytes[at]],
    encoder: lookupEncoder(1, () => {
      const bytes = new Map(Array.from(chars, (char, byte) => [char.charCodeAt(0), byte]));
      bytes.delete(0xfffd);
      // Python reads this byte as an overline, as Platen does. glibc and Java have a macron there.
      if (name === "cp273") bytes.set(0xaf, 0xbc);
      return (codePoint) => bytes.get(codePoint);
    }),
  };
}
