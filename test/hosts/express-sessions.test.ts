import express5 from "express";
import session from "express-session";
import express4 from "express4";
import { hologram } from "hologram-islands/express";
import { fragments } from "hologram-islands/fragments";
import { createServer } from "hologram-islands/server";
import { describe, expect, test } from "vitest";
import { commandInit, cookieHeader, SECRET } from "../support/commands.ts";
import { listen } from "../support/listen.ts";
import { buildIslands, componentSource } from "../support/project.ts";

const SLOW_INIT = `async serverInit(_props, component, server) {
  await server.locals.wait();
  return component;
},`;
const { loadApp } = await buildIslands({
  "slow.ts": componentSource(
    "<p>slow</p>",
    `${SLOW_INIT}
    commands: {
      read: (_params, server) => server.locals.wait().then(() => server),
      write: (_params, server) => server.locals.wait().then(() => server.putSession("cart", ["tea"])),
    },`,
  ),
  "shell.ts": componentSource("<main><slot /></main>"),
  "report.ts": `import { holo, page } from "hologram-islands";
    import Shell from "./shell.ts";
    export default page({ route: "/report", layout: Shell, ${SLOW_INIT} template: holo\`<p>report</p>\` });`,
});
const app = await loadApp();

const command = (name) => ["/hologram/command", commandInit({ component: "holo-slow", name })];
const SLOW_REQUESTS = {
  "a command that reads": command("read"),
  "a command that writes": command("write"),
  "a document": ["/report"],
  "a page's state": ["/hologram/page?src=/report"],
  "a fragment": ["/", { headers: { "hx-request": "true", "hx-target": "slot" } }],
  "the host's page with an island": ["/"],
};

/** A site where Ada is signed in, and whose handlers wait for the test. */
async function signedIn(express, options = {}) {
  const holo = createServer(app, { secret: SECRET });
  const store = new session.MemoryStore();
  let wait = async () => {};
  const adapter = { session: (request) => request.session, locals: () => ({ wait }) };
  const logged = [];
  const site = express();
  // These two are the defaults, which warn unless they are spelt out.
  site.use(session({ secret: SECRET, store, resave: true, saveUninitialized: true, ...options }));
  site.use((request, response, next) => {
    if (request.headers["x-note"]) request.session.note = request.headers["x-note"];
    response.on("finish", () => logged.push([request.url, request.sessionID]));
    next();
  });
  site.use(fragments(holo, { slot: "holo-slow" }, adapter), hologram(holo, adapter));
  site.get("/", async (_request, response) => response.send(await response.locals.island("holo-slow")));
  site.get("/login/:user", (request, response) =>
    request.session.regenerate(() => {
      request.session.user = request.params.user;
      response.end();
    }),
  );
  site.get("/destroy", (request, response) => request.session.destroy(() => response.end()));
  site.get("/forget", (request, response) => {
    delete request.session.user;
    request.session.farewell = true;
    response.end();
  });
  site.get("/data", ({ session: { cookie: _, ...data } }, response) => response.json(data));
  const origin = await listen(site);
  const login = await fetch(`${origin}/login/ada`);
  await login.text();
  const cookie = cookieHeader(login.headers);

  const open = (path, init = {}) => fetch(origin + path, { ...init, headers: { ...init.headers, cookie } });
  async function send(path, init?) {
    const response = await open(path, init);
    return Object.assign(response, { content: await response.text() });
  }
  return {
    holo,
    store,
    logged,
    open,
    send,
    data: async () => JSON.parse((await send("/data")).content),
    /** Sends `path` while the handler of the slow request is running. */
    during([slowPath, init], path) {
      wait = () => send(path);
      return send(slowPath, init);
    },
  };
}

describe.each([
  ["Express 4", express4],
  ["Express 5", express5],
])("%s with express-session", (_version, express) => {
  test.each([
    ["/destroy", {}],
    ["/forget", { farewell: true }],
  ])("a stream that the server ends does not undo %s", async (logout, left) => {
    const site = await signedIn(express);
    const stream = await site.open("/hologram/events");
    await site.send(logout);
    site.holo.realtime.close();
    await stream.text();
    expect(await site.data()).toEqual(left);
  });

  test("a stream leaves the session as it is, whichever side ends it", async () => {
    const site = await signedIn(express, { unset: "destroy", rolling: true });
    const [left, ended] = [await site.open("/hologram/events"), await site.open("/hologram/events")];
    await site.send("/data", { headers: { "x-note": "later" } });
    await left.body.cancel();
    site.holo.realtime.close();
    await ended.text();
    expect(await site.data()).toEqual({ user: "ada", note: "later" });
    expect(site.logged).toContainEqual(["/hologram/events", Object.keys(site.store.sessions)[0]]);
  });

  test("a file saves no session, and begins none", async () => {
    const site = await signedIn(express);
    await site.send("/destroy");
    const file = await site.send("/hologram/holo.js");
    expect([file.status, file.headers.getSetCookie()]).toEqual([200, []]);
    expect(Object.keys(site.store.sessions)).toEqual([]);
  });

  describe.each(Object.entries(SLOW_REQUESTS))("%s", (title, [path, init]) => {
    test.each([true, false])("does not bring back a destroyed session (resave: %s)", async (resave) => {
      const site = await signedIn(express, { resave });
      expect((await site.during([path, init], "/destroy")).status).toBe(200);
      expect(await site.data()).toEqual({});
    });

    test("keeps its own changes, the host's, and those made meanwhile", async () => {
      const site = await signedIn(express);
      await site.during([path, { ...init, headers: { ...init?.headers, "x-note": "host" } }], "/forget");
      const own = title.endsWith("writes") ? { cart: ["tea"] } : {};
      expect(await site.data()).toEqual({ ...own, note: "host", farewell: true });
    });
  });

  test("a slow reply does not put an ended session's id over a new login's", async () => {
    const site = await signedIn(express, { rolling: true });
    expect((await site.send(...command("read"))).headers.get("set-cookie")).toContain("connect.sid");
    expect((await site.during(command("read"), "/login/bob")).headers.getSetCookie()).toEqual([]);
  });

  test("a store that fails to read again costs no change", async () => {
    const site = await signedIn(express);
    const { get } = site.store;
    let reads = 0;
    site.store.get = (id, done) => (reads++ ? done(new Error("down")) : get.call(site.store, id, done));
    expect((await site.send(...command("write"))).status).toBe(200);
    site.store.get = get;
    expect(await site.data()).toEqual({ user: "ada", cart: ["tea"] });
  });
});
