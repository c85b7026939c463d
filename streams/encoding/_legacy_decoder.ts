// The WHATWG decoders and labels. In a browser these are the native ones. Elsewhere the library
// replaces them, since Node's have wrong tables.

import { normalizeEncoding, TextDecoder } from "@exodus/bytes/encoding-browser.js";
import { textCodecs } from "../../_internal/host.ts";
import type { Decoder } from "./_encoding.ts";

export function legacyDecoder(name: string, fatal: boolean): Decoder {
  // Under Jest's jsdom the library takes itself to be in a browser, and finds no decoder.
  return new (TextDecoder ?? textCodecs().TextDecoder)(name, { fatal });
}

/** The standard name for `label`, or `null`. */
export function whatwgName(label: string): string | null {
  try {
    return normalizeEncoding(label) ?? legacyDecoder(label, false).encoding;
  } catch (error) {
    // A `RangeError` is about the label. Any other says that the library could not be loaded.
    if ((error as Error).name === "RangeError") return null;
    throw error;
  }
}
