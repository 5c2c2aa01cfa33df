// Two Express sites in one process: one with a bare JSON route, one with the adapter.
import { once } from "node:events";
import express from "express";
import { SessionCookie } from "../../../lib/server-adapters/core/cookies/session-cookie.js";
import { createServer } from "../../../lib/server-adapters/core/index.js";
import { hologram } from "../../../lib/server-adapters/express/index.js";

const { default: app } = await import(process.argv[2]);

const bare = express().post("/hologram/command", express.json(), (request, response) => {
  response.json({ actions: [{ name: "saved", params: { count: request.body.params.count } }] });
});
const secret = crypto.randomUUID();
const ours = express().use(hologram(createServer(app, { secret })));

async function listen(site) {
  const server = site.listen(0, "127.0.0.1");
  await once(server, "listening");
  return server.address().port;
}

const sessions = new SessionCookie([secret]);
const overHttp = { scheme: () => "http", host: () => "127.0.0.1", header: () => undefined };
const signIn = async (user) => (await sessions.seal(new Map([["user_id", user]]), overHttp)).split(";")[0];
const newCookies = ({ cookies, user }) => Promise.all(Array.from({ length: cookies }, () => signIn(user)));

process.on("message", async (message) =>
  process.send(message === "cpu" ? process.cpuUsage() : await newCookies(message)),
);
process.on("disconnect", () => process.exit());
process.send({ bare: await listen(bare), ours: await listen(ours) });
