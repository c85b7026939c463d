// When a Node stream ends, fails or is shared, before or after its reader and writer are done.

import { StreamReader, StreamWriter } from "@platen/kit/streams";
import { assert, assertEquals } from "@std/assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { PassThrough, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fails } from "./_kinds.js";

/** The two ends of a connection on loopback, which end with their block. */
async function connection(options = {}) {
  const server = createServer(options).listen(0, "127.0.0.1");
  await once(server, "listening");
  const near = connect(server.address().port, "127.0.0.1");
  const [far] = await once(server, "connection");
  async function dispose() {
    near.destroy();
    far.destroy();
    await once(server.close(), "close");
  }
  return { near, far, [Symbol.asyncDispose]: dispose };
}

Deno.test("a socket's reader and writer close in either order, and nothing is lost", async () => {
  for (const isReaderFirst of [true, false]) {
    await using ends = await connection({ allowHalfOpen: true });
    const both = [new StreamReader(ends.near), new StreamWriter(ends.near)];
    let received = "";
    const ended = once(ends.far.on("data", (chunk) => received += chunk), "end");
    await both[1].write("answer");
    for (const side of isReaderFirst ? both : both.reverse()) await side.close();
    await ended;
    assertEquals([received, ends.near.destroyed], ["answer", true]);
  }
});

Deno.test("a socket whose reader is closed does not hold back its peer", async () => {
  await using ends = await connection();
  const writer = new StreamWriter(ends.near);
  await new StreamReader(ends.near).close();
  await new Promise((resolve) => ends.far.write(new Uint8Array(2 ** 25), resolve));
  await writer.abort();
});

Deno.test("closing the reader of any other duplex stops its writer", async () => {
  const duplex = new PassThrough();
  const writer = new StreamWriter(duplex);
  await new StreamReader(duplex).close();
  await writer.write("a");
  await fails("io", () => writer.close());
});

Deno.test("after the peer hangs up, close() fails only if something is unsent", async () => {
  for (const unsent of ["", "late"]) {
    await using ends = await connection();
    const writer = new StreamWriter(ends.near);
    ends.far.end("bye");
    await once(ends.near.resume(), "close");
    await writer.write(unsent);
    await (unsent ? fails("io", () => writer.close()) : writer.close());
  }
});

Deno.test("abort() after close() leaves the reading half alone", async () => {
  const duplex = new PassThrough();
  const writer = new StreamWriter(duplex);
  await writer.write("a");
  await writer.close();
  await writer.abort();
  assertEquals(await text(duplex), "a");
});

Deno.test("a sink that had failed before the writer was made gives its error", async () => {
  const write = (_, __, callback) => callback(new Error("disk full"));
  const sink = new Writable({ autoDestroy: false, write });
  sink.write("a");
  await once(sink, "error");
  const writer = new StreamWriter(sink);
  await writer.write("b");
  await fails("io", () => writer.close(), "disk full");
});

Deno.test("close() waits for a sink to free what it holds, and reports a failure of that", async () => {
  for (const error of [null, new Error("over quota")]) {
    const sink = new Writable({ destroy: (_, callback) => sleep(5).then(() => callback(error)) });
    const closing = new StreamWriter(sink).close();
    await (error ? fails("io", () => closing, "over quota") : closing);
    assert(sink.closed);
  }
  await new StreamWriter(new Writable({ emitClose: false })).close();
});

Deno.test("the output of a child that exits before the first read is kept", async () => {
  for (const output of ["hi", ""]) {
    const child = spawn("node", ["-e", `process.stdout.write("${output}")`], {
      stdio: ["ignore", "pipe", "ignore"],
    });
    const closed = once(child, "close");
    const reader = new StreamReader(child.stdout);
    await once(child, "exit");
    await sleep(20);
    assertEquals(await reader.readAll(), output);
    await closed;
  }
});
