import { afterAll, afterEach } from "vitest";
import { launchBrowser } from "./launch.ts";

let launched: ReturnType<typeof launchBrowser> | undefined;
const contexts = [];

afterEach(async () => {
  for (const context of contexts.splice(0)) await context.close();
});
afterAll(async () => (await launched)?.close());

/**
 * A tab in a fresh browser profile, closed when the test ends.
 * `page.errors()` lists the `holo:error` events so far; `page.uncaught` the exceptions that reached the page.
 */
export async function newPage(options = {}) {
  launched ??= launchBrowser();
  const context = await (await launched).newContext(options);
  contexts.push(context);
  context.setDefaultTimeout(10_000);
  const page = await context.newPage();
  const uncaught = [];
  page.on("pageerror", (error) => uncaught.push(error.message));
  await page.addInitScript(() => {
    const errors = [];
    Object.defineProperty(window, "reportedErrors", { value: errors });
    addEventListener("holo:error", ({ detail }) =>
      errors.push({ code: detail.code, message: detail.message }),
    );
  });
  return Object.assign(page, { uncaught, errors: () => page.evaluate(() => window.reportedErrors) });
}
