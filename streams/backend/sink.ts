// What a `StreamWriter` writes into, behind the interface of a web stream's writer.

import { wrongType } from "../../_internal/check.ts";
import { isStandardOutput } from "../../_internal/standard_output.ts";
import { hasMethods } from "./_has_methods.ts";
import { holdForWriter } from "./_shared_socket.ts";
import { atMostOneTurn } from "./_waiting.ts";

/** A web `WritableStream` of bytes, whether its type comes from the DOM, from Node or from Deno. */
export interface WebSink {
  /** Locks the stream. */
  getWriter(): {
    write(chunk: Uint8Array<ArrayBuffer>): Promise<void>;
    close(): Promise<void>;
    abort(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** The part of a Node `Writable` that is used. An HTTP request and a response have it too. */
export interface NodeSink {
  /** Calls back when the chunk has been processed. */
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): unknown;
  /** Calls back when all data has been written. */
  end(callback: (error?: Error | null) => void): unknown;
  /** Discards the data that has not been written yet. */
  destroy(error?: Error): unknown;
  /** Adds a listener. */
  on(event: "error" | "close", listener: (error?: Error) => void): unknown;
  /** Removes a listener. */
  off(event: "error" | "close", listener: (error?: Error) => void): unknown;
}

/** A web `WritableStream` of bytes, or a Node `Writable`. */
export type ByteSink = WebSink | NodeSink;

export type ChunkSink = ReturnType<WebSink["getWriter"]>;

type WriteCallback = (error?: unknown) => void;

/** The state that a Node `Writable` exposes. A mock may have none of these properties. */
interface NodeState {
  readonly closed?: boolean;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  readonly writableFinished?: boolean;
  readonly _writableState?: { readonly emitClose?: boolean };
}

function abortError(reason: unknown): unknown {
  return reason ?? new Error("the writer was aborted");
}

/** A web stream lets a write that is under way finish before it aborts, and that may be never. */
function webSink(stream: WebSink): ChunkSink {
  const writer = stream.getWriter();
  const waiting = new Set<WriteCallback>();
  function untilAborted(call: Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      call.finally(() => waiting.delete(reject)).then(resolve, reject);
    });
  }
  return {
    write: (chunk) => untilAborted(writer.write(chunk)),
    close: () => untilAborted(writer.close()),
    abort(reason) {
      const aborting = writer.abort(reason);
      if (waiting.size === 0) return aborting;
      return atMostOneTurn(aborting).then(() => {
        for (const reject of waiting) reject(abortError(reason));
      });
    },
    releaseLock: () => writer.releaseLock(),
  };
}

function nodeSink(stream: NodeSink & NodeState): ChunkSink {
  // As in Node's `pipeline`, standard output and error stay open for others.
  const isShared = isStandardOutput(stream);
  const waiting = new Set<WriteCallback>();
  const letGo = holdForWriter(stream);
  let isReleased = false;
  let failure: unknown;
  /** A stream that has failed or been destroyed need not call back. */
  function fail(error?: unknown): void {
    failure ??= error || new Error("the sink was closed early");
    for (const callback of waiting) callback(failure);
  }
  const onClose = (): void => fail();
  stream.on("error", fail);
  stream.on("close", onClose);
  if (stream.errored || stream.destroyed) fail(stream.errored);

  function call(start: (callback: WriteCallback) => unknown): Promise<void> {
    return new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      const callback: WriteCallback = (error) => {
        waiting.delete(callback);
        if (error) reject(failure ??= error);
        else resolve();
      };
      waiting.add(callback);
      start(callback);
    });
  }

  async function close(): Promise<void> {
    // A socket finishes by itself when its peer hangs up.
    if (!stream.writableFinished) await call((callback) => stream.end(callback));
    // A file is closed after its last write, and that can fail too.
    if (stream.destroyed && stream.closed === false && stream._writableState?.emitClose) {
      await new Promise((resolve) => waiting.add(resolve));
    }
    if (stream.errored) throw stream.errored;
  }

  return {
    write: (chunk) => call((callback) => stream.write(chunk, callback)),
    close: () => isShared ? call((callback) => callback()) : close(),
    abort(reason) {
      if (isReleased) return Promise.resolve();
      fail(abortError(reason));
      if (!isShared) stream.destroy(failure as Error);
      return Promise.resolve();
    },
    releaseLock() {
      isReleased = true;
      stream.off("close", onClose);
      // An error can follow the last callback, and with no listener it would end the process.
      if (isShared && !failure) stream.off("error", fail);
      letGo();
    },
  };
}

export function openSink(sink: ByteSink): ChunkSink {
  if (hasMethods<WebSink>(sink, "getWriter")) return webSink(sink);
  if (hasMethods<NodeSink>(sink, "write", "end", "destroy", "on", "off")) return nodeSink(sink);
  throw wrongType("open a stream", "sink", "a web WritableStream or a Node Writable", sink);
}
