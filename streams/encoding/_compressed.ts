// Compressed files, which are often taken for text by mistake.

/** How each format starts, with one character for each byte. */
const SIGNATURES: [format: string, start: string][] = [
  ["gzip", "\x1f\x8b"],
  ["zstd", "(\xb5/\xfd"],
  ["xz", "\xfd7zXZ\0"],
  ["bzip2", "BZh"],
  ["zip", "PK\x03\x04"],
];

/** What to do about a stream that starts with `head`, if it is compressed. */
export function adviceOnCompressed(head: readonly number[]): string | undefined {
  const text = String.fromCharCode(...head);
  const [format] = SIGNATURES.find(([, start]) => text.startsWith(start)) ?? [];
  // Ordinary text may start with those three letters, but goes on in another way.
  if (!format || (format === "bzip2" && !text.endsWith("1AY&SY"))) return undefined;
  const remedy = format === "gzip"
    ? "read it with inputLines, or with a StreamReader and `decompress: true`"
    : "unpack it first";
  return `the data is ${format}, so ${remedy}`;
}
