import type { StreamBackend } from "./backend.ts";

export interface MemoryBackend extends StreamBackend {
  /** A copy of all that it holds. */
  toBytes(): Uint8Array<ArrayBuffer>;
}

/** Smaller chunks are not worth an array each. */
const MIN_PART = 4096;

/** A back end that owns `bytes`, and grows as it is written. */
export function memoryBackend(bytes: Uint8Array, position: number): MemoryBackend {
  /** What it holds is `bytes[0..used]` and then `parts`, which come to `size`. */
  const parts: Uint8Array[] = [];
  let used = bytes.length;
  let size = used;

  function joined(capacity: number): Uint8Array<ArrayBuffer> {
    const all = new Uint8Array(capacity);
    all.set(bytes.subarray(0, used));
    parts.reduce((at, part) => (all.set(part, at), at + part.length), used);
    return all;
  }

  /** Brings all into `bytes`, with room up to `end`. */
  function gather(end: number): void {
    if (end > bytes.length) bytes = joined(Math.max(end, 2 * bytes.length));
    parts.length = 0;
    used = size = end;
  }

  return {
    position,
    toBytes: () => joined(size),
    read(buffer) {
      gather(size);
      const chunk = bytes.subarray(position, Math.min(position + buffer.length, size));
      buffer.set(chunk);
      position += chunk.length;
      return chunk.length;
    },
    write(chunk) {
      const end = position + chunk.length;
      // Fast path: a run of writes past the room at the end is moved once, and not at each doubling.
      if (position === size && end > bytes.length && chunk.length >= MIN_PART) {
        parts.push(chunk.slice());
        size = end;
      } else {
        gather(Math.max(size, end));
        bytes.set(chunk, position);
      }
      position = end;
      return chunk.length;
    },
    seek(offset, whence) {
      return position = offset + (whence === "start" ? 0 : whence === "end" ? size : position);
    },
  };
}
