import express from "express";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { expect } from "vitest";
import { newPage } from "./browser.ts";
import { SECRET } from "./commands.ts";
import { isWebKit } from "./launch.ts";
import { listen } from "./listen.ts";
import { buildIslands } from "./project.ts";
import { WATCH_ERRORS } from "./webkit/page.ts";

export const LOADER = '<script src="/hologram/holo.js"></script>';

export const hostDocument = (body, head = LOADER) =>
  `<!doctype html><html><head><meta charset="utf-8"><link rel="icon" href="data:,">${isWebKit ? WATCH_ERRORS : ""}${head}</head><body>${body}</body></html>`;

/** Builds islands and serves them from an Express host. */
export async function startSite(files, { build = {}, server = {} } = {}) {
  const built = await buildIslands(files, build);
  const holo = createServer(await built.loadApp(), {
    secret: SECRET,
    ...server,
  });
  const host = express();
  host.use(hologram(holo));
  const origin = await listen(host);
  let published = 0;

  /** Adds a host page and returns its URL. */
  const publish = (body, head?) => {
    const path = `/host/${++published}`;
    host.get(path, (_request, response) => response.send(hostDocument(body, head)));
    return origin + path;
  };

  /** Opens a host page and waits for the islands that are in it at the start. */
  const open = async (body, head?) => {
    const page = await newPage();
    await page.goto(publish(body, head));
    await islandsReady(page, built.result.islands);
    return page;
  };

  const render = async (tag, props = {}, options = {}) => (await holo.render(tag, props, options)).html;

  return { ...built, holo, host, origin, publish, open, render };
}

/** A live island ends in a marker comment. */
export const islandsReady = (page, islands) =>
  page.waitForFunction(
    (selector) =>
      [...document.querySelectorAll(selector)].every((island) =>
        [...island.childNodes].some((node) => node.nodeType === 8 && /^holo($|\{)/.test(node.data)),
      ),
    islands.map(({ tag }) => tag).join(),
  );

/** `await expectText(page, "p").toBe("…")` retries until the text matches. */
export const expectText = (page, selector) =>
  expect.poll(async () => (await page.locator(selector).textContent()).replace(/\s+/g, " ").trim());
