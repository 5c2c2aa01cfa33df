import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import express from "express";
import { chromium } from "playwright-core";
import { findChromium } from "../../../scripts/find-browser.mjs";
import { buildOurs, buildPeer } from "./build.mjs";

export const OURS = ["typescript", "elixir"];

const SCRATCH = fileURLToPath(new URL("../../../.scratch", import.meta.url));
const STYLE = "table { width: 100%; table-layout: fixed } .selected { background: gold }";
// An isolated page has a finer clock.
const ISOLATED = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** A browser, and a loopback server that builds each entry when it is first asked for. */
export async function startSite() {
  mkdirSync(SCRATCH, { recursive: true });
  const folder = mkdtempSync(join(SCRATCH, "bench-"));
  const host = express();
  const server = host.listen(0, "127.0.0.1");
  await once(server, "listening");
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [
      "--disable-background-networking",
      "--disable-quic",
      "--disable-component-update",
      "--js-flags=--expose-gc",
    ],
  });

  const builds = new Map();
  async function publish(entry, app) {
    const path = `/${entry}/${app}`;
    if (OURS.includes(entry)) {
      const out = await buildOurs(entry, app, folder);
      host.use(path, express.static(join(out, "client")));
      return { out, script: `<script src="${path}/holo.js"></script>` };
    }
    const code = await buildPeer(entry, app);
    host.get(`${path}.js`, (_request, response) => response.type("js").send(code));
    return { script: `<script type="module" src="${path}.js"></script>` };
  }
  function built(entry, app) {
    const key = `${entry}/${app}`;
    if (!builds.has(key)) builds.set(key, publish(entry, app));
    return builds.get(key);
  }

  let opened = 0;
  /** Opens an entry in a process of its own. `scripts` fills with the responses that are JavaScript. */
  async function open(entry, app, size = 0) {
    const { script } = await built(entry, app);
    const island = {
      table: `<holo-table size="${size}"></holo-table>`,
      counter: '<holo-counter step="3"></holo-counter>',
    }[app];
    const html = `<!doctype html><link rel="icon" href="data:,"><style>${STYLE}</style>${script}<body data-size="${size}"><main>${(OURS.includes(entry) && island) || ""}</main>`;
    const path = `/page/${++opened}`;
    host.get(path, (_request, response) => response.set(ISOLATED).send(html));
    const page = await browser.newPage();
    const scripts = [];
    page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response));
    page.on("pageerror", (error) => console.error(`${entry}: ${error.stack}`));
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
    if (island) await page.waitForFunction(() => document.querySelector("button"));
    const session = await page.context().newCDPSession(page);
    const heap = async () => {
      await session.send("HeapProfiler.collectGarbage");
      return (await session.send("Runtime.getHeapUsage")).usedSize;
    };
    return { page, scripts, heap };
  }

  async function close() {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true });
  }
  return { built, open, close, version: browser.version() };
}
