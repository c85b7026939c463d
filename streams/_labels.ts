// From the name that a user gives to an encoding.

import { cached } from "../_internal/cache.ts";
import { outOfRange } from "../_internal/check.ts";
import type { Encoding } from "./_encoding.ts";
import { codePage, multiByte } from "./_legacy.ts";
import { UNICODE_ENCODINGS } from "./_unicode.ts";

/** The WHATWG name for `label`, if the host knows it. */
function hostName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function standardName(label: string): string | undefined {
  const utf = /^utf[-_]?(8|16|32)(?:[-_]?([lb]e))?$/.exec(label);
  if (utf) return `utf-${utf[1]}${utf[2] ?? (utf[1] === "8" ? "" : "le")}`;
  // WHATWG reads all of these as windows-1252, and so accepts bytes that they do not have.
  if (/^(?:(?:us-)?ascii|ansi_x3\.4-1968)$/.test(label)) return "ascii";
  const name = hostName(label.replace(/^latin-/, "latin").replace(/^cp874$/, "windows-874"));
  return name === "windows-1252" && !label.includes("1252") ? "iso-8859-1" : name;
}

/** @throws {RangeError} If no encoding has that name. */
export const findEncoding: (label: string) => Encoding = /* @__PURE__ */ cached((given) => {
  const label = given.trim().toLowerCase();
  const name = standardName(label);
  const encoding = UNICODE_ENCODINGS.find((unicode) => unicode.name === name) ??
    codePage(name ?? label) ?? (name === undefined ? undefined : multiByte(name));
  if (encoding) return encoding;
  throw outOfRange("open a stream", "encoding", "the name of a known encoding", given);
});
