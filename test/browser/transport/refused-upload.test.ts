import express from "express";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { SECRET } from "../../support/commands.ts";
import { listen } from "../../support/listen.ts";
import { buildIslands, componentSource } from "../../support/project.ts";
import { expectText, hostDocument } from "../../support/site.ts";

const { loadApp } = await buildIslands({
  "drop.ts": componentSource(
    '<button $click="send">Send</button><p>{@failures}</p>',
    `state: { failures: [] },
    middleware: [(server) => server.putStatus(403)],
    actions: {
      send: (_params, c) => c.putCommand("keep", { file: new File([new Uint8Array(9e6)], "large") }),
      command_failed: ({ error }, c) => c.putState("failures", [...c.state.failures, error.code]),
    },
    commands: { keep: (_params, server) => server },`,
  ),
});

test("a browser that is still sending an upload hears that middleware has refused it", async () => {
  const html = hostDocument("<holo-drop></holo-drop>", '<script src="/hologram/holo.js"></script>');
  const site = express()
    .get("/", (_request, response) => response.send(html))
    .use(hologram(createServer(await loadApp(), { secret: SECRET })));
  const page = await newPage();
  await page.goto(await listen(site));
  for (const failures of ["halted", "halted,halted"]) {
    await page.click("button");
    await expectText(page, "p").toBe(failures);
  }
});
