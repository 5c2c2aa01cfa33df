import { isFirefox, sharedBrowser } from "./launch.ts";

/** What these do to a tab is not undone by `resetTab`. */
const LASTING =
  /^(add(InitScript|LocatorHandler)|clock|close|context|emulateMedia|expose\w+|mouse|route\w*|set(Default\w+|ExtraHTTPHeaders|ViewportSize))$/;
const PAGE_EVENTS =
  "console dialog download filechooser framenavigated load domcontentloaded pageerror popup request requestfailed requestfinished response websocket worker";

/** A tab in a fresh browser profile. */
export async function openTab(options?) {
  const context = await (await sharedBrowser()).newContext(options);
  context.setDefaultTimeout(10_000);
  const page = await context.newPage();
  await page.addInitScript(() => {
    const errors = [];
    Object.defineProperty(window, "reportedErrors", { value: errors });
    addEventListener("holo:error", ({ detail }) =>
      errors.push({ code: detail.code, message: detail.message }),
    );
  });
  return { context, page, isSpent: options !== undefined };
}

/** The page as one test sees it. What the test assigns stays with this view, and what it uses is noted. */
export function lendPage(tab) {
  const { page } = tab;
  tab.origins = new Set();
  page.on(
    "framenavigated",
    (frame) => /^http/.test(frame.url()) && tab.origins.add(new URL(frame.url()).origin),
  );
  const holdKey = (key) => {
    tab.isSpent = true;
    return page.keyboard.down(key);
  };
  return new Proxy(
    { keyboard: Object.assign(Object.create(page.keyboard), { down: holdKey }) },
    {
      // Playwright checks the class of a page that it is given.
      getPrototypeOf: () => Object.getPrototypeOf(page),
      get(own, name) {
        if (Object.hasOwn(own, name)) return own[name];
        if (LASTING.test(String(name))) tab.isSpent = true;
        return typeof page[name] === "function" ? page[name].bind(page) : page[name];
      },
    },
  );
}

/** Runs in the page. Tells whether that was all it had stored. */
async function clearStorage() {
  const clear = () => {
    localStorage.clear();
    sessionStorage.clear();
    window.name = "";
  };
  clear();
  addEventListener("pagehide", clear);
  const stores = [indexedDB.databases(), caches.keys(), navigator.serviceWorker.getRegistrations()];
  // History stops growing at 50 entries, which a test that counts them would notice.
  return (await Promise.all(stores)).flat().length === 0 && history.length < 40;
}

/** Makes a tab as good as new, if it can. */
export async function resetTab(tab) {
  const { context, page, origins } = tab;
  if (tab.isSpent || origins.size > 1 || context.pages().length > 1) return false;
  for (const event of PAGE_EVENTS.split(" ")) page.removeAllListeners(event);
  if (!(await page.evaluate(clearStorage))) return false;
  await page.goto("about:blank");
  if (!isFirefox) tab.devtools ??= await context.newCDPSession(page);
  await Promise.all([
    context.clearCookies(),
    page.mouse.move(0, 0),
    tab.devtools?.send("Network.clearBrowserCache"),
  ]);
  return true;
}
