// The colours and the link that a text leaves open, so that they can be ended and taken up again.

import { styleEnd } from "./_escapes.ts";

const OFF_CODES: readonly number[] = [22, 23, 24, 25, 27, 28, 29, 39, 49, 55, 59];
const UNKNOWN = 108;
/** The slots that show on a space: lines under, through and over it, inverse, and a background. */
const PAINTS_SPACE: readonly number[] = [4, 21, 9, 53, 7, 48];

/** The SGR code that turns `code` off, or 0 if only a full reset is known to. */
function offCode(code: number): number {
  if ((code >= 30 && code <= 38) || (code >= 90 && code <= 97)) return 39;
  if ((code >= 40 && code <= 48) || (code >= 100 && code <= 107)) return 49;
  if (code === 1) return 22;
  if (code === 6) return 25;
  if (code < 10) return code + 20;
  return code === 53 ? 55 : code === 58 ? 59 : 0;
}

/**
 * A key that is shared by codes that replace one another. There are few keys, so memory is bounded.
 */
function slotOf(code: number): number {
  const off = offCode(code);
  return off === 39 || off === 49 ? off - 1 : code < UNKNOWN ? code : UNKNOWN;
}

/** What the escapes so far have left open. */
export class OpenStyles {
  /** The parameters that are in force, by slot, oldest first. */
  #colours = new Map<number, string>();
  /** The escape that opened the link, if one is open. */
  #link = "";

  /** Updates the open styles with the escapes in `text`. */
  apply(text: string): void {
    for (let at = text.indexOf("\x1b"); at >= 0; at = text.indexOf("\x1b", at + 1)) {
      const escape = text.slice(at, styleEnd(text, at));
      if (escape[1] === "[") this.#applyColour(escape.slice(2, -1).split(";"));
      else if (escape !== "") {
        const url = escape.slice(escape.indexOf(";", 4) + 1);
        this.#link = url === "\x07" || url === "\x1b\\" ? "" : escape;
      }
    }
  }

  #applyColour(codes: readonly string[]): void {
    const colours = this.#colours;
    for (let i = 0; i < codes.length; i++) {
      let parameters = codes[i];
      const code = Number.parseInt(parameters || "0");
      if (code === 0) colours.clear();
      else if (OFF_CODES.includes(code)) {
        for (const slot of colours.keys()) if (offCode(slot) === code) colours.delete(slot);
      } else {
        if (parameters === "38" || parameters === "48" || parameters === "58") {
          // An indexed colour has two more parameters, and an RGB one four.
          const more = codes[i + 1] === "5" ? 2 : 4;
          parameters = codes.slice(i, i + more + 1).join(";");
          i += more;
        }
        colours.delete(slotOf(code));
        colours.set(slotOf(code), parameters);
      }
    }
  }

  /** Whether a space of `text` would show, from `start` on, where it has only spaces and escapes. */
  paintsSpace(text: string, start: number): boolean {
    const styles = new OpenStyles();
    styles.#colours = new Map(this.#colours);
    let applied = 0;
    for (let at = start; at < text.length; at = text[at] === " " ? at + 1 : styleEnd(text, at)) {
      if (text[at] !== " ") continue;
      styles.apply(text.slice(applied, at));
      applied = at;
      if (PAINTS_SPACE.some((slot) => styles.#colours.has(slot))) return true;
    }
    return false;
  }

  /** The escapes that open all these styles again. */
  opening(): string {
    let escapes = "";
    for (const parameters of this.#colours.values()) escapes += `\x1b[${parameters}m`;
    return escapes + this.#link;
  }

  /** The escapes that close all these styles. */
  closing(): string {
    const linkEnd = this.#link && (this.#link.endsWith("\x07") ? "\x1b]8;;\x07" : "\x1b]8;;\x1b\\");
    return this.#colours.size > 0 ? linkEnd + "\x1b[0m" : linkEnd;
  }
}

/** Appends the escapes that end any colour or link that `text` leaves open. */
export function closeStyles(text: string): string {
  if (!text.includes("\x1b")) return text;
  const styles = new OpenStyles();
  styles.apply(text);
  return text + styles.closing();
}
