import { beforeAll, expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { componentSource } from "../../support/project.ts";
import { expectText, startSite } from "../../support/site.ts";

const CHAT = `
  props: { room: prop.integer({ default: 1 }) },
  state: { log: [], ready: 0, ended: "" },
  serverInit: ({ room }, _, server) => server.putSubscription(["room", room]),
  actions: {
    said: ({ text }, c) => c.putState("log", [...c.state.log, text]),
    subscription_ready: (_, c) => c.putState("ready", c.state.ready + 1),
    subscription_ended: ({ channel }, c) => c.putState("ended", channel.join()),
    ask: ({ steps, durable }, c) => c.putCommand({ name: "run", params: { steps }, durable: durable ? true : false }),
  },
  commands: {
    run: ({ steps }, first) => steps.reduce(
      (server, [method, ...given]) => server[method](...given.map((item) => (item === "me" ? ["instance", server.instanceId] : item))),
      first,
    ),
  },`;
const SHOWN = "<p>{@log.join()}</p><b>{@ready}</b><i>{@ended}</i>";

const files = {
  "chat.ts": componentSource(SHOWN, CHAT),
  "badge.ts": componentSource(
    "<p>{@text}</p>",
    `state: { text: "" }, actions: { said: ({ text }, c) => c.putState({ text }) },`,
  ),
  "frame.ts": componentSource("<main><slot /></main>"),
  "room_page.ts": `import { holo, Link, page, prop } from "hologram-islands";
    import Frame from "./frame.ts";
    export default page({
      route: "/rooms/:room",
      layout: Frame,
      ${CHAT.replace("props:", "params:").replace("{ default: 1 }", "")}
      template: holo\`<h1>{@room}</h1>${SHOWN}<Link to="/rooms/2">next</Link>\`,
    });`,
  "feed.ex": `defmodule Shop.Feed do
  use Hologram.Component

  def init(_props, component, server) do
    {put_state(component, last: nil, ready: []),
     server |> put_subscription({:room, 1}) |> put_subscription({:session, server.session_id})}
  end

  def action(:said, params, component), do: put_state(component, :last, params.text)
  def action(:subscription_ready, %{channel: {tag, _}}, component), do: put_state(component, :ready, component.state.ready ++ [tag])

  def command(:others, _params, server),
    do: put_broadcast_except(server, {:instance, server.instance_id}, {:room, 1}, :said, text: :hello)

  def command(:mine, _params, server) do
    text = {hd(server.subscriptions), length(put_broadcast(server, :news, :unsent).broadcasts)}
    :ok = Hologram.Realtime.broadcast_action({:session, server.session_id}, :said, text: text)
    server
  end

  def template do
    ~HOLO"""
    <p>{inspect(@last)}</p><b>{inspect(@ready)}</b>
    <button $click={command: :others}>others</button><button $click={command: :mine}>mine</button>
    """
  end
end`,
};

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite(files, { server: { limits: { subscriptions: 3 } } });
});

const chat = (cid, room = 1) => site.render("holo-chat", { room }, { cid });
const shows = (page, cid, part) => expectText(page, `[cid=${cid}] ${part}`);
const say = (text, room = 1) => site.holo.realtime.broadcastAction(["room", room], "said", { text });
const ask = (page, cid, steps, durable = false) =>
  page.evaluate(([cid, params]) => Hologram.dispatchAction("ask", cid, params), [cid, { steps, durable }]);

/** Opens a page, whose `streams` are its `EventSource`s and `posted` the cids of its last subscriptions. */
async function open(body) {
  const page = await newPage();
  const spy = `<script>window.streams = []; EventSource = class extends EventSource {
    constructor(...given) { super(...given); streams.push(this); } };
    const send = fetch;
    fetch = (url, init) => {
      if (url.endsWith("/subscriptions")) window.posted = JSON.parse(init.body).subscriptions.map(({ cid }) => cid);
      return send(url, init);
    };</script>`;
  await page.goto(site.publish(spy + body));
  return page;
}

test("islands share one stream, hear their own channels, and lose them when they leave", async () => {
  const page = await open((await chat("a")) + (await chat("b")) + (await chat("c", 2)));
  for (const cid of "abc") await shows(page, cid, "b").toBe("1");
  await ask(page, "c", [["putBroadcast", ["room", 1], "said", { text: "one" }]]);
  for (const cid of "ab") await shows(page, cid, "p").toBe("one");
  await page.evaluate(() => document.querySelector("[cid=b]").remove());
  await expect.poll(() => page.evaluate(() => posted.toSorted())).toEqual(["a", "c"]);
  say("two", 2);
  await shows(page, "c", "p").toBe("two");
  expect([await page.evaluate(() => streams.length), await page.errors()]).toEqual([1, []]);
});

test("commands subscribe, skip their own tab and unsubscribe, durable ones too", async () => {
  const [page, other] = [await open(await chat("a")), await open(await chat("a"))];
  for (const each of [page, other]) await shows(each, "a", "b").toBe("1");
  await ask(page, "a", [["putBroadcastExcept", "me", ["room", 1], "said", { text: "others" }]], true);
  await shows(other, "a", "p").toBe("others");
  await ask(page, "a", [
    ["putSubscription", ["room", 3]],
    ["putBroadcast", ["room", 3], "said", { text: "joined" }],
    ["deleteSubscription", ["room", 1]],
  ]);
  await shows(page, "a", "b").toBe("2");
  await shows(page, "a", "i").toBe("room,1");
  say("left");
  say("stayed", 3);
  await shows(page, "a", "p").toBe("joined,stayed");
});

test("a lost stream comes back, even after a proxy's error", async () => {
  const page = await open(await chat("a"));
  await shows(page, "a", "b").toBe("1");
  await page.route("**/hologram/events", (route) => route.fulfill({ status: 502 }), { times: 1 });
  await page.evaluate(() => streams[0].dispatchEvent(new Event("error")));
  await shows(page, "a", "b").toBe("2");
  say("back");
  await shows(page, "a", "p").toBe("back");
  expect(await page.evaluate(() => streams.map(({ readyState }) => readyState))).toEqual([2, 2, 1]);
});

test("after a login the server can subscribe any of the tab's components, until the logout", async () => {
  const page = await open(`${await chat("a")}<holo-badge cid="badge"></holo-badge>`);
  await shows(page, "a", "b").toBe("1");
  await shows(page, "badge", "p").toBe("");
  await ask(page, "a", [
    ["putUserId", 7],
    ["putSubscription", ["user", 7]],
  ]);
  await shows(page, "a", "b").toBe("2");
  site.holo.realtime.subscribe(["user", 7], ["room", 9], "badge");
  say("offered", 9);
  await shows(page, "badge", "p").toBe("offered");
  await ask(page, "a", [["deleteUserId"]]);
  await shows(page, "a", "i").toBe("user,7");
  say("private", 9);
  say("public");
  await shows(page, "a", "p").toBe("public");
  await shows(page, "badge", "p").toBe("offered");
});

test("subscriptions beyond the limit are reported, and the rest work", async () => {
  const page = await open(await chat("a"));
  await shows(page, "a", "b").toBe("1");
  await ask(
    page,
    "a",
    [2, 3, 4].map((room) => ["putSubscription", ["room", room]]),
  );
  await shows(page, "a", "b").toBe("3");
  await shows(page, "a", "i").toBe("room,4");
  expect(await page.errors()).toMatchObject([{ code: "too_many_subscriptions" }]);
});

test("a navigation swaps the page's subscriptions", async () => {
  const page = await open('<holo-page src="/rooms/1"></holo-page>');
  await expectText(page, "b").toBe("1");
  await page.click("a");
  await expectText(page, "h1").toBe("2");
  await expectText(page, "b").toBe("1");
  say("old");
  say("new", 2);
  await expectText(page, "p").toBe("new");
  expect(await page.evaluate(() => [posted, streams.length])).toEqual([["page"], 1]);
});

test("Elixir shares channels with TypeScript, and keeps its terms", async () => {
  const page = await newPage();
  // Rendered for this browser, since the grant is for its session.
  site.host.get("/feed", async (_request, response) =>
    response.send(
      `<script src="/hologram/holo.js"></script>${await response.locals.island("holo-feed", {}, { cid: "feed" })}`,
    ),
  );
  await page.goto(`${site.origin}/feed`);
  const other = await open(await chat("a"));
  await shows(page, "feed", "b").toBe("[:room, :session]");
  await shows(other, "a", "b").toBe("1");
  say("plain");
  await shows(page, "feed", "p").toBe('"plain"');
  await page.click("text=others");
  await shows(other, "a", "p").toBe("plain,hello");
  await shows(page, "feed", "p").toBe('"plain"');
  await page.click("text=mine");
  await shows(page, "feed", "p").toBe('{{{:room, 1}, "feed"}, 1}');
});
