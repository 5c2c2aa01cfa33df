import { beforeAll, expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { recordPosts } from "../../support/posted.ts";
import { componentSource } from "../../support/project.ts";
import { expectText, startSite } from "../../support/site.ts";

const hostile = `</script><!-- " ' \u2028 --> &amp;`;

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "remote.ts": componentSource(
      `<p>{JSON.stringify(@log)}</p>
      <button id="direct" $click={command: :echo, params: %{n: 1}}></button>
      <button id="aimed" $click={command: :echo, target: "second", params: %{n: 2}}></button>`,
      `state: { log: [] },
       actions: {
         send: ({ commands }, c) => commands.reduce((next, command) => next.putCommand(command), c),
         sendFunction: (_, c) => c.putCommand("echo", { list: [{ run() {} }] }),
         got: ({ n }, c) => c.putState("log", [...c.state.log, n]),
         command_failed: ({ name, params, error }, c) => c.putState("log", [...c.state.log, [name, params.n, error.code]]),
       },
       commands: {
         async echo({ n, wait = 0 }, server) {
           await new Promise((resolve) => setTimeout(resolve, wait));
           return server.putAction("got", { n });
         },
         relay: (_, server) => server.putAction({ name: "got", target: "second", params: { n: "relayed" } }),
         fail() { throw new Error("a private detail"); },
       },`,
    ),
    "seeded.ts": componentSource(
      '<p title={@label}>{@text}|{@label}|{@when.getTime()}|{@loaded}</p><button $click="more">{@count}</button>',
      `props: { label: prop.string() },
       state: { text: "", when: new Date(0), count: 0, loaded: "no" },
       init: (_, c) => c.putState("text", "from init"),
       serverInit: async (props, c) => c.putState({ text: props.label, when: new Date(5), count: 3 }).putCommand("load"),
       actions: {
         more: (_, c) => c.putState("count", c.state.count + 1),
         loaded: (_, c) => c.putState("loaded", "yes"),
       },
       commands: { load: (_, server) => server.putAction("loaded") },`,
    ),
  });
});

const open = () =>
  site.open('<holo-remote cid="first"></holo-remote><holo-remote cid="second"></holo-remote>');
const send = (page, ...commands) =>
  page.evaluate((commands) => Hologram.dispatchAction("send", "first", { commands }), commands);
const log = (page, cid = "first") =>
  expect.poll(async () => JSON.parse(await page.textContent(`[cid=${cid}] p`)));

test("a binding sends a command as the protocol says, and the reply's action runs", async () => {
  const page = await open();
  await page.evaluate(recordPosts);
  await page.click("#direct");
  await log(page).toEqual([1]);
  const [{ path, body }] = await page.evaluate(() => posted);
  expect(path).toBe("/hologram/command");
  expect(body).toMatchObject({
    id: expect.any(String),
    component: "holo-remote",
    cid: "first",
    name: "echo",
    params: { n: 1, event: { page_x: expect.any(Number) } },
  });
});

test("commands and their replies can have a target", async () => {
  const page = await open();
  await page.click("#aimed");
  await log(page, "second").toEqual([2]);
  await send(page, { name: "relay" });
  await log(page, "second").toEqual([2, "relayed"]);
  await log(page).toEqual([]);
});

test("a component's commands are answered in order, past a failure", async () => {
  const page = await open();
  await send(
    page,
    { name: "echo", params: { n: 1, wait: 150 } },
    { name: "nope", params: { n: 2 } },
    { name: "echo", params: { n: 3 } },
  );
  await log(page).toEqual([1, ["nope", 2, "unknown_command"], 3]);
});

test("a command that throws reaches command_failed and holo:error, without its detail", async () => {
  const page = await open();
  await send(page, { name: "fail", params: { n: 1 } });
  await log(page).toEqual([["fail", 1, expect.any(String)]]);
  const [error] = await page.errors();
  expect(error.message).toContain('The command "fail" failed');
  expect(error.message).not.toContain("private");
});

test("params that cannot cross the wire are reported with their path", async () => {
  const page = await open();
  await page.evaluate(() => Hologram.dispatchAction("sendFunction", "first"));
  await log(page).toEqual([["echo", null, "unserializable"]]);
  expect((await page.errors())[0].message).toContain("params.list[0].run");
});

test("server state hydrates whole, init does not run, and serverInit's command is sent on mount", async () => {
  const page = await site.open(await site.render("holo-seeded", { label: hostile }));
  await expect.poll(() => page.textContent("p")).toBe(`${hostile}|${hostile}|5|yes`);
  await page.click("button");
  await expectText(page, "button").toBe("4");
  expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
});

test("hydration changes no element and no text", async () => {
  const page = await newPage();
  await page.route("**/hologram/command", () => {});
  const watch = `<script>
    window.changes = [];
    new MutationObserver((records) => changes.push(...records)).observe(document.querySelector("holo-seeded"),
      { subtree: true, childList: true, attributes: true, characterData: true });
  </script><script src="/hologram/holo.js"></script>`;
  await Promise.all([
    page.waitForRequest("**/hologram/command"),
    page.goto(site.publish((await site.render("holo-seeded", { label: "x" })) + watch, "")),
  ]);
  const changed = await page.evaluate(() =>
    changes.flatMap(({ type, addedNodes, removedNodes }) =>
      type === "childList" ? [...addedNodes, ...removedNodes].map((node) => node.nodeName) : type,
    ),
  );
  expect(changed.filter((name) => name !== "#comment")).toEqual(["SCRIPT"]);
});

test("a bare tag runs init, and never serverInit", async () => {
  const page = await site.open('<holo-seeded label="x"></holo-seeded>');
  await expectText(page, "p").toBe("from init|x|0|no");
});
