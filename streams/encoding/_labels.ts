// From the name that a user gives to an encoding.

import { cached } from "../../_internal/cache.ts";
import { checkType, outOfRange } from "../../_internal/check.ts";
import { codePage } from "./_code_pages.ts";
import type { Encoding } from "./_encoding.ts";
import { whatwgName } from "./_legacy_decoder.ts";
import { multiByte } from "./_multi_byte.ts";
import { UNICODE_ENCODINGS } from "./_unicode.ts";

/** Names from Windows and Python that WHATWG lacks. */
const ALIASES: Record<string, string | undefined> = {
  cp874: "windows-874",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  latin9: "iso-8859-15",
};

function standardName(label: string): string | undefined {
  const utf = /^utf[-_]?(8|16|32)(?:[-_]?([lb]e))?$/.exec(label);
  if (utf) return `utf-${utf[1]}${utf[2] ?? (utf[1] === "8" ? "" : "le")}`;
  const ibm = /^(?:cp|ibm)[-_]?0*(37|273|437|500|850|1047|1140)$/.exec(label);
  if (ibm) return `cp${ibm[1].padStart(3, "0")}`;
  if (Object.hasOwn(ALIASES, label)) return ALIASES[label];
  // WHATWG reads ASCII and three parts of ISO 8859 as Windows pages, which have more characters.
  if (/^(?:(?:us-)?ascii|ansi_x3\.4-1968)$/.test(label)) return "ascii";
  const name = whatwgName(label);
  if (name === "windows-1252" && !label.includes("1252")) return "iso-8859-1";
  if (name === "windows-1254" && !label.includes("1254")) return "iso-8859-9";
  if (name === "windows-874" && label.includes("8859")) return "iso-8859-11";
  return name === null || name === "replacement" ? undefined : name;
}

const lookUp: (label: string) => Encoding | undefined = /* @__PURE__ */ cached((label) => {
  const name = standardName(label.trim().toLowerCase().replace(/^latin-/, "latin"));
  if (name === undefined) return undefined;
  return UNICODE_ENCODINGS.find((unicode) => unicode.name === name) ?? codePage(name) ??
    multiByte(name);
});

/** @throws {RangeError} If no encoding has that name. */
export function findEncoding(action: string, label: string): Encoding {
  checkType(action, "encoding", label, "string");
  const encoding = lookUp(label);
  if (encoding) return encoding;
  throw outOfRange(action, "encoding", "the name of a known encoding", label);
}
