import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { createServer } from "hologram-islands/server";
import { expect, test } from "vitest";
import { SECRET } from "../support/commands.ts";
import { buildIslands, componentSource, writeFiles } from "../support/project.ts";

const { loadApp, out, result } = await buildIslands({ "note.ts": componentSource("<p>note</p>") });
const holo = createServer(await loadApp(), { secret: SECRET });
const chunk = basename(result.islands[0].file);
writeFiles(out, { "client/.env": "x", "client/inner/a.js": "x" });

const get = (name, headers = {}, method = "GET") =>
  holo.fetch(new Request(`http://localhost/hologram/${name}`, { headers, method }));

test("a hashed chunk is immutable, and loads from any origin", async () => {
  expect(Object.fromEntries((await get(chunk)).headers)).toMatchObject({
    "access-control-allow-origin": "*",
    "cache-control": "public, max-age=31536000, immutable",
    "content-type": "text/javascript; charset=utf-8",
    vary: "Accept-Encoding",
    "x-content-type-options": "nosniff",
  });
});

test.each([
  ["gzip, deflate, br", "br", brotliDecompressSync],
  ["gzip", "gzip", gunzipSync],
  ["br;q=0, *", "gzip", gunzipSync],
  ["br; q=0.5, gzip", "gzip", gunzipSync],
  ["identity", null, Buffer.from],
])("Accept-Encoding: %s gives %s", async (accepted, coding, decompress) => {
  const response = await get(chunk, { "accept-encoding": accepted });
  expect(response.headers.get("content-encoding")).toBe(coding);
  expect(decompress(await response.arrayBuffer())).toEqual(readFileSync(join(out, "client", chunk)));
});

test.each(["holo.js", "manifest.json"])("%s revalidates, and is never stale", async (name) => {
  const first = await get(name, { "accept-encoding": "gzip" });
  expect(first.headers.get("cache-control")).toBe("no-cache");
  const held = { "if-none-match": first.headers.get("etag"), "accept-encoding": "gzip" };
  expect((await get(name, held)).status).toBe(304);

  writeFiles(out, { [`client/${name}`]: "rebuilt" });
  expect(gunzipSync(await (await get(name, held)).arrayBuffer()).toString()).toBe("rebuilt");
});

test("HEAD gives the length and no body, and other methods are refused", async () => {
  const response = await get(chunk, {}, "HEAD");
  expect(Number(response.headers.get("content-length"))).toBe(
    readFileSync(join(out, "client", chunk)).length,
  );
  expect(await response.text()).toBe("");
  expect((await get(chunk, {}, "DELETE")).status).toBe(405);
});

test.each([
  "",
  "missing.js",
  ".env",
  "inner",
  "inner/a.js",
  "..%2Fserver%2Fapp.mjs",
  "..%5Cserver",
  "a%00",
  "%",
  "x".repeat(300),
])("nothing else is served (%#)", async (name) => expect((await get(name)).status).toBe(404));
