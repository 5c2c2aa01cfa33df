// `npm run bench:offline`: the store and the queue beside hand-written IndexedDB code. Prints a table.
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import express from "express";
import { chromium } from "playwright-core";
import { build } from "../../../lib/compiler/index.js";
import { createServer } from "../../../lib/server-adapters/core/index.js";
import { hologram } from "../../../lib/server-adapters/express/index.js";
import { findChromium } from "../../../scripts/find-browser.mjs";
import { byHand, ours } from "./in-page.mjs";

const SIZES = [1000, 10_000];
const ROUNDS = 3;
const WORK = { pull: "Pull records, in pages of 100", queue: "Queue commands", drain: "Send them" };
const PAGES = {
  ours: '<script src="/hologram/holo.js"></script><holo-desk cid="desk"></holo-desk>',
  byHand: "",
};

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
mkdirSync(path("../../../.scratch"), { recursive: true });
const out = mkdtempSync(path("../../../.scratch/bench-"));
await build({ islands: path("islands"), out });
const { default: app } = await import(pathToFileURL(join(out, "server/app.mjs")).href);

const host = express();
host.use("/hologram/command", (request, response, next) =>
  request.headers.cookie?.includes("down=1") ? response.sendStatus(503) : next(),
);
host.use(hologram(createServer(app, { secret: "a benchmark's secret of thirty-two bytes" })));
host.get("/:entry", (request, response) => response.send(`<!doctype html>${PAGES[request.params.entry]}`));
const server = host.listen(0, "127.0.0.1");
await once(server, "listening");
const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ["--disable-background-networking", "--disable-quic", "--disable-component-update"],
});

async function sample(entry, size) {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/${entry.name}`);
  return page.evaluate(entry, size).finally(() => page.close());
}

const range = (values, digits) =>
  `${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`;

try {
  console.log("| Work | Size | Ours, ms | Hand-written, ms | Ratio |\n| --- | --- | --- | --- | --- |");
  for (const size of SIZES) {
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++)
      rounds.push([await sample(ours, size), await sample(byHand, size)]);
    for (const [key, name] of Object.entries(WORK)) {
      const times = [0, 1].map((side) =>
        range(
          rounds.map((round) => round[side][key]),
          0,
        ),
      );
      const ratios = rounds.map(([own, peer]) => own[key] / peer[key]);
      console.log(`| ${[name, size.toLocaleString("en"), ...times, range(ratios, 2)].join(" | ")} |`);
    }
  }
} finally {
  await browser.close();
  server.close();
  rmSync(out, { recursive: true });
}
