// What a stream needs to know about an encoding.

export interface Encoding {
  readonly name: string;
  /** The bytes in a code unit, and so in a line feed. */
  readonly unit: 1 | 2 | 4;
  readonly bigEndian?: boolean;
  /** The byte-order mark, in a Unicode encoding. */
  readonly mark?: readonly number[];
  /** Decodes `bytes` alone. Bad data throws if `fatal`, and otherwise becomes U+FFFD. */
  decode(bytes: Uint8Array, fatal: boolean): string;
  /**
   * The bytes in the character at `at`, or in the bad sequence that one U+FFFD replaces; 0 if the
   * bytes before `end` do not settle that. Absent where the meaning of a byte depends on an escape.
   */
  charLength?(bytes: Uint8Array, at: number, end: number): number;
  /** Present where `charLength` is absent: the index of the byte at which decoding fails. */
  findBadByte?(bytes: Uint8Array): number;
  /** Absent in an encoding that can only be read. */
  readonly encoder?: Encoder;
}

export interface Encoder {
  /** Matches, globally, each character that the encoding lacks. */
  readonly lacks: RegExp;
  readonly replacement: string;
  /** The most bytes that one index of a string can take. */
  readonly maxBytes: number;
  /** Encodes all of `text`, for which `target` has room, and returns the bytes written. */
  encodeInto(text: string, target: Uint8Array): number;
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

/** Decodes with a `TextDecoder`, made when first needed. */
export function decodeWith(Decoder: typeof TextDecoder, name: string): Encoding["decode"] {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  return (bytes, fatal) => {
    const text = (decoder ??= new Decoder(name, { ignoreBOM: true })).decode(bytes);
    // A fatal decoder is several times slower, so it is only asked whether a U+FFFD is the data's own.
    if (fatal && text.includes("\ufffd")) new Decoder(name, { fatal }).decode(bytes);
    return text;
  };
}
