import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createServer } from "hologram-islands/server";
import { expect, test, vi } from "vitest";
import { commandInit, cookieHeader, refusalOf, SECRET, sendCommand } from "../support/commands.ts";
import { listen } from "../support/listen.ts";
import { buildIslands, repository, writeFiles } from "../support/project.ts";

const examplesOf = (page) =>
  Object.fromEntries(
    [...readFileSync(join(repository, page), "utf8").matchAll(/```\w+\n\/\/ (\S+)\n(.*?)```/gs)].map(
      ([, path, source]) => [path, source],
    ),
  );
const examples = examplesOf("docs/server.md");
const { root } = await buildIslands({ "likes.ts": examples["islands/likes.ts"] });
writeFiles(root, examples);
vi.stubEnv("HOLOGRAM_SECRET", SECRET);
const load = (name) => import(pathToFileURL(join(root, name)).href);

async function expectLikesToBeSaved(origin, send) {
  const save = commandInit({ component: "holo-likes", name: "save", params: { count: 15 } });
  const cookie = cookieHeader((await send(new Request(`${origin}/hologram/command`, save))).headers);
  const page = await send(new Request(origin, { headers: { cookie } }));
  expect(await page.text()).toMatch(/<holo-likes.*>15</);
}

test("the manual's Express example works", async () => {
  await expectLikesToBeSaved(await listen((await load("site.mjs")).site), fetch);
});

test("the manual's Fetch example works", async () => {
  await expectLikesToBeSaved("http://localhost", (await load("handler.mjs")).handle);
});

test("the manual's guard covers every way into its page", async () => {
  const guide = examplesOf("docs/security.md");
  const { loadApp } = await buildIslands({
    "users.ts": guide["islands/users.ts"],
    "shell.ts": guide["islands/shell.ts"],
  });
  const holo = createServer(await loadApp(), { secret: SECRET });
  const get = (path) =>
    holo.fetch(new Request(`http://localhost${path}`, { headers: { cookie: "holo_session=v1.forged" } }));
  expect((await get("/admin/users")).headers.get("location")).toBe("/login");
  expect(await (await get("/hologram/page?src=/admin/users")).json()).toMatchObject({ redirect: "/login" });
  expect((await holo.render("holo-page", { src: "/admin/users" })).status).toBe(302);
  const ban = { component: "holo-users", name: "ban", params: { id: 7 } };
  expect(await refusalOf(await sendCommand(holo, ban))).toEqual([403, "redirected"]);
});
