// With Node's types and TypeScript's default libraries, none of these needs a cast.

import { asyncIter } from "@platen/kit/iter";
import { StreamReader, StreamWriter } from "@platen/kit/streams";
import { spawn } from "node:child_process";
import { createReadStream, createWriteStream } from "node:fs";
import { createServer, get, request } from "node:http";
import { connect } from "node:net";
import process from "node:process";
import { Readable, Writable } from "node:stream";
import { createGzip } from "node:zlib";

new StreamReader(process.stdin, { signal: AbortSignal.timeout(1) });
new StreamReader(createReadStream("a"));
new StreamReader(spawn("ls").stdout);
new StreamReader(Readable.toWeb(process.stdin));
new StreamReader(new Response("a").body!);
get("http://127.0.0.1/", (response) => asyncIter(new StreamReader(response).lines()).count());

new StreamWriter(process.stdout);
new StreamWriter(createWriteStream("a"));
new StreamWriter(spawn("cat").stdin);
new StreamWriter(createGzip());
new StreamWriter(connect(1));
new StreamWriter(request("http://127.0.0.1/"));
new StreamWriter(Writable.toWeb(process.stdout));
createServer((_, response) => new StreamWriter(response));

// @ts-expect-error: it cannot be written to.
new StreamWriter(createReadStream("a"));
