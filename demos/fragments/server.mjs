import { randomBytes } from "node:crypto";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import express from "express";
import { build } from "hologram-islands/compiler";
import { hologram } from "hologram-islands/express";
import { fragments } from "hologram-islands/fragments";
import { createServer } from "hologram-islands/server";
import { CLIENTS } from "./clients.mjs";
import { invoicePage } from "./invoice-page.mjs";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

await build({ islands: path("islands"), out: path("dist") });
const { default: app } = await import("./dist/server/app.mjs");
const holo = createServer(app, { secret: randomBytes(32).toString("base64") });

const site = express();
site.use(hologram(holo));
site.use(fragments(holo, { frequency_selection: "holo-frequency" }));

// Neither handler knows of fragments, and neither runs when the frequency changes.
site.get("/invoices/new", async (request, response) => {
  const client = CLIENTS.has(request.query.client) ? request.query.client : "intercooler";
  const frequency = await response.locals.island("holo-frequency");
  const summary = await response.locals.island("holo-summary", {}, { cid: "summary" });
  response.send(invoicePage(client, { frequency, summary }));
});
site.post("/invoices/new", express.urlencoded({ extended: true }), (request, response) =>
  response.json({ saved: request.body?.invoice }),
);

site.get("/", (_request, response) => response.redirect("/invoices/new"));
const { resolve } = createRequire(import.meta.url);
for (const script of [...CLIENTS.values()].flatMap(({ scripts }) => scripts)) {
  site.get(`/packages/${script}`, (_request, response) =>
    response.sendFile(resolve(script), { dotfiles: "allow" }),
  );
}

const server = site.listen(Number(process.env.PORT ?? 0), "127.0.0.1", () =>
  console.log(`The recurrence picker is at http://127.0.0.1:${server.address().port}/`),
);
