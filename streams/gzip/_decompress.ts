import type { ChunkSource } from "../backend/source.ts";
import { ignore } from "../backend/_waiting.ts";
import { reasonOf } from "../error.ts";
import { damaged, PushbackChunks } from "./_pushback_chunks.ts";
import { startsAsGzip, unzipMembers } from "./_members.ts";
import { hostZlib } from "./_zlib.ts";

/** In a browser. It takes one member, and gives its output for a whole chunk at once. */
async function* unzipByWeb(input: PushbackChunks): AsyncGenerator<Uint8Array, void, undefined> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let sourceFailure: { error: unknown } | undefined;
  async function feed(): Promise<void> {
    for (let chunk; (chunk = await input.take());) {
      // A small piece cannot grow into much.
      input.putBack(chunk.subarray(2 ** 14));
      if (await writer.write(chunk.slice(0, 2 ** 14)).catch(() => true)) return;
    }
    await writer.close().catch(ignore);
  }
  feed().catch((error) => writer.abort((sourceFailure = { error }).error).catch(ignore));
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } catch (cause) {
    if (sourceFailure) throw sourceFailure.error;
    throw damaged(`the browser says "${reasonOf(cause)}"`, cause);
  } finally {
    reader.cancel().catch(ignore);
  }
}

async function* unzipIfGzip(input: PushbackChunks): AsyncGenerator<Uint8Array, void, undefined> {
  if (await startsAsGzip(input)) {
    const zlib = hostZlib();
    yield* zlib ? unzipMembers(zlib, input) : unzipByWeb(input);
  } else for (let chunk; (chunk = await input.take());) yield chunk;
}

/** `source`, unzipped if it starts as gzip does. */
export function decompressed(source: ChunkSource): ChunkSource {
  const input = new PushbackChunks(source);
  const output = unzipIfGzip(input);
  return {
    read: () => output.next(),
    release(_, reason) {
      output.return().catch(ignore); // This waits behind a read of a silent source.
      return source.release(input.hasEnded, reason);
    },
  };
}
