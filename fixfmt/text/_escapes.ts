// Terminal escapes and control characters: which pass, which are replaced, and how a style ends.

const COLOUR = String.raw`\x1b\[([\d;:]*)m`;
const LINK = String.raw`\x1b\]8;[^;\0-\x1f\x7f-\x9f]*;([^\0-\x1f\x7f-\x9f]*)(?:\x07|\x1b\\)`;

/** Controls, line separators, lone surrogates, and the marks that reorder the rest of a line. */
export const UNSAFE: RegExp = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/u;

const STYLES = /* @__PURE__ */ new RegExp(`${COLOUR}|${LINK}`, "g");
const STYLE_HERE = /* @__PURE__ */ new RegExp(STYLES.source, "y");
const ALL_UNSAFE = /* @__PURE__ */ new RegExp(UNSAFE.source, "gu");
const STYLE_OR_UNSAFE = /* @__PURE__ */ new RegExp(`${STYLES.source}|${UNSAFE.source}`, "gu");

/** The index after the colour or link escape at `index`, or `index` if there is none. */
export function styleEnd(text: string, index: number): number {
  // Fast path: a colour made of digits and semicolons.
  if (text.charCodeAt(index + 1) === 0x5b) {
    let at = index + 2;
    while (at < text.length && text.charCodeAt(at) >= 0x30 && text.charCodeAt(at) <= 0x3b) at++;
    if (text.charCodeAt(at) === 0x6d) return at + 1;
  }
  STYLE_HERE.lastIndex = index;
  return STYLE_HERE.test(text) ? STYLE_HERE.lastIndex : index;
}

/** Replaces each colour and link escape. */
export function replaceStyles(text: string, replace: (escape: string) => string): string {
  return text.replace(STYLES, replace);
}

/** Only the colour and link escapes of `text`. */
export function onlyStyles(text: string): string {
  return text.match(STYLES)?.join("") ?? "";
}

function standIn(char: string): string {
  const code = char.charCodeAt(0);
  if (code < 0x20) return String.fromCharCode(0x2400 + code);
  return code === 0x7f ? "␡" : code === 0x2028 || code === 0x2029 ? "␤" : "\ufffd";
}

/** Gives each unsafe character a visible stand-in. With `ansi`, colours and links pass. */
export function makeSafe(text: string, ansi: boolean): string {
  if (!ansi) return text.replace(ALL_UNSAFE, standIn);
  return text.replace(STYLE_OR_UNSAFE, (match) => match.length > 1 ? match : standIn(match));
}

/** The SGR code that turns `code` off, or 0 if only a full reset is known to. */
function offCode(code: number): number {
  if ((code >= 30 && code <= 38) || (code >= 90 && code <= 97)) return 39;
  if ((code >= 40 && code <= 48) || (code >= 100 && code <= 107)) return 49;
  if (code === 1) return 22;
  if (code === 6) return 25;
  if (code < 10) return code + 20;
  return code === 53 ? 55 : code === 58 ? 59 : 0;
}

const OFF_CODES: readonly number[] = [22, 23, 24, 25, 27, 28, 29, 39, 49, 55, 59];

/** Updates `open`, the set of off codes that are still owed, with one SGR escape. */
function applyColour(open: Set<number>, parameters: string): void {
  const codes = parameters.split(";");
  for (let i = 0; i < codes.length; i++) {
    const code = Number.parseInt(codes[i] || "0");
    if (code === 0) open.clear();
    else if (OFF_CODES.includes(code)) open.delete(code);
    else open.add(offCode(code));
    // An indexed colour has two more parameters, and an RGB one four.
    if (/^[345]8$/.test(codes[i])) i += codes[i + 1] === "5" ? 2 : 4;
  }
}

/** Appends the escapes that end any colour or link that `text` leaves open. */
export function closeStyles(text: string): string {
  if (!text.includes("\x1b")) return text;
  const open = new Set<number>();
  let linkEnd = "";
  for (const [escape, parameters, url] of text.matchAll(STYLES)) {
    if (parameters !== undefined) applyColour(open, parameters);
    else linkEnd = url === "" ? "" : escape.endsWith("\x07") ? "\x1b]8;;\x07" : "\x1b]8;;\x1b\\";
  }
  return text + linkEnd + (open.size > 0 ? "\x1b[0m" : "");
}
