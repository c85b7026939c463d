// What a stream needs to know about an encoding.

export interface Encoding {
  readonly name: string;
  /** The bytes in a code unit, and so in a line feed. */
  readonly unit: 1 | 2 | 4;
  readonly bigEndian?: boolean;
  /** Whether a byte below 0x80 at the start of a character is that character of ASCII. */
  readonly extendsAscii: boolean;
  /** The code unit of a line feed, if it is not 0x0A. */
  readonly lineFeed?: number;
  /** The code units of U+0085, if it can end a line. */
  readonly nextLine?: readonly number[];
  /** The byte-order mark, in a Unicode encoding. */
  readonly mark?: readonly number[];
  /** Decodes `bytes` alone. Bad data throws if `fatal`, and otherwise becomes U+FFFD. */
  decode(bytes: Uint8Array, fatal: boolean): string;
  /**
   * The bytes in the character at `at`, or in the bad sequence that one U+FFFD replaces; 0 if the
   * bytes before `end` do not settle that. Absent where the meaning of a byte depends on an escape.
   */
  charLength?(bytes: Uint8Array, at: number, end: number): number;
  /** The character that `charLength` has measured, if it can be had with no call of `decode`. */
  quickChar?(bytes: Uint8Array, at: number, length: number): string | undefined;
  /** Present where `charLength` is absent: the index of the byte at which decoding fails. */
  findBadByte?(bytes: Uint8Array): number;
  /** Absent in an encoding that can only be read. */
  readonly encoder?: Encoder;
}

export interface Encoder {
  /** What is written for a character that the encoding lacks. */
  readonly replacement: string;
  /** The most bytes that one index of a string can take. */
  readonly maxBytes: number;
  /** Encodes `text`, for which `target` has room, up to the first character that it lacks. */
  encodeInto(text: string, target: Uint8Array): { read: number; written: number };
}

/** The code unit at `at`. */
export function unitAt({ unit, bigEndian }: Encoding, bytes: Uint8Array, at: number): number {
  if (unit === 1) return bytes[at];
  let value = 0;
  for (let i = 0; i < unit; i++) {
    value = value * 256 + bytes[bigEndian ? at + i : at + unit - 1 - i];
  }
  return value;
}

export type Decoder = InstanceType<typeof TextDecoder>;

/** Decodes with a `TextDecoder`, made when first needed. */
export function decodeWith(make: (fatal: boolean) => Decoder): Encoding["decode"] {
  let decoder: Decoder | undefined;
  return (bytes, fatal) => {
    const text = (decoder ??= make(false)).decode(bytes);
    if (!text.includes("\ufffd")) return text;
    // In Chromium, bad data leaves a state behind that changes how the next call reads.
    decoder = undefined;
    // A fatal decoder is several times slower, so it is only asked whether a U+FFFD is the data's own.
    if (fatal) make(true).decode(bytes);
    return text;
  };
}

/**
 * An encoder that looks each character up. `makeLookup` is called at the first write, and its
 * function gives the bytes of a code point as one big-endian number, or `undefined`.
 */
export function lookupEncoder(
  maxBytes: number,
  makeLookup: () => (codePoint: number) => number | undefined,
): Encoder {
  let lookUp: ReturnType<typeof makeLookup> | undefined;
  return {
    replacement: "?",
    maxBytes,
    encodeInto(text, target) {
      lookUp ??= makeLookup();
      let read = 0;
      let written = 0;
      while (read < text.length) {
        const codePoint = text.codePointAt(read)!;
        const code = lookUp(codePoint);
        if (code === undefined) break;
        if (code > 0xffffff) target[written++] = code >>> 24;
        if (code > 0xffff) target[written++] = code >>> 16;
        if (code > 0xff) target[written++] = code >>> 8;
        target[written++] = code;
        read += codePoint > 0xffff ? 2 : 1;
      }
      return { read, written };
    },
  };
}
