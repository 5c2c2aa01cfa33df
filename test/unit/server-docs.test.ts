import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { commandInit, cookieHeader, SECRET } from "../support/commands.ts";
import { listen } from "../support/listen.ts";
import { buildIslands, repository, writeFiles } from "../support/project.ts";

const manual = readFileSync(join(repository, "docs/server.md"), "utf8");
const examples = Object.fromEntries(
  [...manual.matchAll(/```\w+\n\/\/ (\S+)\n(.*?)```/gs)].map(([, path, source]) => [path, source]),
);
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
