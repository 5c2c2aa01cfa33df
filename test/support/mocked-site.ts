import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import express from "express";
import { newPage } from "./browser.ts";
import { listen } from "./listen.ts";
import { buildIslands, writeFiles } from "./project.ts";
import { hostDocument } from "./site.ts";

const WORKER_SCRIPT = createRequire(import.meta.url).resolve("msw/mockServiceWorker.js");

/** Serves islands from a host that has only files. `mock` is a module that starts msw; its exports become `window.mock`. */
export async function startMockedSite(files, mock, scriptAttributes = "") {
  const { root, out } = await buildIslands(files);
  writeFiles(root, { "mock.mjs": mock });
  // For the browser, so an import of a node: module fails here.
  await build({
    entryPoints: [join(root, "mock.mjs")],
    outfile: join(out, "client/mock.js"),
    bundle: true,
    format: "esm",
  });
  const origin = await listen(
    express()
      .use("/hologram", express.static(join(out, "client")))
      .get("/mockServiceWorker.js", (_request, response) =>
        response.sendFile(WORKER_SCRIPT, { dotfiles: "allow" }),
      )
      .get("/", (_request, response) =>
        response.send(hostDocument("", `<script src="/hologram/holo.js" ${scriptAttributes}></script>`)),
      ),
  );

  /** Loads the document, and adds `body` once the worker is running. */
  return async (body, given?) => {
    const page = given ?? (await newPage());
    await page.goto(origin);
    await page.evaluate('import("/hologram/mock.js").then((mock) => { window.mock = mock; })');
    await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), body);
    return page;
  };
}
