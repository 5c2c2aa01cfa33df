import { join } from "node:path";
import express from "express";
import { beforeAll, describe, expect, test } from "vitest";
import { blog } from "../../support/blog.ts";
import { newPage } from "../../support/browser.ts";
import { listen } from "../../support/listen.ts";
import { expectText, hostDocument, islandsReady, startSite } from "../../support/site.ts";

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite(blog);
  site.host.get("/outside", (_request, response) => response.send("<h1>The host's</h1>"));
});

const ready = (page) => islandsReady(page, [{ tag: "holo-page" }]);
const path = (page) => expect.poll(() => page.url().slice(site.origin.length));
const reloaded = (page) => page.evaluate(() => !window.sameDocument);

async function visit(url) {
  const page = await newPage();
  await page.goto(site.origin + url);
  await ready(page);
  await page.evaluate(() => Object.assign(window, { sameDocument: true }) && undefined);
  return page;
}

describe("a whole document", () => {
  test("hydrates; the page and its layout each get their own events, and the head follows the state", async () => {
    const page = await visit("/posts/7");
    await expectText(page, "h1").toBe("Post 7 from the server");
    expect(await page.title()).toBe("Post 7 | Blog");
    await page.click("#like");
    await page.click("#dark");
    await expectText(page, "output").toBe("1");
    expect(await page.title()).toBe("Liked | Blog");
    expect(await page.getAttribute("body", "class")).toBe("dark");
    expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
  });

  test("links, Back and Forward keep URL, title, scroll and focus as a normal site does", async () => {
    const page = await visit("/home");
    expect(await page.getAttribute("a.link", "href")).toBe("/posts/1");
    await page.click("#post");
    await expectText(page, "h1").toBe("Post 1 from the server");
    const view = () =>
      page.evaluate(() => [
        location.pathname,
        document.title,
        scrollY > 1000,
        document.activeElement.localName,
      ]);
    expect(await view()).toEqual(["/posts/1", "Post 1 | Blog", false, "holo-page"]);

    await page.goBack();
    await expectText(page, "h1").toBe("Home");
    await expect.poll(view).toEqual(["/home", "Welcome | Blog", true, "holo-page"]);
    await page.goForward();
    await expect.poll(view).toEqual(["/posts/1", "Post 1 | Blog", false, "holo-page"]);

    await page.click("#home");
    await page.click("#comments");
    await path(page).toBe("/posts/1#comments");
    expect(
      await page.evaluate(() => Math.abs(document.getElementById("comments").getBoundingClientRect().top)),
    ).toBeLessThan(1);
    expect(await reloaded(page)).toBe(false);
  });

  test("putPage navigates from an action and from a command", async () => {
    const page = await visit("/home");
    await page.click("#to-layout");
    await page.click("#by-action");
    await path(page).toBe("/posts/3");
    expect(await page.getAttribute("body", "class")).toBe(null);
    await page.click("#by-command");
    await expectText(page, "h1").toBe("Post 4 from the server");
    expect(await reloaded(page)).toBe(false);
  });

  test("a page's code is fetched on pointer-down, not by linking, and the click asks no second time", async () => {
    const page = await newPage();
    const fetched = [];
    page.on("response", (response) => fetched.push(response));
    await page.goto(`${site.origin}/home`);
    await ready(page);
    const scripts = await Promise.all(
      fetched.filter((response) => response.url().endsWith(".js")).map((response) => response.text()),
    );
    expect(scripts.join()).not.toContain("POST_ONLY_TEXT");

    const pageRequests = () =>
      fetched.filter((response) => response.url().includes("/hologram/page?")).length;
    await page.hover("#post");
    await page.mouse.down();
    await expect.poll(pageRequests).toBe(1);
    await expectText(page, "h1").toBe("Home");
    await page.mouse.up();
    await expectText(page, "h1").toBe("Post 1 from the server");
    expect(pageRequests()).toBe(1);
  });

  test("the last navigation wins", async () => {
    const page = await visit("/home");
    await page.evaluate(() => ["slow", "post"].map((id) => document.getElementById(id).click()));
    await expectText(page, "h1").toBe("Post 1 from the server");
    await page.waitForTimeout(500);
    await expectText(page, "h1").toBe("Post 1 from the server");
    expect(await page.errors()).toEqual([]);
  });

  test("middleware redirects a navigation, and lets it through once the session is set", async () => {
    const page = await visit("/home");
    await page.click("#secret");
    await path(page).toBe("/login");
    expect(await page.evaluate(() => document.activeElement.localName)).toBe("input");
    await page.click("#login");
    await expectText(page, "h1").toBe("Secret admin");
    expect(await reloaded(page)).toBe(false);
  });

  test.each([
    ["#outside", "The host's"],
    ["#plain", "Plain in the browser"],
  ])("the link %s, to the host or to a page with another head, is a page load", async (link, heading) => {
    const page = await visit("/home");
    await page.click(link);
    await expectText(page, "h1").toBe(heading);
    expect(await reloaded(page)).toBe(true);
  });
});

describe("inside a host's page", () => {
  const head = '<title>Host</title><script src="/hologram/holo.js"></script>';

  test("a server-rendered page hydrates without its document, and leaves the URL and title to the host", async () => {
    const html = await site.render("holo-page", { src: "/posts/5" });
    expect(html).not.toMatch(/<(html|head|title)/);
    const page = await site.open(
      `${html}<script>window.heading = document.querySelector("h1")</script>`,
      head,
    );
    const url = page.url();
    expect(await page.evaluate(() => heading.isConnected)).toBe(true);
    await page.click("#home");
    await expectText(page, "h1").toBe("Home");
    expect([page.url(), await page.title()]).toEqual([url, "Host"]);
  });

  test("a bare tag shows its children until it loads, and src is live", async () => {
    const page = await newPage();
    await page.goto(site.publish('<holo-page src="/posts/1?wait=300"><h1>Loading</h1></holo-page>'));
    expect(await page.textContent("h1")).toBe("Loading");
    await expectText(page, "h1").toBe("Post 1 from the server");
    await page.locator("holo-page").evaluate((element) => element.setAttribute("src", "/posts/new"));
    await expectText(page, "h1").toBe("New post");
    await page
      .locator("holo-page")
      .evaluate((element) => element.setAttribute("data-props", '{"src": "/home"}'));
    await expectText(page, "h1").toBe("Home");
    await page.locator("holo-page").evaluate((element) => void Object.assign(element, { src: "/plain" }));
    await page.click("#name");
    await expectText(page, "h1").toBe("a/b é");
  });

  test("several pages stay independent, and an island outside them means the first", async () => {
    const page = await site.open(
      '<holo-menu></holo-menu><holo-page id="a" src="/posts/1"></holo-page><holo-page id="b" src="/posts/2"></holo-page>',
    );
    await page.click("#b #like");
    await page.click("#b #like");
    await page.click("#menu-like");
    expect(await page.locator("output").allTextContents()).toEqual(["1", "2"]);
    await page.click("#b #home");
    await page.click("#b #to-layout");
    await page.click("#menu-go");
    await expect.poll(() => page.locator("h1").allTextContents()).toEqual(["Post 9 from the server", "Home"]);
    await page.click("#menu-link");
    await expect.poll(() => page.locator("h1").allTextContents()).toEqual(["Plain in the browser", "Home"]);
  });

  test("with no page on the document, putPage is a page load", async () => {
    const page = await site.open("<holo-menu></holo-menu>");
    await page.click("#menu-go");
    await path(page).toBe("/posts/9");
  });

  test.each([
    ["hash", "#/posts/1"],
    ["push", "/posts/1"],
  ])("history=%s records each page, and returns to the first", async (mode, address) => {
    const page = await site.open(`<holo-page src="/home" history="${mode}"></holo-page>`, head);
    const url = page.url();
    await page.click("#post");
    await expectText(page, "h1").toBe("Post 1 from the server");
    expect([page.url(), await page.title()]).toEqual([new URL(address, url).href, "Post 1 | Blog"]);
    await page.goBack();
    await expectText(page, "h1").toBe("Home");
    expect(page.url()).toBe(url);
    await page.goForward();
    await page.reload();
    await expectText(page, "h1").toBe("Post 1 from the server");
  });

  test.each([
    ["/nowhere", "page_not_found"],
    ["/posts/abc", "page_not_found"],
    ["/forbidden", "halted"],
    ["/loop", "redirect_loop"],
    ["//127.0.0.1:1/home", "foreign_src"],
    ["javascript:alert(1)", "foreign_src"],
  ])("src=%s is reported, and the children stay", async (src, code) => {
    const page = await newPage();
    await page.goto(site.publish(`<holo-page src="${src}"><h1>Loading</h1></holo-page>`));
    await expect.poll(page.errors).toMatchObject([{ code }]);
    await expectText(page, "h1").toBe("Loading");
  });

  test("a copy of a page that has navigated shows the same page, once", async () => {
    const page = await site.open(await site.render("holo-page", { src: "/home" }));
    await page.click("#post");
    await expectText(page, "h1").toBe("Post 1 from the server");
    await page.evaluate(() => void Object.assign(document.body, { innerHTML: document.body.innerHTML }));
    await expect.poll(() => page.click("#like").then(() => page.textContent("output"))).not.toBe("0");
    await expectText(page, "h1").toBe("Post 1 from the server");
  });
});

test("pages with no server code work on a static host, from the hash", async () => {
  const host = express()
    .use("/sub/assets", express.static(join(site.out, "client")))
    .get("/sub/", (_request, response) =>
      response.send(
        hostDocument(
          '<holo-page src="/plain" history="hash"></holo-page>',
          '<script src="assets/holo.js"></script>',
        ),
      ),
    );
  const page = await newPage();
  await page.goto(`${await listen(host)}/sub/#/posts/new`);
  await expectText(page, "h1").toBe("New post");
  await page.click("#home");
  await page.click("#plain");
  await expectText(page, "h1").toBe("Plain in the browser");
  await page.evaluate(() => void Object.assign(location, { hash: "/names/typed" }));
  await expectText(page, "h1").toBe("typed");
  expect(await page.errors()).toEqual([]);
});
