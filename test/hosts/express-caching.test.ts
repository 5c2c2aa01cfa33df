import { OutgoingMessage } from "node:http";
import express5 from "express";
import session from "express-session";
import express4 from "express4";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { describe, expect, test } from "vitest";
import { cookieHeader, SECRET } from "../support/commands.ts";
import { listen } from "../support/listen.ts";
import { buildIslands, componentSource } from "../support/project.ts";
import { rawGet } from "../support/raw-request.ts";

const PERSONAL = {
  session: 'server.getSession("user")',
  cookie: 'server.getCookie("theme")',
  user: "server.userId",
  locals: "server.locals",
  request: "server.request",
  tab: "server.instanceId",
  browser: "server.sessionId",
};
const initialising = (body) =>
  componentSource("<p>Hi</p>", `serverInit(_props, component, server) { ${body} },`);
const ISLANDS = {
  ...Object.fromEntries(
    Object.entries(PERSONAL).map(([name, read]) => [
      `${name}.ts`,
      initialising(`return [${read}] && component;`),
    ]),
  ),
  "login.ts": initialising('return server.putUserId("ada");'),
  "common.ts": initialising("return component;"),
  "shell.ts": componentSource("<main><slot /></main>"),
  "about.ts": `import { holo, page } from "hologram-islands";
    import Shell from "./shell.ts";
    export default page({ route: "/about", layout: Shell, template: holo\`<p>About</p>\` });`,
};
const app = await (await buildIslands(ISLANDS)).loadApp();
const holo = createServer(app, { secret: SECRET });
const queueing = createServer({ ...app, queues: true }, { secret: SECRET });

const manifest = await (await holo.fetch(new Request("http://localhost/hologram/manifest.json"))).text();
const CHUNK = `/hologram/${manifest.match(/[\w-]+-[A-Z\d]{8}\.js/)[0]}`;
const IMMUTABLE = "max-age=31536000, immutable";

async function entryFor(userId) {
  const response = await queueing.fetch(new Request("http://localhost/hologram/owner"), {
    locals: { userId },
  });
  return `holo-owner;desc="${(await response.json()).owner}"`;
}
const NOBODY = 'holo-owner;desc="nobody"';

describe.each([
  ["Express 4", express4],
  ["Express 5", express5],
])("%s", (_version, express) => {
  /** The headers of a host's page with these islands. The host sets `before` and `after` around the render. */
  async function pageHeaders(server, tags, { before = {}, after = {}, options = {}, path = "/" } = {}) {
    const site = express().use((_request, response, next) => response.set(before) && next());
    site.use(hologram(server, options)).get("/", async (_request, response) => {
      const islands = await Promise.all(tags.map((tag) => response.locals.island(`holo-${tag}`)));
      response.writeHead(200, after).end(islands.join(""));
    });
    return (await rawGet(await listen(site), path)).headers;
  }

  /** A GET, a HEAD and a revalidation, as `[status, Cache-Control, cookies]`. */
  async function fileAnswers(url, headers = {}) {
    const inits = [
      { headers },
      { headers, method: "HEAD" },
      { headers: { ...headers, "if-none-match": "*" } },
    ];
    const responses = await Promise.all(inits.map((init) => fetch(url, init)));
    return responses.map(({ status, headers }) => [
      status,
      headers.get("cache-control"),
      cookieHeader(headers),
    ]);
  }
  const thrice = (...rest) => [200, 200, 304].map((status) => [status, ...rest]);

  test("a file stays public, without express-session's cookie", async () => {
    const site = express().use(
      session({ secret: SECRET, resave: true, saveUninitialized: true, rolling: true }),
    );
    const origin = await listen(site.use(hologram(holo)).get("/", (_request, response) => response.end()));
    const cookie = cookieHeader((await fetch(origin)).headers);
    expect(cookie).toContain("connect.sid");
    for (const headers of [{}, { cookie }]) {
      expect(await fileAnswers(origin + CHUNK, headers)).toEqual(thrice(`public, ${IMMUTABLE}`, ""));
      expect(await fileAnswers(`${origin}/hologram/holo.js`, headers)).toEqual(thrice("no-cache", ""));
    }
  });

  test.each([
    ["at once", (response) => response.cookie("token", "new")],
    [
      "as the headers leave, as cookie-session does",
      (response) => {
        const { writeHead } = response;
        response.writeHead = (...given) => {
          OutgoingMessage.prototype.setHeader.call(response, "Set-Cookie", "token=new");
          return writeHead.apply(response, given);
        };
      },
    ],
  ])("a file is private if the host sets another cookie %s", async (_title, setCookie) => {
    const site = express().use((_request, response, next) => {
      setCookie(response);
      next();
    });
    const origin = await listen(site.use(hologram(holo)));
    expect(await fileAnswers(origin + CHUNK)).toEqual(thrice(`private, ${IMMUTABLE}`, "token=new"));
    expect(await fileAnswers(`${origin}/hologram/holo.js`)).toEqual(thrice("private, no-cache", "token=new"));
  });

  test.each([...Object.keys(PERSONAL), "login"])(
    "a host's page with the island %s is private",
    async (tag) => {
      expect((await pageHeaders(holo, ["common", tag]))["cache-control"]).toBe("private");
    },
  );

  test("a page that is the same for everyone is left alone", async () => {
    const headers = await pageHeaders(holo, ["common", "shell"]);
    expect([headers["cache-control"], headers["server-timing"]]).toEqual([undefined, undefined]);
  });

  test.each(["before", "after"])("the host's own header wins, set %s the render", async (when) => {
    const sent = async (tag, value) =>
      (await pageHeaders(holo, [tag], { [when]: { "cache-control": value } }))["cache-control"];
    expect(await sent("session", "public, max-age=60")).toBe("public, max-age=60");
    expect(await sent("login", "no-store")).toBe("no-store");
    // Except that our cookie is never public.
    expect(await sent("login", 'public, s-maxage=9, max-age=60, private="a, private, b"')).toBe(
      "private, max-age=60",
    );
  });

  test.each([
    ["no-store", "no-store"],
    ["private, max-age=60", "private, max-age=60"],
    ["public, max-age=60", "private, no-cache"],
  ])("a document under the host's %s is sent as %s", async (value, sent) => {
    const headers = await pageHeaders(holo, [], { path: "/about", before: { "cache-control": value } });
    expect(headers["cache-control"]).toBe(sent);
  });

  test("a page of a build that queues says whom it was served to", async () => {
    const timing = async (...given) => (await pageHeaders(queueing, ...given))["server-timing"];
    expect(await pageHeaders(queueing, ["shell"])).toMatchObject({
      "server-timing": NOBODY,
      "cache-control": "private",
    });
    expect(await timing(["shell"], { options: { locals: () => ({ userId: 7 }) } })).toBe(await entryFor(7));
    expect(await timing(["shell", "login", "common"])).toBe(await entryFor("ada"));
    for (const when of ["before", "after"]) {
      expect(await timing(["shell"], { [when]: { "server-timing": "db;dur=5" } })).toBe(
        `db;dur=5, ${NOBODY}`,
      );
      expect(await timing(["shell"], { [when]: { "cache-control": "max-age=60" } })).toBeUndefined();
    }
    expect(await timing(["shell"], { options: { session: () => undefined } })).toBeUndefined();
  });

  test("an island may follow the headers", async () => {
    const site = express().use(hologram(queueing));
    site.get("/", async (_request, response) => {
      response.flushHeaders();
      response.end(await response.locals.island("holo-session").catch(String));
    });
    expect(String((await rawGet(await listen(site), "/")).body)).toContain("<p>Hi</p>");
  });
});

test("render gives the same headers", async () => {
  const request = new Request("http://localhost/");
  const headersOf = async (server, tag, options?) => {
    const { headers } = await server.render(`holo-${tag}`, {}, options);
    return [headers.get("cache-control"), headers.get("server-timing")];
  };
  expect(await headersOf(holo, "common", { request })).toEqual([null, null]);
  expect(await headersOf(holo, "session", { request })).toEqual(["private", null]);
  expect(await headersOf(queueing, "common")).toEqual([null, null]);
  expect(await headersOf(queueing, "common", { request })).toEqual(["private", NOBODY]);
  expect(await headersOf(queueing, "shell", { locals: { userId: 7 } })).toEqual([
    "private",
    await entryFor(7),
  ]);
  expect(await headersOf(queueing, "login", { request })).toEqual(["private", await entryFor("ada")]);
});
