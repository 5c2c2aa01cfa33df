import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { repository, writeProject } from "../support/project.ts";
import { startServerProcess } from "../support/server-process.ts";
import { expectText } from "../support/site.ts";

test("two builds and a Lit element share a cart and a theme", async () => {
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
  expect(new Set([origin, ...endpoints]).size).toBe(3);
  expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
});
