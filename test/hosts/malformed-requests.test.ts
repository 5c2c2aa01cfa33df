import { Agent, request } from "node:http";
import express from "express";
import fc from "fast-check";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { expect, onTestFinished, test, vi } from "vitest";
import { cookieHeader, fileTag, SECRET, sendCommand } from "../support/commands.ts";
import { GUARDED_APP, probe } from "../support/guarded-app.ts";
import { listen } from "../support/listen.ts";
import { buildIslands } from "../support/project.ts";

const SEED = 20_240_229;
const COUNT = 10_000;
const CONNECTIONS = 8;
const HANG_MS = 10_000;

const app = await (await buildIslands(GUARDED_APP)).loadApp();
const limits = { body: 4000, upload: 8000, files: 3, nesting: 12, batch: 4 };
const holo = createServer(app, {
  secret: SECRET,
  limits,
  trustProxy: true,
  allowedOrigins: ["https://shop.test"],
});
const session = cookieHeader((await sendCommand(holo, probe("login", { user: "ada" }))).headers);

const pick = fc.constantFrom;
const often = (usual, unusual) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 9 }, { arbitrary: unusual, weight: 1 });
const joined = (...pieces) => fc.array(pick(...pieces), { maxLength: 5 }).map((chosen) => chosen.join(""));

const AWKWARD = [
  "",
  "%",
  "%00",
  "%ff",
  "%2e%2e",
  "%2F",
  "..",
  "/",
  "//",
  "\\",
  '"',
  ";",
  "=",
  ":",
  "@",
  "[",
  "?",
  "#",
  "é",
  "__proto__",
  "constructor",
  "1e999",
];
const awkward = joined(...AWKWARD);

/** Cuts, repeats or inserts something at one place. */
const damaged = (texts) =>
  fc
    .tuple(texts, fc.nat(), pick("cut", "drop", "repeat", "insert"), awkward)
    .map(([text, place, how, junk]) => {
      const [head, tail] = [text.slice(0, place % (text.length + 1)), text.slice(place % (text.length + 1))];
      return {
        cut: head,
        drop: head + tail.slice(1),
        repeat: head + head + tail,
        insert: head + junk + tail,
      }[how];
    });

// As text, since many of these cannot be written as values.
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    pick(
      "null",
      "true",
      "-0",
      "1e999",
      "[]",
      "{}",
      '"\\ud800"',
      '"0"',
      `"${"a".repeat(5000)}"`,
      "[".repeat(40) + "]".repeat(40),
    ),
    awkward.map((text) => JSON.stringify(text)),
    fc.array(tie("json"), { maxLength: 3 }).map((items) => `[${items}]`),
    fc
      .tuple(pick("__proto__", "toString", "valueOf", "constructor", "size", "$holo"), tie("json"))
      .map(([key, value]) => `{"${key}":${value}}`),
    fc
      .tuple(pick("date", "bigint", "number", "map", "set", "object", "file", "atom"), tie("json"))
      .map(([tag, value]) => `{"$holo":"${tag}","value":${value}}`),
  ),
}));
const objectOf = (fields) =>
  fc.record(fields).map((record) => `{${Object.entries(record).map(([key, value]) => `"${key}":${value}`)}}`);
const component = often('"holo-probe"', json);
const command = objectOf({
  id: json,
  component,
  name: often('"echo"', json),
  params: fc.oneof(json, objectOf({ a: json })),
});
const island = fc.oneof(
  json,
  objectOf({ component, cid: often('"a"', json), props: fc.oneof(json, objectOf({ size: json })) }),
);
const batch = objectOf({
  islands: fc.oneof(
    json,
    fc.array(island, { maxLength: 5 }).map((items) => `[${items}]`),
  ),
});

const part = (disposition, content) =>
  `--edge\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n`;
const multipart = fc
  .tuple(
    fc.oneof(command, pick(JSON.stringify(probe("echo", { a: fileTag(0) })))),
    fc.array(awkward, { maxLength: 4 }),
  )
  .map(
    ([text, names]) =>
      `${part('name="command"', text)}${names.map((name, index) => part(`name="${index}"; filename="${name}"`, name)).join("")}--edge--\r\n`,
  );

const MULTIPART = "multipart/form-data; boundary=edge";
const post = (route, bodies, type = "application/json") =>
  fc.record({
    method: often("POST", pick("GET", "PUT", "OPTIONS", "TRACE")),
    path: pick(`/hologram/${route}`),
    type: often(type, damaged(pick(type))),
    body: fc.oneof(bodies, damaged(bodies)),
  });
const get = (paths) =>
  fc.record({
    method: often("GET", pick("HEAD", "POST", "TRACE")),
    path: paths.map((path) => path.replaceAll("é", "%C3")),
  });
const src = damaged(pick("/posts/1?a=1", "https://shop.test/posts/1"));

const requests = fc.record({
  shape: fc.oneof(
    post("command", command),
    post("command", multipart, MULTIPART),
    post("render", batch),
    get(fc.oneof(src, src.map(encodeURIComponent)).map((text) => `/hologram/page?src=${text}`)),
    get(damaged(pick("holo.js", "../server/app.mjs", "a".repeat(300))).map((name) => `/hologram/${name}`)),
    get(awkward.map((id) => `/posts/${id}`)),
  ),
  headers: fc.record({
    cookie: fc.oneof(
      damaged(pick(session)),
      json.map((text) => `c=holo1:${encodeURIComponent(text.slice(0, 500))}`),
    ),
    origin: often("https://shop.test", damaged(pick("https://shop.test"))),
    host: often("localhost", awkward),
    "x-forwarded-host": often("localhost", awkward),
    "x-forwarded-proto": often("https", awkward),
    "accept-encoding": awkward,
    "content-encoding": often("identity", pick("gzip", "br", "deflate", "unknown")),
  }),
});

test(`${COUNT} malformed requests get no 5xx and no hang`, async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const notOurs = (_request, response) => response.sendStatus(404);
  const hostError = (error, _request, response, _next) => response.sendStatus(error.status ?? 500);
  // One host leaves the body alone, and the other has parsed it.
  const origins = await Promise.all(
    [[], [express.json()]].map((parsers) =>
      listen(express().use([...parsers, hologram(holo), notOurs, hostError])),
    ),
  );
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());

  const send = ({ shape: { method, path, type = "", body = "" }, headers }, origin) =>
    new Promise((resolve) => {
      const all = { ...headers, "content-type": type, "content-length": Buffer.byteLength(body) };
      const sent = request(origin, { agent, method, path, headers: all, timeout: HANG_MS }, (response) => {
        let text = "";
        response.on("data", (chunk) => (text += chunk));
        response.on("end", () =>
          resolve({ status: response.statusCode, code: /^{"error":{"code":"(\w+)"/.exec(text)?.[1] }),
        );
        response.on("error", ({ message }) => resolve({ code: message }));
      });
      sent.on("timeout", () => sent.destroy(new Error("hang")));
      sent.on("error", ({ message }) => resolve({ code: message }));
      sent.end(Buffer.from(body));
    });

  const queue = fc.sample(requests, { seed: SEED, numRuns: COUNT }).entries();
  const faults = [];
  const outcomes = new Set();
  await Promise.all(
    Array.from({ length: CONNECTIONS }, async () => {
      for (const [index, sample] of queue) {
        const { status, code } = await send(sample, origins[index % 2]);
        outcomes.add(code ?? status);
        if (!(status < 500)) faults.push({ status, code, sample });
      }
    }),
  );

  expect(log.mock.calls.slice(0, 3)).toEqual([]);
  expect(faults.slice(0, 3)).toEqual([]);
  // The requests get past the first guards, and as far as the handlers.
  const reached = `malformed_json invalid_request forbidden_key too_deep body_too_large malformed_multipart too_many_files
    batch_too_large invalid_src foreign_src cross_site unknown_command unsupported_media_type method_not_allowed not_found`;
  expect([...outcomes]).toEqual(expect.arrayContaining([200, ...reached.split(/\s+/)]));
}, 60_000);
