import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import express from "express";
import { beforeAll, expect, test } from "vitest";
import { accessibilityFaults } from "../support/axe.ts";
import { newPage } from "../support/browser.ts";
import { listen } from "../support/listen.ts";
import { repository, writeProject } from "../support/project.ts";
import { expectText } from "../support/site.ts";

const SUB_PATH = "/recipes/thin%20pancakes/";
const served = [];
let origin: string;

beforeAll(async () => {
  const root = writeProject({}, "demo-static");
  cpSync(join(repository, "demos/static"), root, {
    recursive: true,
    filter: (path) => !path.endsWith("dist"),
  });
  execFileSync(process.execPath, [join(root, "build.mjs")]);
  const host = express().use(SUB_PATH, express.static(join(root, "dist/site")));
  origin = await listen((request, response) => {
    served.push(`${request.method} ${request.url}`);
    host(request, response);
  });
});

async function open() {
  const page = await newPage();
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(origin + SUB_PATH);
  await page.getByLabel("Note", { exact: true }).waitFor();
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

  expect(requests.filter((request) => !request.startsWith(origin + SUB_PATH))).toEqual([]);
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

test("notes are saved by mocked commands, outlast a reload and never reach the host", async () => {
  const { page } = await open();
  const field = page.getByLabel("Note", { exact: true });
  const notes = () => expect.poll(() => page.locator("holo-notes li span").allTextContents());
  const save = async (text) => {
    await field.fill(text);
    await field.press("Enter");
  };
  await expectText(page, ".aside").toContain("mocked in your browser");
  for (const text of ["Less milk", "Hotter <pan>"]) {
    await save(text);
    await expect.poll(() => field.inputValue()).toBe("");
  }
  await save("Less milk");
  await expectText(page, "[role=alert]").toBe("You have that note already.");

  await page.reload();
  await notes().toEqual(["Less milk", "Hotter <pan>"]);
  await page.getByLabel("Remove Less milk").click();
  await notes().toEqual(["Hotter <pan>"]);
  expect(served.filter((request) => !request.startsWith(`GET ${SUB_PATH}`))).toEqual([]);
  expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
});

test("where a service worker is refused, the page says so and the rest works", async () => {
  const page = await newPage();
  await page.addInitScript(() => {
    navigator.serviceWorker.register = () => Promise.reject(new DOMException("Denied", "SecurityError"));
  });
  await page.goto(origin + SUB_PATH);
  await expectText(page, "#notes").toContain("Notes need a service worker");
  await page.getByLabel("More servings").click();
  await expectText(page, "holo-ingredients output").toBe("Serves 5");
});

test("axe-core finds no fault", async () => {
  expect(await accessibilityFaults((await open()).page)).toEqual([]);
});
