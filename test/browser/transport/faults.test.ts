import { expect, test, vi } from "vitest";
import { startMockedSite } from "../../support/mocked-site.ts";
import { componentSource } from "../../support/project.ts";

const TIMEOUT_MS = 1500;

/** Each fault: the override that causes it, and the code and message that `command_failed` must get. */
const FAULTS = {
  "no reply": ['delay("infinite")', "timeout", /time|abort|Nothing moved/i],
  "a dropped connection": ["HttpResponse.error()", "network_error", /fetch|cut off/],
  "a body that breaks off": [
    `new Response(new ReadableStream({ pull(stream) {
      stream.enqueue(new TextEncoder().encode('{"actions":['));
      return delay(20).then(() => stream.error(new Error("cut")));
    } }))`,
    "network_error",
    /./,
  ],
  "a login page": ['HttpResponse.html("<h1>Sign in</h1>")', "invalid_reply", /answered 200: <h1>Sign in/],
  "a proxy's 500": [
    'HttpResponse.text("Upstream is down", { status: 500 })',
    "invalid_reply",
    /answered 500: Upstream/,
  ],
  "a 500 that looks like success": [
    "HttpResponse.json({}, { status: 500 })",
    "invalid_reply",
    /answered 500/,
  ],
  "a command that throws": [
    'Promise.reject(new Error("private"))',
    "command_failed",
    /^The command failed\./,
  ],
  "a refusal": ['failure("sold_out", { status: 409, message: "None left." })', "sold_out", /^None left\.$/],
  "malformed JSON": [`new Response('{"actions": [')`, "invalid_reply", /answered 200: \{"actions/],
  "an empty body": ["new Response(null, { status: 204 })", "invalid_reply", /answered 204/],
  "null for a reply": ["HttpResponse.json(null)", "invalid_reply", /null/],
  "a list for a reply": ["HttpResponse.json([])", "invalid_reply", /\[\]/],
  "actions that are no list": ['HttpResponse.json({ actions: "saved" })', "invalid_reply", /saved/],
  "an action with no name": ["HttpResponse.json({ actions: [{}] })", "invalid_reply", /actions/],
  "state that is no object": ["HttpResponse.json({ state: [1] })", "invalid_reply", /state/],
  "a page that is no URL": ["HttpResponse.json({ page: 7 })", "invalid_reply", /page/],
  "an error with no code": ['HttpResponse.json({ error: "no" })', "invalid_reply", /error/],
} as const;

const open = await startMockedSite(
  {
    "sender.ts": componentSource(
      "<p></p>",
      `actions: {
         send: ({ labels, withFile }, c) =>
           labels.reduce((next, label) => next.putCommand("save", { label, file: withFile ? new File(["x"], "x") : null }), c),
         saved: ({ label }, c) => c.putEvent("outcome", { label }),
         command_failed: ({ name, params, error }, c) => c.putEvent("outcome", { label: params.label, name, ...error }),
       },
       commands: { save: ({ label }, server) => server.putAction("saved", { label }) },`,
    ),
  },
  `import { failure, handlers } from "hologram-islands/msw";
   import { delay, HttpResponse } from "msw";
   import { setupWorker } from "msw/browser";
   import app from "./dist/server/app.mjs";

   export const arrived = [];
   export const outcomes = [];
   addEventListener("outcome", ({ detail }) => outcomes.push(detail));
   const faults = { ${Object.entries(FAULTS).map(([label, [source]]) => `${JSON.stringify(label)}: () => ${source}`)} };
   function save({ label }) {
     arrived.push({ label, settled: outcomes.length });
     return faults[label]?.();
   }
   const worker = setupWorker(...handlers(app, { commands: { "holo-sender": { save } } }));
   await worker.start({ quiet: true, onUnhandledRequest: "bypass" });`,
  `data-timeout="${TIMEOUT_MS}"`,
);

test.each([
  ["as JSON", false],
  ["as uploads", true],
])("%s, each fault reaches command_failed once, and later commands go in order", async (_name, withFile) => {
  const page = await open('<holo-sender cid="sender"></holo-sender>');
  const labels = Object.keys(FAULTS).flatMap((fault) => [fault, `after ${fault}`]);
  await page.evaluate((params) => Hologram.dispatchAction("send", "sender", params), { labels, withFile });
  await vi.waitFor(
    async () => expect(await page.evaluate("mock.outcomes.length")).toBe(labels.length),
    20_000,
  );
  // Long enough for a timer that was left running to fail or resend a command.
  await page.waitForTimeout(TIMEOUT_MS + 100);

  expect(await page.evaluate("mock.outcomes")).toEqual(
    Object.entries(FAULTS).flatMap(([label, [, code, message]]) => [
      { label, name: "save", code, message: expect.stringMatching(message) },
      { label: `after ${label}` },
    ]),
  );
  // Each arrived once, and only when all before it had their outcome.
  expect(await page.evaluate("mock.arrived")).toEqual(labels.map((label, settled) => ({ label, settled })));
  expect((await page.errors()).map(({ code }) => code)).toEqual(
    Object.values(FAULTS).map(([, code]) => code),
  );
  // Playwright takes Firefox's own notes on a failed request for exceptions.
  expect(page.uncaught.filter((text) => !text.startsWith("Failed to load ‘"))).toEqual([]);
});
