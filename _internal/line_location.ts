// How a parser asks a source of lines where its last line came from, to name it in an error.

/**
 * Where a line is in the input.
 *
 * @internal
 */
export interface LineLocation {
  /** The file, as its path was given. */
  readonly path?: string | URL;
  /** The number of the line in that file, from 1. A shard of a file does not know it. */
  readonly line?: number;
  /** The byte offset of the line in that file. It is given only when `line` is not known. */
  readonly position?: number;
}

/**
 * The key of the method of {@linkcode LocatedLines}.
 *
 * @internal
 */
export const LOCATE_LINE: unique symbol = /* @__PURE__ */ Symbol("locate line");

/**
 * A source of lines that may know their locations.
 *
 * @internal
 */
export interface LocatedLines {
  /** The location of the line that the source gave last. */
  [LOCATE_LINE]?(): LineLocation;
}

/** `path` for a message. */
export function describePath(path: string | URL): string {
  return path === "-" ? "standard input" : JSON.stringify(path);
}

/** `location` for a message, such as `line 3 of "a.log"`. */
export function describeLocation({ path, line, position }: LineLocation): string {
  const place = line === undefined ? `the line at byte ${position}` : `line ${line}`;
  if (path === undefined) return place;
  return `${place} of ${describePath(path)}`;
}
