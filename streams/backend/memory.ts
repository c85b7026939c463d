import type { StreamBackend } from "./backend.ts";

export interface MemoryBackend extends StreamBackend {
  /** A copy of all that it holds. */
  toBytes(): Uint8Array<ArrayBuffer>;
}

/** A back end that owns `bytes`, and grows as it is written. */
export function memoryBackend(bytes: Uint8Array, position: number): MemoryBackend {
  let size = bytes.length;
  return {
    position,
    toBytes: () => bytes.slice(0, size),
    read(buffer) {
      const chunk = bytes.subarray(position, Math.min(position + buffer.length, size));
      buffer.set(chunk);
      position += chunk.length;
      return chunk.length;
    },
    write(chunk) {
      const end = position + chunk.length;
      if (end > bytes.length) {
        const larger = new Uint8Array(Math.max(end, 2 * bytes.length));
        larger.set(bytes);
        bytes = larger;
      }
      bytes.set(chunk, position);
      position = end;
      size = Math.max(size, end);
      return chunk.length;
    },
    seek(offset, whence) {
      return position = offset + (whence === "start" ? 0 : whence === "end" ? size : position);
    },
  };
}
