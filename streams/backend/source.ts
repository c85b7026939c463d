// What a `StreamReader` reads from, behind one interface.

import { wrongType } from "../../_internal/check.ts";
import { hasMethods } from "./_has_methods.ts";
import { afterWriter } from "./_shared_socket.ts";

/** A web `ReadableStream` of bytes, whether its type comes from the DOM, from Node or from Deno. */
export interface WebSource {
  /** Locks the stream. */
  getReader(): {
    read(): Promise<{ done: boolean; value?: Uint8Array }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** A web stream of bytes, or any async iterable of them, such as a Node `Readable`. */
export type ByteSource = WebSource | AsyncIterable<Uint8Array>;

export interface ChunkSource {
  read(): Promise<{ done?: boolean; value?: unknown }>;
  /** Releases the source, and cancels it unless it `hasEnded` or failed by itself. */
  release(hasEnded: boolean, reason?: unknown): Promise<unknown> | unknown;
}

interface NodeReadable {
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  on(event: "error" | "readable", listener: () => void): unknown;
  read(): unknown;
  destroy(): unknown;
  /** Only a socket has it. */
  destroySoon?: unknown;
  /** Only a request that a server has received has one of these. */
  method?: string | null;
  respond?: unknown;
}

function webSource(stream: WebSource): ChunkSource {
  const reader = stream.getReader();
  return {
    read: () => reader.read(),
    release(_, reason) {
      const cancelled = reader.cancel(reason);
      reader.releaseLock();
      return cancelled;
    },
  };
}

function nodeSource(stream: NodeReadable): ChunkSource {
  // The iterator reports an error, but listens only from the first read. One before that would
  // otherwise end the process.
  stream.on("error", () => {});
  // With no listener, Node throws away the output of a child that exits before the first read.
  stream.on("readable", () => {});
  // A socket may still be written to after its reading half has ended.
  const iterator = stream.iterator({ destroyOnReturn: false });
  function discard(): void {
    while (stream.read() !== null);
  }
  return {
    read: () => iterator.next(),
    // The iterator's own `return` would wait behind a read of a silent pipe.
    release(hasEnded) {
      if (hasEnded) return;
      if (stream.destroySoon) afterWriter(stream, () => stream.destroy());
      // A request has to outlive its answer. What is written to any other duplex, such as gzip, is
      // only for its reader.
      else if (!stream.method && !stream.respond) return stream.destroy();
      // A peer that cannot send may stop receiving, and so hold the writer for ever.
      stream.on("readable", discard);
      discard();
    },
  };
}

function iterableSource(chunks: AsyncIterable<Uint8Array>): ChunkSource {
  const iterator = chunks[Symbol.asyncIterator]();
  return { read: () => iterator.next(), release: (hasEnded) => hasEnded || iterator.return?.() };
}

export function openSource(source: ByteSource): ChunkSource {
  if (hasMethods<WebSource>(source, "getReader")) return webSource(source);
  if (hasMethods<NodeReadable>(source, "iterator", "on", "destroy")) return nodeSource(source);
  if (hasMethods<AsyncIterable<Uint8Array>>(source, Symbol.asyncIterator)) {
    return iterableSource(source);
  }
  throw wrongType("open a stream", "source", "a web ReadableStream or an async iterable", source);
}
