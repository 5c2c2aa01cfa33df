import { once } from "node:events";
import { get } from "node:https";
import express from "express";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { expect, test } from "vitest";
import { SECRET } from "../support/commands.ts";
import { startHolo } from "../support/holo-process.ts";
import { listen } from "../support/listen.ts";
import { hearNews, joinNews, NEWS } from "../support/news.ts";
import { startNginx } from "../support/nginx.ts";
import { buildIslands } from "../support/project.ts";

const { loadApp, root } = await buildIslands({ "news.ts": NEWS });

test("nginx passes events on at once, with its default buffering and gzip", async () => {
  const origin = await listen(express().use(hologram(createServer(await loadApp(), { secret: SECRET }))));
  const proxy = await startNginx(`gzip on; location / { proxy_pass ${origin}; }`);
  const options = { rejectUnauthorized: false, headers: { "accept-encoding": "gzip" } };
  const [stream] = await once(get(`${proxy}/hologram/events`, options), "response");
  expect(`${await once(stream, "data")}`).toMatch(/^event: stream\n/);
  stream.on("error", () => {}).destroy();
});

test("holo serve carries streams, and ends them when it stops", async () => {
  const holo = await startHolo(root, ["serve"], { HOLOGRAM_SECRET: SECRET });
  await hearNews(holo.origin);
  const ended = once(await joinNews(holo.origin), "end");
  expect(await holo.stop("SIGTERM")).toEqual([0, null]);
  await ended;
});

test("holo dev carries streams", async () => hearNews((await startHolo(root, ["dev"])).origin));
