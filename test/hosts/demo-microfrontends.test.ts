import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { accessibilityFaults } from "../support/axe.ts";
import { newPage } from "../support/browser.ts";
import { repository, writeProject } from "../support/project.ts";
import { startServerProcess } from "../support/server-process.ts";
import { expectText } from "../support/site.ts";

test("two builds, Lit, React and Vue share a cart and a theme", async () => {
  const cwd = writeProject({}, "demo-microfrontends");
  cpSync(join(repository, "demos/microfrontends"), cwd, {
    recursive: true,
    filter: (path) => basename(path) !== "dist",
  });
  const { origin } = await startServerProcess("server.mjs", { cwd });
  const page = await newPage();
  const endpoints = new Set();
  page.on(
    "request",
    (request) => request.method() === "POST" && endpoints.add(new URL(request.url()).origin),
  );
  await page.goto(origin);

  for (const tea of ["Assam", "Assam", "Sencha", "Oolong"]) await page.getByLabel(`Add ${tea}`).click();
  await expectText(page, "header output").toBe("4 in the cart");
  await page.getByLabel("Remove Oolong").click();
  await expectText(page, "header output").toBe("3 in the cart");
  await expect.poll(() => page.locator("catalog-tea-list small").count()).toBe(2);

  await page.getByText("Switch theme").click();
  await expect.poll(() => page.locator("section.dark").count()).toBe(2);

  await page.getByText("Order for €21").click();
  await expectText(page, "cart-summary p").toBe("Thank you for order 1.");
  await expectText(page, "header output").toBe("0 in the cart");

  await page.getByText("Try Rooibos").click();
  await page.getByText("Try Chamomile").click();
  await page.getByText("Try Matcha").click();
  await expectText(page, "site-frame output").toBe("3 in the cart");
  const shown = (host) =>
    expect.poll(() => page.locator(`${host} :is(header > p, li > span)`).allTextContents());
  await shown("#react").toEqual(["Rooibos is in your cart.", "Chamomile is in your cart."]);
  await shown("#vue").toEqual(["Plenty of caffeine.", "Matcha is in your cart.", "Keemun"]);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(new Set([origin, ...endpoints]).size).toBe(3);
  expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
});
