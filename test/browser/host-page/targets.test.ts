import { beforeAll, expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { componentSource } from "../../support/project.ts";
import { expectText, LOADER, startSite } from "../../support/site.ts";

const files = {
  "log.ts": componentSource(
    `<output>{@log.join()}</output>
    <div $click={:note, n: "outer"}><button class="inner" $click.stop_propagation={:note, n: "inner"}></button><button class="plain"></button></div>
    <form action="/native" $submit="submitted"><input name="q"><button name="go" value="1"></button></form><slot />`,
    `state: { log: [] },
     actions: {
       note: ({ n }, c) => c.putState("log", [...c.state.log, n]),
       submitted: ({ event }, c) => c.putAction("note", { n: event.q + event.go }),
       ask: ({ target }, c) => c.putCommand({ name: "echo", target }),
     },
     commands: { echo: (_, server) => server.putAction("note", { n: "echo" }) },`,
  ),
  "outer.ts": componentSource(
    '<Log cid="nested" /><button id="own" $click={action: :note, target: "nested", params: %{n: "own"}}></button>',
    "",
    'import Log from "./log.ts";',
  ),
};

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite(files);
  site.host.get("/native", (request, response) =>
    response.send(`<h1>${request.query.q === "x" ? "native" : ""}</h1>`),
  );
});

async function visit(body, prepare = async (_page) => {}) {
  const page = await newPage();
  await prepare(page);
  await page.goto(site.publish(body), { waitUntil: "domcontentloaded" });
  return page;
}
const note = (page, target, n) =>
  page.evaluate(([target, n]) => Hologram.dispatchAction("note", target, { n }), [target, n]);
const isStarted = (page, selector) =>
  page
    .locator(selector)
    .evaluate((island) => !island.querySelector(":scope > script") && island.children.length > 0);

test("actions wait for their target, in order, from the script right after ours or from a DOM event", async () => {
  const page = await visit(`<script>
    Hologram.dispatchAction("note", "a", { n: 1 });
    document.dispatchEvent(new CustomEvent("holo:dispatch", { detail: { name: "note", target: "a", params: { n: 2 } } }));
    for (const n of [1, 2]) Hologram.dispatchAction("note", "later", { n });
  </script><holo-log cid="a"></holo-log>`);
  await expectText(page, "output").toBe("1,2");
  await page.evaluate(() => {
    Hologram.dispatchAction("ask", "a", { target: "later" });
    document
      .querySelector("holo-log")
      .dispatchEvent(new CustomEvent("holo:dispatch", { detail: { name: "note", params: { n: 3 } } }));
    document.body.insertAdjacentHTML("beforeend", '<holo-log id="later"></holo-log>');
  });
  await expect.poll(() => page.locator("output").allTextContents()).toEqual(["1,2,3", "1,2,echo"]);

  await page.evaluate(() => {
    for (let n = 0; n < 1002; n++) Hologram.dispatchAction(`lost${n}`, "never");
  });
  expect((await page.errors()).map(({ code, message }) => `${code} ${message.match(/lost\d+/)}`)).toEqual([
    "queue_full lost0",
    "queue_full lost1",
  ]);
});

test("a cid inside the sender's own island comes first", async () => {
  const page = await site.open("<holo-outer></holo-outer><holo-outer></holo-outer>");
  await page.locator("#own").last().click();
  expect(await page.locator("output").allTextContents()).toEqual(["", "own"]);
});

test("development mode warns of what is never delivered", async () => {
  const dev = await startSite(files, { build: { dev: true } });
  const page = await dev.open('<holo-log cid="a"></holo-log>');
  const warning = page.waitForEvent("console", (message) => message.text().includes("still waits"));
  await note(page, "a", 1);
  await note(page, "typo", 1);
  expect((await warning).text()).toContain('"typo"');
});

test("lazy islands fetch no code until they are due", async () => {
  const fetched = [];
  const render = (id, attributes, tag = "holo-log") =>
    site.render(tag, {}, { attributes: { id, ...attributes } });
  const page = await visit(
    (await render("touch", { load: "interaction" })) +
      (await render("aimed", { load: "interaction" })) +
      (await render("around", { load: "interaction" }, "holo-outer")) +
      (await render("held", { "defer-hydration": "" })) +
      '<div style="height: 5000px"></div><holo-log id="far" load="visible"></holo-log>',
    async (tab) => tab.on("request", (request) => fetched.push(request.url())),
  );
  await expect.poll(() => fetched.some((url) => url.includes("/load-"))).toBe(true);
  await page.waitForTimeout(200);
  expect(fetched.filter((url) => /holo-(log|outer)/.test(url))).toEqual([]);

  await page.click("#touch .plain");
  await expectText(page, "#touch output").toBe("outer");
  for (const cid of ["aimed", "nested", "held"]) await note(page, cid, "woken");
  await expectText(page, "#aimed output").toBe("woken");
  await expectText(page, "#around output").toBe("woken");
  expect([await isStarted(page, "#held"), await isStarted(page, "#far")]).toEqual([false, false]);

  await page.evaluate(() => {
    document.getElementById("held").removeAttribute("defer-hydration");
    document.getElementById("far").scrollIntoView();
    document.body.insertAdjacentHTML(
      "afterbegin",
      '<holo-log id="idle" load="idle"></holo-log><holo-log id="odd" load="lazy"></holo-log>',
    );
  });
  await expectText(page, "#held output").toBe("woken");
  for (const id of ["#far", "#idle", "#odd"]) await expect.poll(() => isStarted(page, id)).toBe(true);
  expect(await page.errors()).toEqual([{ code: "invalid_prop", message: expect.stringContaining('"lazy"') }]);
});

/** Opens a server-rendered island whose code arrives, or fails, when the test says so. */
async function openSlowly() {
  const routes = [];
  const count =
    "<script>window.heard = []; for (const type of ['click', 'submit']) addEventListener(type, () => heard.push(type))</script>";
  const page = await visit(count + (await site.render("holo-log")), (tab) =>
    tab.route("**/holo-log-*.js", (route) => routes.push(route)),
  );
  await expect.poll(() => routes.length).toBe(1);
  await page.fill("input", "x");
  return { page, route: routes[0] };
}

test("clicks and a submit from before the code arrived are replayed once, and the host hears each once", async () => {
  const { page, route } = await openSlowly();
  for (const selector of [".plain", ".inner", "[name=go]"]) await page.click(selector);
  await route.continue();
  await expectText(page, "output").toBe("outer,inner,x1");
  expect(await page.evaluate(() => heard)).toEqual(["click", "click", "click", "submit"]);
});

test("if the code never arrives, the held form is submitted as plain HTML", async () => {
  const { page, route } = await openSlowly();
  await page.click("[name=go]");
  await route.abort();
  await expectText(page, "h1").toBe("native");
});

test("a tab whose chunks a deploy has removed gets one holo:stale", async () => {
  const page = await newPage();
  await page.route(/holo-(log|outer)-/, (route) => route.fulfill({ status: 404 }));
  await page.goto(
    site.publish(
      "<holo-log></holo-log><holo-outer></holo-outer>",
      `<script>stale = 0; addEventListener("holo:stale", () => stale++)</script>${LOADER}`,
    ),
  );
  await expect.poll(page.errors).toMatchObject([{ code: "load_failed" }, { code: "load_failed" }]);
  expect(await page.evaluate(() => stale)).toBe(1);
});
