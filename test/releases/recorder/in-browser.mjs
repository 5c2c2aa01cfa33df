import { dumpStorage } from "../support/browser-storage.mjs";
import { EVERY_ROUTE, NOTEBOOK } from "../support/host.mjs";
import { shows, until } from "./stage.mjs";

const act = (page, name, params) =>
  page.evaluate(([name, params]) => Hologram.dispatchAction(name, "notebook", params), [name, params]);

const holds = (page, text) =>
  until(async () => JSON.stringify(await page.evaluate(dumpStorage)).includes(text));

async function dumpAndClose(page) {
  const dump = await page.evaluate(dumpStorage);
  await page.close();
  return dump;
}

/** Opens the notebook, and waits until the page knows its user: only then does it pull. */
async function openNotebook(host, page, user) {
  if (user) await host.signIn(page, user);
  await host.open(page, NOTEBOOK);
  await shows(page, "#notes", `[${user}'s first2024][second][third]`);
}

/** One browser in which nobody, Bob and then Alice each left commands unsent. */
async function recordKnownIssuers({ startHost, newPage }) {
  const host = await startHost({
    before: [
      (request, response, next) =>
        request.get("x-holo-build") && request.path.endsWith("/command") ? response.sendStatus(502) : next(),
    ],
  });
  const page = await newPage();
  for (const user of [undefined, "bob"]) {
    await openNotebook(host, page, user);
    await act(page, "send", { text: `by ${user ?? "nobody"}` });
    await holds(page, `by ${user ?? "nobody"}`);
  }
  await openNotebook(host, page, "alice");
  await page.evaluate(() => {
    const act = (name, params) => Hologram.dispatchAction(name, "notebook", params);
    act("send", {
      text: "tagged",
      when: new Date("2024-02-29T12:00:00Z"),
      big: 2n ** 70n,
      index: new Map([[1, new Set(["a"])]]),
    });
    const file = new File([new Uint8Array([0, 255, 13, 10])], "é.bin", { type: "application/x-test" });
    act("send", { text: "upload", file });
    act("write", { id: 2, text: "patched" });
    act("write", { id: 4, text: "created" });
    act("erase", { id: 3, text: "erased" });
    act("draft", { id: "d", text: "a draft" });
  });
  for (const text of ["erased", "a draft"]) await holds(page, text);
  return dumpAndClose(page);
}

/** Bob issues a command on a page that cannot ask who he is. */
async function recordUncertainIssuer({ startHost, newPage }, lastSeen) {
  const host = await startHost();
  const page = await newPage();
  if (lastSeen) await openNotebook(host, page, lastSeen);
  await page.goto("about:blank");
  await host.signIn(page, "bob");
  host.down = EVERY_ROUTE;
  await host.open(page, NOTEBOOK);
  await shows(page, "#pending", "0");
  await act(page, "send", { text: "uncertain" });
  await holds(page, "uncertain");
  return dumpAndClose(page);
}

/** A local-first command has succeeded, and no pull has yet replaced its write. */
async function recordAnsweredWrite({ startHost, newPage }) {
  const host = await startHost();
  const page = await newPage();
  await openNotebook(host, page, "alice");
  host.down = /\/pull$/;
  await act(page, "write", { id: 2, text: "patched" });
  await shows(page, "#saved", "1");
  return dumpAndClose(page);
}

/** Alice's login expires under an open page, on which she then issues a command. */
async function recordLapsedLogin({ startHost, newPage }) {
  const host = await startHost();
  const page = await newPage();
  await openNotebook(host, page, "alice");
  await page.context().clearCookies();
  await act(page, "send", { text: "after expiry" });
  await shows(page, "#notes", "[undefined's first2024][second][third]");
  return dumpAndClose(page);
}

export const recordStorage = async (stage) => ({
  "storage-known-issuers": await recordKnownIssuers(stage),
  "storage-answered-write": await recordAnsweredWrite(stage),
  "storage-lapsed-login": await recordLapsedLogin(stage),
  "storage-provisional": await recordUncertainIssuer(stage, "alice"),
  "storage-no-user": await recordUncertainIssuer(stage),
});

/** The states of two entries, for a `<holo-page>` with an id and for one without. */
export async function recordHistory({ startHost, newPage }) {
  const host = await startHost();
  const page = await newPage();
  const visits = [];
  for (const attributes of ['history="push"', 'history="hash" id="reader"']) {
    await host.open(page, `<holo-page ${attributes} src="/articles/1"></holo-page>`);
    await shows(page, "h1", "Article 1");
    const first = await page.evaluate(() => history.state);
    await page.click("a");
    await shows(page, "h1", "Article 2");
    visits.push({ attributes, states: [first, await page.evaluate(() => history.state)] });
  }
  await page.close();
  return visits;
}
