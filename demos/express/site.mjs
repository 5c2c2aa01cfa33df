import { randomBytes } from "node:crypto";
import { fileURLToPath } from "node:url";
import express from "express";
import session from "express-session";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import app from "./dist/server/app.mjs";
import { ticketRoutes } from "./routes.mjs";
import { staffRoutes } from "./staff/routes.mjs";
import { problemPage } from "./views/problem-page.mjs";

export function createSite(tickets) {
  // Sessions are kept in memory, so a secret that changes on restart loses nothing more.
  const secret = process.env.HOLOGRAM_SECRET || randomBytes(32).toString("hex");
  // The pages go inside the site's own layout, so Hologram must not answer at their routes itself.
  const holo = createServer(app, { secret, documents: false });
  tickets.onChange = () => holo.realtime.broadcastAction("tickets", "tickets_changed");

  const site = express();
  site.use(express.static(fileURLToPath(new URL("public", import.meta.url))));
  site.use(express.urlencoded());
  site.use(
    session({
      name: "desk_session",
      secret,
      resave: false,
      saveUninitialized: false,
      cookie: { sameSite: "lax" },
    }),
  );
  // The build bundles what commands import, so importing the store there would make a second one.
  site.use(hologram(holo, { locals: () => ({ tickets }), session: (request) => request.session }));
  site.use(ticketRoutes(tickets));
  site.use(staffRoutes());
  site.use((_request, response) => response.status(404).send(problemPage("There is no such page.")));
  return site;
}
