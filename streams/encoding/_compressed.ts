// Compressed files, which are often read as text by mistake.

/** How each format starts, with one character for each byte. */
const SIGNATURES: [format: string, start: string][] = [
  ["gzip", "\x1f\x8b"],
  ["compress (.Z)", "\x1f\x9d"],
  ["zstd", "(\xb5/\xfd"],
  ["xz", "\xfd7zXZ\0"],
  ["bzip2", "BZh"],
  ["lz4", '\x04"M\x18'],
  ["7z", "7z\xbc\xaf'\x1c"],
  ["zip", "PK\x03\x04"],
];

/** The compressed format of a stream whose first bytes are `head`, if it has one. */
export function compressedFormat(head: readonly number[]): string | undefined {
  const text = String.fromCharCode(...head);
  const [format] = SIGNATURES.find(([, start]) => text.startsWith(start)) ?? [];
  // Ordinary text may start with "BZh" too, so bzip2 also needs the signature of its first block.
  return format === "bzip2" && !text.endsWith("1AY&SY") ? undefined : format;
}

/**
 * What to do about a stream that starts with `head`, if it is compressed. If the stream
 * `decompresses`, then gzip in `head` was inside other gzip.
 */
export function adviceOnCompressed(
  head: readonly number[],
  decompresses = false,
): string | undefined {
  const format = compressedFormat(head);
  if (format !== "gzip") return format && `the data is ${format}, so unpack it first`;
  return decompresses
    ? "the data is gzip inside gzip, so unpack it once first"
    : "the data is gzip, so set `decompress: true`, which inputLines and StreamReader have";
}
