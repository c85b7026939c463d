// Hosts other than a plain runtime: Chromium, Cloudflare's workerd, and Jest with jsdom.

import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { setTimeout as sleep } from "node:timers/promises";
import { ESBUILD, project, run } from "./_setup.js";

const app = project(
  ESBUILD,
  "jest@30.5.2",
  "jest-environment-jsdom@30.5.2",
  "workerd@1.20261211.1",
);

for (const environment of ["node", "jsdom"]) {
  Deno.test(`the package works under Jest, in its ${environment} environment`, () => {
    const jest = ["--experimental-vm-modules", "node_modules/jest/bin/jest.js"];
    run(app.path, "node", [...jest, `--env=${environment}`, "--testRegex=jest.mjs$"]);
  });
}

// With this date, a worker has `node:fs` and no `node:tty`.
for (const date of ["2025-09-15", "2026-12-01"]) {
  Deno.test(`files and output work on workerd, as of ${date}`, () => {
    app.file(
      app.bundle('export { default } from "./edge.mjs";', "--conditions=workerd,browser"),
      "edge.js",
    );
    const config = app.file(
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        modules = [(name = "edge.js", esModule = embed "edge.js")],
        compatibilityDate = "${date}", compatibilityFlags = ["nodejs_compat"],
      ))]);`,
      "edge.capnp",
    );
    // The prefix is how workerd marks what did not come through the console.
    assertEquals(app.tool("workerd", "test", config), "first\nstdout: 東京 12.50\nlast\n");
  });
}

/** A folder whose removal waits for Chromium's helpers, which write to it for a moment after it ends. */
function browserProfile() {
  const path = Deno.makeTempDirSync();
  return {
    path,
    async [Symbol.asyncDispose]() {
      for (let tries = 1;; tries++) {
        await sleep(200);
        try {
          return await Deno.remove(path, { recursive: true });
        } catch (error) {
          if (tries === 50) throw error;
        }
      }
    },
  };
}

/** What the bundle of `entry` posts to /result, in a page that is served with `headers`. */
async function runInChromium(entry, headers = {}) {
  const script = app.bundle(`import "./${entry}";`);
  const result = Promise.withResolvers();
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      const { pathname } = new URL(request.url);
      if (pathname === "/result") result.resolve(await request.text());
      if (pathname === "/rain.txt") {
        return new Response(
          Buffer.from("\ufeff東京 12.5\r\nOslo 3\r\n", "utf16le"),
        );
      }
      if (pathname === "/page.js") {
        return new Response(script, {
          headers: { "content-type": "text/javascript", ...headers },
        });
      }
      return new Response('<script type="module" src="/page.js"></script>', {
        headers: { "content-type": "text/html", ...headers },
      });
    },
  );
  await using profile = browserProfile();
  const flags = [
    "headless",
    "disable-gpu",
    "disable-quic",
    "no-first-run",
    "disable-background-networking",
    "disable-component-update",
    "disable-sync",
    `user-data-dir=${profile.path}`,
  ];
  if (Deno.uid() === 0) flags.push("no-sandbox"); // Chromium does not start as root without it.
  const args = [...flags.map((flag) => `--${flag}`), `http://127.0.0.1:${server.addr.port}/`];
  await using browser = new Deno.Command(Deno.env.get("CHROMIUM") ?? "chromium", {
    args,
    stderr: "null",
    signal: AbortSignal.timeout(60_000),
  }).spawn();
  return await Promise.race([
    result.promise,
    browser.status.then(() => "Chromium ended with no result"),
  ]);
}

Deno.test("Chromium reports no violation of a strict policy, in a page or in a worker", async () => {
  const headers = { "content-security-policy": "default-src 'self'" };
  const outcome = await runInChromium("strict_page.mjs", headers);
  assertEquals(outcome, "7 7 7 7 7: 0 of 1\n7 7 7 7 7: 0 of 1");
});

Deno.test("a bundle of the root module runs in Chromium", async () => {
  assertEquals(
    await runInChromium("page.mjs"),
    "city  rain\n----  ----\n東京  12.5\nOslo   3.0\n2 rows\nunsupported\na b a b true plain\n" +
      "亜 decode 亜 \xca\u0304 亜 decode 亜 \xca\u0304 \ufffd!亜",
  );
});
