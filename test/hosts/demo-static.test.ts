import { rmSync } from "node:fs";
import { join } from "node:path";
import express from "express";
import { beforeAll, expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { buildDemo } from "../support/demo.ts";
import { listen } from "../support/listen.ts";
import { expectText, islandsReady } from "../support/site.ts";

const SUB_PATH = "/recipes/thin%20pancakes/";
let demo: Awaited<ReturnType<typeof buildDemo>>;
let origin: string;

beforeAll(async () => {
  demo = await buildDemo("static");
  rmSync(join(demo.root, "dist/server"), { recursive: true });
  origin = await listen(express().use(SUB_PATH, express.static(demo.root)));
});

async function open() {
  const page = await newPage();
  const requests = [];
  page.on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  await page.goto(origin + SUB_PATH);
  await islandsReady(page, demo.islands);
  return { page, requests };
}

test("the recipe scales, with nothing but files from its own folder", async () => {
  const { page, requests } = await open();
  await expectText(page, "holo-ingredients li:first-of-type").toBe("200 g plain flour");
  await page.getByLabel("More servings").click();
  await expectText(page, "holo-ingredients li:first-of-type").toBe("250 g plain flour");

  await page.getByLabel("Fewer servings").click({ clickCount: 4 });
  await expectText(page, "holo-ingredients output").toBe("Serves 1");
  expect(await page.getByLabel("Fewer servings").isDisabled()).toBe(true);

  expect(requests.filter((request) => !request.startsWith(`GET ${origin}${SUB_PATH}`))).toEqual([]);
  expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
});

test("a timer keeps its text and runs out, leaving the other alone", async () => {
  const { page } = await open();
  await page.clock.install();
  await page.getByRole("button", { name: "Start 0:45" }).click();
  await page.getByRole("timer").waitFor();
  await page.clock.fastForward(46_000);
  await expectText(page, "ol > li:nth-child(3)").toMatch(/^Fry a thin layer.* Start 0:45 Time is up$/);
  await expectText(page, "ol > li:nth-child(2)").toBe("Let it rest. Start 20:00");
});
