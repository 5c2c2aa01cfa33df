import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll } from "vitest";
import { WebSocketServer } from "ws";
import { newPage } from "./browser.ts";
import { repository } from "./project.ts";
import { hostDocument, LOADER } from "./site.ts";

const { version } = JSON.parse(readFileSync(join(repository, "node_modules/phoenix_live_view/package.json")));

const APP_JS = `
  import { Socket } from "phoenix";
  import { LiveSocket } from "phoenix_live_view";
  import { HologramIsland } from "hologram_islands";
  window.liveSocket = new LiveSocket(document.querySelector("meta[name=socket]").content, Socket, {
    hooks: { HologramIsland },
    reconnectAfterMs: () => 10,
    rejoinAfterMs: () => 10,
  });
  liveSocket.connect();`;

export const attribute = (value) => JSON.stringify(value).replaceAll("&", "&amp;").replaceAll('"', "&quot;");

/** What `<.island>` writes. */
export const island = (id, tag, props = {}, { events = [], ignore = true, more = "", children = "" } = {}) =>
  `<${tag} id="${id}" phx-hook="HologramIsland" ${ignore ? 'phx-update="ignore"' : ""}
    data-props="${attribute(props)}" data-events="${attribute(events)}" ${more}>${children}</${tag}>`;

/** The rendered form of a stream's rows, each `[id, html, at]`. */
export const stream = (rows, { deleted = [], reset = false } = {}) => ({
  s: ['<div id="rows" phx-update="stream">', "</div>"],
  0: {
    s: ["", ""],
    k: { ...rows.map(([, html]) => ({ 0: html })), kc: rows.length },
    stream: ["0", rows.map(([id, , at = -1]) => [id, at, null, false]), deleted, ...(reset ? [true] : [])],
  },
});

export const link = (to, kind) =>
  `<a id="to-${to.replace("?", "")}" href="${to}" data-phx-link="${kind}" data-phx-link-state="push">go</a>`;

export const connected = (page) => page.waitForSelector("#main.phx-connected");

export const problems = async (page) => [...page.uncaught, ...(await page.errors()).map(({ code }) => code)];

export async function open(live) {
  const page = await newPage();
  await page.goto(live.url);
  await connected(page);
  return page;
}

/** Returns the function that lets the page join again. */
export async function disconnect(page, live) {
  const release = live.holdJoins();
  live.drop();
  await page.waitForSelector("#main:not(.phx-connected)");
  return () => {
    release();
    return connected(page);
  };
}

/** Serves the real LiveView client from a site, and plays the server's side of its socket. */
export async function scriptLiveViews(site) {
  const [bundle] = buildSync({
    stdin: { contents: APP_JS, resolveDir: repository },
    alias: { hologram_islands: join(repository, "server-adapters/phoenix") },
    bundle: true,
    write: false,
  }).outputFiles;
  site.host.get("/app.js", (_request, response) => response.type("js").send(bundle.text));

  const server = createServer();
  const sockets = new WebSocketServer({ server });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  afterAll(() => {
    for (const socket of sockets.clients) socket.terminate();
    server.close();
  });
  const scripts = [];
  sockets.on("connection", (socket, { url }) => scripts[url.split("/")[1]](socket));

  /**
   * `views` maps a page's name, or a nested view's id, to its content; the page `first` is served.
   * `components` gives a view's rendered components, and `reply` gives the diff that answers an event.
   */
  return function script(views, { layout = "", dead = views.first, components, reply = () => ({}) } = {}) {
    const number = scripts.length;
    const events = [];
    let main = null;
    let held = null;

    const join = (socket, joinRef, topic, { url, redirect }) => {
      if (topic === "lv:main") main = { socket, joinRef };
      const name = topic === "lv:main" ? (redirect ?? url).split(/[/?]/)[5] : topic.slice(3);
      const c = components?.(name);
      const rendered = { s: ["<div>", "</div>"], 0: views[name], ...(c && { c }) };
      return { rendered, liveview_version: version };
    };
    scripts.push((socket) =>
      socket.on("message", async (text) => {
        const [joinRef, ref, topic, kind, payload] = JSON.parse(text);
        let response = {};
        if (kind === "phx_join") {
          await held;
          response = join(socket, joinRef, topic, payload);
        } else if (kind === "event") {
          events.push(payload);
          response = { diff: await reply(payload) };
        }
        socket.send(JSON.stringify([joinRef, ref, topic, "phx_reply", { status: "ok", response }]));
      }),
    );

    const head = `<meta name="socket" content="ws://127.0.0.1:${server.address().port}/${number}">
      ${LOADER}<script defer src="/app.js"></script>`;
    const body = `${layout}<div id="main" data-phx-main data-phx-session="s" data-phx-static=""><div>${dead}</div></div>`;
    site.host.get(`/live/${number}/first`, (_request, response) => response.send(hostDocument(body, head)));

    const diff = (changes) =>
      main.socket.send(JSON.stringify([main.joinRef, null, "lv:main", "diff", changes]));
    return {
      url: `${site.origin}/live/${number}/first`,
      events,
      diff,
      render: (content) => diff({ 0: content }),
      drop: () => main.socket.terminate(),
      /** Leaves joins unanswered until the result is called. */
      holdJoins() {
        let release = null;
        held = new Promise((resolve) => {
          release = resolve;
        });
        return release;
      },
    };
  };
}
