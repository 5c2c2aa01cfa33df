import { askMock, cookieOf } from "../support/host.mjs";

export async function recordCookies({ startHost, product, app }) {
  const host = await startHost();
  const signedIn = (await host.call("sign_in", { user: "alice" })).headers.getSetCookie();
  const alice = (await host.call("keep", {}, cookieOf(signedIn))).headers.getSetCookie();
  const bob = (await host.call("sign_in", { user: "bob" })).headers.getSetCookie();

  const hostSession = {};
  const withSession = await startHost({ session: () => hostSession });
  const mockStorage = {};
  const storage = {
    getItem: (key) => mockStorage[key] ?? null,
    setItem: (key, value) => Object.assign(mockStorage, { [key]: value }),
  };
  const mock = product.handlers(app, { storage });
  for (const name of ["sign_in", "keep"]) {
    await withSession.call(name, { user: "alice" });
    await askMock(mock, name, { user: "alice" });
  }
  return { alice, bob, hostSession, mockStorage };
}

export async function recordHtml({ startHost }, aliceCookies) {
  const { holo, origin } = await startHost();
  const render = async (tag, props, options) => (await holo.render(tag, props, options)).html;
  const children = "<em>from the host</em>";
  const request = new Request(origin, { headers: { cookie: cookieOf(aliceCookies) } });
  const ownChat = await holo.render("holo-chat", {}, { cid: "chat", request });
  const get = async (path, headers) => (await fetch(origin + path, { headers })).text();
  return {
    slot: await render("holo-card", { step: 5 }, { cid: "card", children }),
    parkedSlot: await render("holo-card", { step: 5, open: false }, { cid: "card", children }),
    shadowField: await render("holo-stars", {}, { children, attributes: { name: "rating" } }),
    elixir: await render("holo-tally", { step: 5 }, { cid: "tally" }),
    page: await render("holo-page", { src: "/articles/4" }),
    document: await get("/articles/4"),
    fragment: await get("/hologram/fragment/holo-greeting?times=2", { "hx-request": "true" }),
    publicGrant: await render("holo-chat", {}, { cid: "chat" }),
    privateGrants: { html: ownChat.html, cookies: ownChat.headers.getSetCookie() },
  };
}
