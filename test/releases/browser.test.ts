import { beforeAll, describe, expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { expectText } from "../support/site.ts";
import { dumpStorage, restoreStorage } from "./support/browser-storage.mjs";
import { hostPage, NOTEBOOK } from "./support/host.mjs";
import { buildToday, describeReleases, giveCookies, startHost } from "./support/recordings.ts";

const TERMS = '{:ok, 2.0, %{1 => "one"}, [a: nil], <<255>>, 1180591620717411303424, ~D[2024-02-29]}';
/** Runs before the loader. */
const NOTE_BUTTON = '<script>window.served = document.querySelector("button")</script>';

let today: unknown;
beforeAll(async () => {
  today = await buildToday();
});

async function startVisit() {
  const host = await startHost(today);
  const page = await newPage({});
  const open = (body) => page.goto(host.origin + host.publish(hostPage(body)));
  return { host, page, open };
}

async function expectHydrated(page) {
  expect(await page.evaluate(() => window.served.isConnected)).toBe(true);
  expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
}

describeReleases((read) => {
  describe("HTML", () => {
    test.each(["slot", "parkedSlot"])(
      "an island with state, effects, a stateful child and a %s",
      async (name) => {
        const { page, open } = await startVisit();
        await open(read("html")[name] + NOTE_BUTTON);
        await expectText(page, ".facts").toBe("yes 2024 a=1;");
        expect(await page.inputValue("input")).toBe("</script><é>");
        await page.click(".add");
        await page.click(".badge");
        await expectText(page, ".add").toBe("15");
        await expectText(page, ".badge").toBe("dark 21");
        await expectText(page, ".facts").toBe("yes 2024 a=1;b=2;");
        await expectText(page, "section").toBe("from the host");
        await expectHydrated(page);
      },
    );

    test("a form field in a shadow root", async () => {
      const { page, open } = await startVisit();
      await open(`<form>${read("html").shadowField}</form>`);
      await page.click("button");
      await expectText(page, "button").toBe("4");
      const facts = await page.locator("button").evaluate((button) => ({
        submitted: [...new FormData(document.forms[0])],
        colour: getComputedStyle(button).color,
        isSlotted: document.querySelector("em").assignedSlot !== null,
      }));
      expect(facts).toEqual({ submitted: [["rating", "4"]], colour: "rgb(1, 2, 3)", isSlotted: true });
    });

    test.each([
      ["Node", () => read("html").elixir],
      ["the BEAM", () => read("beam").html],
    ])("an Elixir island from %s", async (_backend, html) => {
      const { page, open } = await startVisit();
      await open(html());
      await page.click(".add");
      await expectText(page, ".add").toBe("15");
      await expectText(page, "p").toBe(TERMS);
      expect(await page.errors()).toEqual([]);
    });

    test.each([
      ["an embedded page", () => hostPage(read("html").page + NOTE_BUTTON)],
      ["a whole document", () => read("html").document.replace("</main>", `$&${NOTE_BUTTON}`)],
    ])("%s starts with no request, and navigates", async (_name, html) => {
      const { host, page } = await startVisit();
      host.down = /\/page$/;
      await page.goto(host.origin + host.publish(html()));
      await page.click("button");
      await expectText(page, "button").toBe("41");
      await expectHydrated(page);
      host.down = undefined;
      await page.click("a");
      await expectText(page, "h1").toBe("Article 5");
    });

    test("a fragment starts with no request", async () => {
      const { host, page, open } = await startVisit();
      host.down = /\/render$/;
      await open(read("html").fragment.replace(">hihi<", ">stale<"));
      await expectText(page, "p").toBe("hihi");
    });

    test("a cached page subscribes with the grant in it", async () => {
      const { host, page, open } = await startVisit();
      await open(read("html").publicGrant);
      await expectText(page, "button").toBe("1");
      host.holo.realtime.broadcastAction(["room", 42], "said", { text: "news" });
      await expectText(page, "p").toBe("news");
    });
  });

  test.each(read("history"))("history entries of <holo-page $attributes>", async ({ attributes, states }) => {
    const { page, open } = await startVisit();
    const [first, second] = states.map((state) => JSON.stringify(state));
    // The address names no page, so only the state can.
    await open(`<script>history.replaceState(${first}, ""); history.pushState(${second}, "")</script>
      <holo-page ${attributes} src="/articles/9"></holo-page>`);
    await expectText(page, "h1").toBe("Article 2");
    await page.evaluate(() => history.back());
    await expectText(page, "h1").toBe("Article 1");
  });

  describe("IndexedDB", () => {
    /** A browser with this recording in its storage. */
    async function restore(name) {
      const visit = await startVisit();
      const { host, page, open } = visit;
      await page.goto(host.origin + host.publish("<!doctype html>"));
      await page.evaluate(restoreStorage, read(`storage-${name}`, host.origin));

      async function openAs(user, body = NOTEBOOK) {
        await page.goto("about:blank");
        await page.context().clearCookies();
        if (user) await giveCookies(page, host.origin, read("cookies")[user]);
        await open(body);
      }
      /** Commands go in order, so once a new one has run, so has every stored one that is going to. */
      async function drainAs(user) {
        await openAs(user);
        // Records show only once the page knows its user.
        await expectText(page, "#notes").toContain(`${user}'s first`);
        await page.evaluate(() => Hologram.dispatchAction("send", "notebook", { text: "last" }));
        await expect.poll(() => host.ran.at(-1)?.text).toBe("last");
        await expect.poll(stored).not.toContain('\\"last\\"');
        return host.ran.splice(0).slice(0, -1);
      }
      const stored = async () => JSON.stringify(await page.evaluate(dumpStorage));
      return { ...visit, openAs, drainAs, stored };
    }

    test("each command runs once, in order, as its issuer, with its id and its values", async () => {
      const { drainAs, stored } = await restore("known-issuers");
      const before = await stored();
      const ran = [...(await drainAs("alice")), ...(await drainAs("bob")), ...(await drainAs(undefined))];
      expect(ran.map(({ id: _id, ...command }) => command)).toEqual([
        {
          user: "alice",
          text: "tagged",
          when: new Date("2024-02-29T12:00:00Z"),
          big: 2n ** 70n,
          index: new Map([[1, new Set(["a"])]]),
        },
        {
          user: "alice",
          text: "upload",
          file: { name: "é.bin", type: "application/x-test", bytes: [0, 255, 13, 10] },
        },
        { user: "alice", text: "patched" },
        { user: "alice", text: "created" },
        { user: "alice", text: "erased" },
        { user: "bob", text: "by bob" },
        { user: undefined, text: "by nobody" },
      ]);
      for (const { id } of ran) expect(before).toContain(`"id":"${id}"`);
    });

    test("the flag in localStorage has a page with no island send the queue", async () => {
      const { host, openAs } = await restore("known-issuers");
      await openAs("bob", "");
      await expect.poll(() => host.ran).toMatchObject([{ user: "bob", text: "by bob" }]);
    });

    test("stores show their records under the unsent writes", async () => {
      const { host, page, openAs } = await restore("known-issuers");
      host.down = /\/(command|pull)$/;
      const pull = page.waitForRequest("**/pull");
      await openAs("alice");
      await expectText(page, "#notes").toBe("[alice's first2024][patched][created]");
      await expectText(page, "#drafts").toBe("[a draft]");
      // Her five, and the one that was issued by nobody, which she may claim.
      await expectText(page, "#pending").toBe("6");
      expect((await pull).postDataJSON().cursor).toEqual({ since: { $holo: "bigint", value: "7" } });
    });

    test("another user sees none of those records", async () => {
      const { page, openAs } = await restore("known-issuers");
      await openAs("bob");
      await expectText(page, "#notes").toBe("[bob's first2024][second][third]");
      await expectText(page, "#drafts").toBe("");
    });

    test("an answered command's write shows until the next pull", async () => {
      const { host, page, openAs } = await restore("answered-write");
      host.down = /\/pull$/;
      await openAs("alice");
      await expectText(page, "#notes").toBe("[alice's first2024][patched][third]");
    });

    test("a command issued after a login expired waits for its user", async () => {
      const { drainAs } = await restore("lapsed-login");
      expect(await drainAs("bob")).toEqual([]);
      expect(await drainAs("alice")).toMatchObject([{ user: "alice", text: "after expiry" }]);
    });

    test.each(["provisional", "no-user"])(
      "Bob's %s command stays stored, and does not run as Alice",
      async (name) => {
        const { drainAs, stored } = await restore(name);
        expect(await drainAs("alice")).toEqual([]);
        expect(await stored()).toContain('\\"uncertain\\"');
      },
    );
  });
});
