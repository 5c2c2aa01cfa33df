import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pageSource } from "../../support/blog.ts";
import { startMockedSite } from "../../support/mocked-site.ts";
import { componentSource, repository } from "../../support/project.ts";
import { expectText } from "../../support/site.ts";

const manual = readFileSync(join(repository, "docs/msw.md"), "utf8");
const examples = Object.fromEntries(
  [...manual.matchAll(/```\w+\n\/\/ (\S+)\n(.*?)```/gs)].map(([, path, source]) => [path, source]),
);

const open = await startMockedSite(
  {
    "basket.ts": examples["islands/basket.ts"],
    "total.ts": componentSource(
      "{@total}",
      `remoteInit: true, state: { total: -1 },
       serverInit: (_, c, server) => c.putState("total", server.getSession("count", 0)),`,
    ),
    "checkout.ts": pageSource(
      "/checkout",
      "<h1>Pay for {@count}</h1>",
      `middleware: [(server) => (server.getSession("count") ? server : server.putRedirect("/empty"))],
       serverInit: (_, c, server) => c.putState("count", server.getSession("count")),`,
    ),
    "empty.ts": pageSource("/empty", "<h1>Empty</h1>"),
    "tools.ts": componentSource(
      "<button $click={command: :bake}></button><button $click={command: :taste}></button><button $click='send'></button><output>{@text}</output>",
      `state: { text: "" },
       actions: { send: (_, c) => c.putCommand("read", { file: new File(["héllo"], "a.txt"), at: new Date(0) }) },
       commands: {
         bake: (_, server) =>
           server.putCookie("hidden", "1").putCookie("shown", "2", { httpOnly: false }).deleteCookie("old").pushState("text", "baked"),
         taste: (_, server) =>
           server.pushState("text", ["hidden", "shown", "host", "old"].map((name) => server.getCookie(name, "none")).join()),
         read: async ({ file, at }, server) => server.pushState("text", [file.name, await file.text(), at.getTime()].join()),
       },`,
    ),
  },
  examples["mock-browser.mjs"],
);

const CHECKOUT = '<holo-page src="/checkout"></holo-page>';

test("the session lasts between commands and across a reload, for remoteInit and pages too", async () => {
  const page = await open(`<holo-basket></holo-basket>${CHECKOUT}`);
  await expectText(page, "h1").toBe("Empty");
  await page.locator("button").click({ clickCount: 3 });
  await expectText(page, "holo-basket").toBe("3");
  expect(await page.errors()).toEqual([]);

  await open(`<holo-total></holo-total>${CHECKOUT}`, page);
  await expectText(page, "holo-total").toBe("3");
  await expectText(page, "h1").toBe("Pay for 3");
  expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
});

test("commands share the host's cookies, keep HttpOnly ones from scripts, and receive files", async () => {
  const page = await open("<holo-tools></holo-tools>");
  await page.evaluate('document.cookie = "host=a%20b"; document.cookie = "old=1"');
  for (const [index, text] of ["baked", "1,2,a b,none", "a.txt,héllo,0"].entries()) {
    await page.locator("button").nth(index).click();
    await expectText(page, "output").toBe(text);
  }
  expect(await page.evaluate("document.cookie")).toBe("host=a%20b; shown=2");
  expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
});
