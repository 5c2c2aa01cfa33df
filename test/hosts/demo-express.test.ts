import { randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { buildDemo } from "../support/demo.ts";
import { repository } from "../support/project.ts";
import { startServerProcess } from "../support/server-process.ts";
import { expectText, islandsReady } from "../support/site.ts";
import { typeErrors } from "../support/type-check.ts";

const MARKUP = `</textarea></script><!-- "it's" <img src=x> &amp;`;
let demo: Awaited<ReturnType<typeof buildDemo>>;

beforeAll(async () => {
  demo = await buildDemo("express");
});

const newDataFile = () => join(demo.root, `${randomUUID()}.json`);

async function startDesk(file = newDataFile(), env = {}) {
  const server = await startServerProcess("server.mjs", {
    cwd: demo.root,
    env: { TICKETS_FILE: file, ...env },
  });
  return { ...server, file };
}

async function open(url) {
  const page = await newPage();
  await page.goto(url);
  await islandsReady(page, demo.islands);
  return page;
}

const subjects = (page) => expect.poll(() => page.locator(".tickets a").allTextContents());

async function reply(page, text) {
  await page.getByLabel("Your reply").fill(text);
  await page.getByRole("button", { name: "Send reply" }).click();
}

async function openTicket(page, subject, description) {
  await page.getByLabel("Subject").fill(subject);
  await page.getByLabel("Description").fill(description);
  await page.getByRole("button", { name: "Open the ticket" }).click();
}

test("the list filters as one types, and keeps the rows that stay", async () => {
  const page = await open((await startDesk()).origin);
  await subjects(page).toHaveLength(6);
  const row = await page.locator("#ticket-105").elementHandle();

  await page.getByLabel("Search").pressSequentially("front desk");
  await subjects(page).toHaveLength(2);
  await page.getByRole("button", { name: "Open 1" }).click();
  await subjects(page).toEqual(["Visitor badges print without a photo"]);
  expect(await row.evaluate((element) => element.isConnected)).toBe(true);

  await page.getByLabel("Search").fill("no such thing");
  await expectText(page, ".empty").toBe("No tickets match.");
  expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
});

test("what commands saved is seen by the host's pages, and survives a killed server", async () => {
  const desk = await startDesk();
  const list = await open(desk.origin);
  await list.locator("#ticket-106 button").click();
  await list.locator('#ticket-106[aria-busy="false"] .closed').waitFor();

  const ticket = await open(`${desk.origin}/tickets/106`);
  await expectText(ticket, ".status").toBe("closed");
  await reply(ticket, "Narrower rolls are on their way.");
  await expectText(ticket, "h2").toBe("Replies (3)");
  expect(await ticket.getByLabel("Your reply").inputValue()).toBe("");
  expect(await ticket.errors()).toEqual([]);

  await desk.kill();
  await ticket.goto(`${(await startDesk(desk.file)).origin}/tickets/106`);
  await expectText(ticket, ".status").toBe("closed");
  await expectText(ticket, ".replies li:last-of-type .message").toBe("Narrower rolls are on their way.");
});

test("while the server is down a toggle is undone and a draft is kept; both work once it is back", async () => {
  const desk = await startDesk();
  const list = await open(desk.origin);
  const ticket = await open(`${desk.origin}/tickets/104`);
  await desk.kill();

  await list.locator("#ticket-106 button").click();
  await expectText(list, ".problem").toContain("#106 could not be saved");
  await expectText(list, "#ticket-106 .status").toBe("open");
  await reply(ticket, "Ordered.");
  await expectText(ticket, ".problem").toContain("could not be sent");
  expect(await ticket.getByLabel("Your reply").inputValue()).toBe("Ordered.");

  await startDesk(desk.file, { PORT: new URL(desk.origin).port });
  await list.locator("#ticket-106 button").click();
  await list.locator('#ticket-106[aria-busy="false"] .closed').waitFor();
  expect(await list.locator(".problem").count()).toBe(0);
  await ticket.getByRole("button", { name: "Send reply" }).click();
  await expectText(ticket, ".replies .message").toBe("Ordered.");
});

test("without JavaScript, tickets are listed, opened, answered and closed", async () => {
  const { origin } = await startDesk();
  const page = await newPage({ javaScriptEnabled: false });
  await page.goto(`${origin}/tickets/new`);
  await openTicket(page, "The lift is stuck", "Between two floors.");
  await reply(page, "Help is coming.");
  await expectText(page, ".replies .message").toBe("Help is coming.");
  await page.getByRole("button", { name: "Close ticket" }).click();
  await page.getByRole("link", { name: "Tickets" }).click();
  await expectText(page, "#ticket-107").toBe("closed The lift is stuck #107 · Accounts · 1 reply Reopen");
});

test("what users type stays text in pages, islands and refused forms", async () => {
  const { origin } = await startDesk();
  const page = await open(`${origin}/tickets/new`);
  await openTicket(page, " ", MARKUP);
  await expectText(page, ".problem").toBe("The subject cannot be empty.");
  expect(await page.getByLabel("Description").inputValue()).toBe(MARKUP);

  await openTicket(page, MARKUP, MARKUP);
  await expectText(page, "h1").toBe(MARKUP);
  await islandsReady(page, demo.islands);
  await reply(page, MARKUP);
  await expectText(page, ".replies .message").toBe(MARKUP);

  for (const [path, selector] of [
    ["/tickets/107", ".replies .message"],
    ["/", "#ticket-107 a"],
  ]) {
    await page.goto(origin + path);
    await islandsReady(page, demo.islands);
    await expectText(page, selector).toBe(MARKUP);
    expect(await page.locator("img").count()).toBe(0);
    expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
  }
});

test("commands and forms refuse bad input and save nothing", async () => {
  const { origin, file } = await startDesk();
  const before = readFileSync(file, "utf8");
  const post = async (path, body, headers = {}) =>
    (await fetch(origin + path, { method: "POST", body, headers: { origin, ...headers } })).status;
  const command = (component, name, params) =>
    post("/hologram/command", JSON.stringify({ id: randomUUID(), component, cid: "c", name, params }), {
      "content-type": "application/json",
    });

  expect(await command("holo-ticket-list", "save_status", { id: 106, status: "lost" })).toBe(422);
  expect(await command("holo-ticket-list", "save_status", { id: "106", status: "closed" })).toBe(404);
  for (const text of [undefined, " ", ["a list"], "x".repeat(2001)]) {
    expect(await command("holo-ticket-replies", "add_reply", { id: 106, text })).toBe(422);
  }
  for (const path of ["/tickets", "/tickets/106/status", "/tickets/106/replies"]) {
    expect(await post(path, undefined)).toBe(422);
  }
  expect(await post("/tickets/999/status", new URLSearchParams({ status: "open" }))).toBe(404);
  expect(readFileSync(file, "utf8")).toBe(before);
});

test("a damaged data file stops the start and is not overwritten", async () => {
  const file = newDataFile();
  writeFileSync(file, '[{"id": 1');
  await expect(startDesk(file)).rejects.toThrow(`Cannot read the tickets in ${file}`);
  expect(readFileSync(file, "utf8")).toBe('[{"id": 1');
});

test("a PORT that is taken is reported", async () => {
  const { port } = new URL((await startDesk()).origin);
  await expect(startDesk(newDataFile(), { PORT: port })).rejects.toThrow(`Cannot listen on port ${port}`);
});

test("the demos' islands type-check under strict", () => {
  expect(typeErrors(join(repository, "demos"))).toBe("");
});
