import { randomBytes } from "node:crypto";
import { fileURLToPath } from "node:url";
import express from "express";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import app from "./dist/server/app.mjs";
import { ticketRoutes } from "./routes.mjs";
import { problemPage } from "./views/problem-page.mjs";

export function createSite(tickets) {
  // The site keeps nothing in the session, so a secret that changes on restart loses nothing.
  const holo = createServer(app, { secret: process.env.HOLOGRAM_SECRET || randomBytes(32).toString("hex") });

  const site = express();
  site.use(express.static(fileURLToPath(new URL("public", import.meta.url))));
  site.use(express.urlencoded());
  // The build bundles what commands import, so importing the store there would make a second one.
  site.use(hologram(holo, { locals: () => ({ tickets }) }));
  site.use(ticketRoutes(tickets));
  site.use((_request, response) => response.status(404).send(problemPage("There is no such page.")));
  return site;
}
