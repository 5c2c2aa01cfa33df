import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { commandInit } from "../../support/commands.ts";
import { startHolo } from "../../support/holo-process.ts";
import { listen } from "../../support/listen.ts";
import { componentSource, writeFiles, writeProject } from "../../support/project.ts";
import { hostDocument } from "../../support/site.ts";

const greeter = componentSource(
  "<p>greeter</p>",
  "commands: { greet: (_params, server) => server.putAction(word) },",
  'import { word } from "../shared/word.ts";',
);
const word = (text) => ({ "shared/word.ts": `export const word = "${text}";` });

const greeting = ({ origin }, component = "holo-greeter") =>
  expect.poll(async () => {
    const response = await fetch(`${origin}/hologram/command`, commandInit({ component, name: "greet" }));
    const { actions, error } = await response.json();
    return error?.code ?? actions[0].name;
  });

const bodyText = (page) => expect.poll(() => page.locator("body").innerText());

test("follows inputs outside the folder, new files and removed ones, and cleans up", async () => {
  const root = writeProject({ "islands/greeter.ts": greeter, ...word("one") });
  const dev = await startHolo(root, ["dev"]);
  await greeting(dev).toBe("one");
  for (const text of ["two", "three"]) {
    writeFiles(root, word(text));
    await greeting(dev).toBe(text);
  }
  writeFiles(root, { "islands/second.ts": greeter });
  await greeting(dev, "holo-second").toBe("three");
  rmSync(join(root, "islands/second.ts"));
  await greeting(dev, "holo-second").toBe("unknown_component");

  await dev.stop();
  expect(existsSync(join(root, "dist"))).toBe(false);
  expect(readdirSync(join(root, ".holo"))).toEqual([".gitignore"]);
});

test("keeps the last good build over a compile error and over a crash on load", async () => {
  const root = writeProject({ "islands/greeter.ts": greeter, ...word("good") });
  const dev = await startHolo(root, ["dev"]);
  writeFiles(root, { "shared/word.ts": "export const = ;" });
  await expect.poll(() => dev.stderr).toMatch(/word\.ts:1:\d+/);
  await greeting(dev).toBe("good");

  writeFiles(root, { "shared/word.ts": 'export const word = "bad"; throw new Error("no database");' });
  await expect.poll(() => dev.stderr).toContain("no database");
  await greeting(dev).toBe("good");

  writeFiles(root, word("mended"));
  await greeting(dev).toBe("mended");
});

test("recovers from a first build that lacks a file outside the folder", async () => {
  const root = writeProject({ "islands/greeter.ts": greeter });
  const dev = await startHolo(root, ["dev"]);
  await greeting(dev).toBe("no_build");
  writeFiles(root, word("found"));
  await greeting(dev).toBe("found");
});

test("reloads a public page when the first build succeeds, and when the page changes", async () => {
  const root = writeProject({
    "islands/note.ts": componentSource("<p>{@missing}</p>"),
    "public/index.html": hostDocument("<holo-note></holo-note>"),
  });
  const dev = await startHolo(root, ["dev", "--public", "public"]);
  const page = await newPage();
  await page.goto(dev.origin);
  writeFiles(root, { "islands/note.ts": componentSource("<p>mended</p>") });
  await bodyText(page).toBe("mended");
  writeFiles(root, { "public/index.html": hostDocument("edited") });
  await bodyText(page).toBe("edited");
});

test.each(["text/javascript", "module"])(
  "reloads another host's page, with a script of type %s",
  async (type) => {
    const root = writeProject({ "islands/note.ts": componentSource("<p>before</p>") });
    const dev = await startHolo(root, ["dev"]);
    const html = hostDocument(
      "<holo-note></holo-note>",
      `<script type="${type}" src="${dev.origin}/hologram/holo.js"></script>`,
    );
    const page = await newPage();
    await page.goto(
      await listen((_request, response) => response.setHeader("content-type", "text/html").end(html)),
    );
    await bodyText(page).toBe("before");
    writeFiles(root, { "islands/note.ts": componentSource("<p>after</p>") });
    await bodyText(page).toBe("after");
  },
);
