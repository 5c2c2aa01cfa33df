import { beforeAll, expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { recordPosts } from "../../support/posted.ts";
import { componentSource } from "../../support/project.ts";
import { expectText, startSite } from "../../support/site.ts";

const greeter = (options) =>
  componentSource(
    "<p>{@text}</p>",
    `${options}
     props: { name: prop.string({ default: "you" }) },
     state: { text: "" },
     init: (_, c) => c.putState("text", "browser"),
     middleware: [(server) => server.getCookie("banned") ? server.putStatus(403) : server],
     serverInit({ name }, c) {
       if (name === "fault") throw new Error("expected in this test");
       return c.putState("text", "server " + name);
     },`,
  );

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  const files = {
    "one.ts": greeter("remoteInit: true,"),
    "two.ts": greeter("remoteInit: true,"),
    "closed.ts": greeter(""),
  };
  site = await startSite(files, { server: { limits: { batch: 4 } } });
});

async function open(body, prepare = async (_page) => {}) {
  const page = await newPage();
  const requests = [];
  page.on("request", (request) => request.url().endsWith("/render") && requests.push(request));
  await prepare(page);
  await page.goto(site.publish(body));
  return { page, requests, texts: expect.poll(() => page.locator("p").allTextContents()) };
}

test("a document's bare tags are initialised in one request, even if their code arrives apart", async () => {
  const { page, texts } = await open(
    `<script>(${recordPosts})()</script><holo-one name="a"></holo-one><holo-two></holo-two><holo-closed></holo-closed><holo-one name="c"></holo-one>${await site.render("holo-one", { name: "rendered" })}`,
    (page) => page.route("**/holo-two-*.js", (route) => setTimeout(() => route.continue(), 200)),
  );
  await texts.toEqual(["server a", "server you", "browser", "server c", "server rendered"]);
  expect(await page.evaluate(() => posted.map(({ body }) => body.islands.length))).toEqual([3]);
});

test("more tags than the server takes at once are all initialised", async () => {
  const { texts } = await open("<holo-one></holo-one>".repeat(9));
  await texts.toEqual(Array(9).fill("server you"));
});

test("an island whose serverInit fails starts in the browser, and the others are unharmed", async () => {
  const { page, texts } = await open('<holo-one name="fault"></holo-one><holo-one></holo-one>');
  await texts.toEqual(["browser", "server you"]);
  expect(await page.errors()).toMatchObject([{ code: "render_failed" }]);
});

test("a visitor whom middleware turns away keeps the placeholder", async () => {
  const { page } = await open("<holo-one><p>placeholder</p></holo-one>", (tab) =>
    tab.context().addCookies([{ name: "banned", value: "1", url: site.origin }]),
  );
  await expect.poll(page.errors).toMatchObject([{ code: "halted" }]);
  await expectText(page, "p").toBe("placeholder");
});

test("without remoteInit, the browser cannot have serverInit run", async () => {
  const islands = [{ component: "holo-closed" }, { component: "holo-one", props: { name: 5 } }, null];
  const init = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ islands }),
  };
  const reply = await (await fetch(`${site.origin}/hologram/render`, init)).json();
  expect(reply.islands.map(({ error }) => error.code)).toEqual([
    "unknown_component",
    "invalid_prop",
    "invalid_request",
  ]);
});
