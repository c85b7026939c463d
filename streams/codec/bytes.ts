// Codecs for plain bytes.

import { checkBytes, outOfRange, show } from "../../_internal/check.ts";
import { hex } from "../encoding/_transcode.ts";
import { badData } from "../error.ts";
import {
  type AnyCodec,
  checkCodecLength,
  type Codec,
  type Filler,
  type VariableCodec,
} from "./codec.ts";
import { restCodec } from "./_rest.ts";
import { bytesIn, positionIn } from "./_view.ts";

/**
 * A codec for all the bytes left in the `within` or the stream. A read returns a copy.
 *
 * @example
 * ```ts
 * import { bytes, memoryStream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const stream = memoryStream("ABC");
 * assertEquals(stream.readValue(bytes(2)), Uint8Array.of(65, 66));
 * assertEquals(stream.readValue(bytes("rest")), Uint8Array.of(67));
 * ```
 */
export function bytes(length: "rest"): VariableCodec<Uint8Array<ArrayBuffer>, Uint8Array>;
/** A codec for `length` bytes. A read returns a copy. */
export function bytes(length: number | bigint): Codec<Uint8Array<ArrayBuffer>, Uint8Array>;
export function bytes(
  length: number | bigint | "rest",
): AnyCodec<Uint8Array<ArrayBuffer>, Uint8Array> {
  if (length === "rest") return restCodec(1, bytes, (sink, value) => sink.addBytes(value));
  const size = checkCodecLength("make a bytes codec", "size", length);
  return {
    size,
    read: (view, at) => bytesIn(view, at, size).slice(),
    write(view, at, value) {
      checkBytes("write bytes", "the value", value);
      if (value.length !== size) {
        throw outOfRange("write bytes", "their length", `${size}`, value.length);
      }
      bytesIn(view, at, size).set(value);
    },
  };
}

/**
 * A codec that skips `length` bytes, and writes zeros. It adds no property to a struct.
 *
 * @example
 * ```ts
 * import { memoryStream, padding, struct, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const entry = struct({ reserved: padding(2), kind: uint8 });
 * assertEquals(memoryStream("..A").readValue(entry), { kind: 65 });
 * ```
 */
export function padding(length: number | bigint): Filler {
  const size = checkCodecLength("make padding", "size", length);
  return { size, isFiller: true, read() {}, write: (view, at) => bytesIn(view, at, size).fill(0) };
}

function signatureOf(given: string | Uint8Array): Uint8Array {
  const action = "make a signature";
  if (typeof given !== "string") {
    checkBytes(action, "it", given);
    return new Uint8Array(given);
  }
  return Uint8Array.from(given, (char) => {
    if (char <= "\xff") return char.charCodeAt(0);
    throw outOfRange(action, "each character", "one byte, up to \\xff", char);
  });
}

/** The bytes as text if they are printable ASCII, and otherwise in hexadecimal. */
function showBytes(bytes: Uint8Array): string {
  const start = Array.from(bytes.subarray(0, 16));
  const rest = bytes.length > start.length ? "…" : "";
  return start.every((byte) => byte >= 0x20 && byte < 0x7f)
    ? show(String.fromCharCode(...start) + rest)
    : start.map((byte) => hex(byte)).join(" ") + rest;
}

/**
 * A codec for a required signature. In a string, each character is one byte, as in `"\x89PNG"`. It
 * adds no property to a struct.
 *
 * @throws {StreamError} "mismatch", from a read that finds other bytes.
 *
 * @example
 * ```ts
 * import { magic, memoryStream, struct, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const header = struct({ signature: magic("GIF"), version: uint8 });
 * assertEquals(memoryStream("GIF8").readValue(header), { version: 0x38 });
 * ```
 */
export function magic(signature: string | Uint8Array): Filler {
  const wanted = signatureOf(signature);
  const size = wanted.length;
  return {
    size,
    isFiller: true,
    read(view, at) {
      for (let i = 0; i < size; i++) {
        if (view.getUint8(at + i) === wanted[i]) continue;
        const reason = `expected ${showBytes(wanted)}, but found ${
          showBytes(bytesIn(view, at, size))
        }`;
        throw badData("mismatch", "the signature", positionIn(view, at), reason);
      }
    },
    write: (view, at) => bytesIn(view, at, size).set(wanted),
  };
}
