import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { findRedis } from "../../../scripts/find-program.mjs";
import { accountCommand, createHost, hostPage } from "../support/host.mjs";

export async function until(check) {
  const deadline = Date.now() + 30_000;
  while (!(await check())) {
    if (Date.now() > deadline) throw new Error(`The release never got as far as: ${check}`);
    await sleep(25);
  }
}

export const shows = (page, selector, text) =>
  until(async () => (await page.locator(selector).textContent()) === text);

/** The servers and tabs of a recording. `close` ends whatever was started. */
export function createStage({ product, app, browser, folder }) {
  const endings = [];

  async function startHost(options) {
    const host = createHost(product, app, options);
    const server = host.listener.listen(0, "127.0.0.1");
    await once(server, "listening");
    endings.push(() => server.close().closeAllConnections());
    const origin = `http://127.0.0.1:${server.address().port}`;
    return Object.assign(host, {
      origin,
      open: (page, body) => page.goto(origin + host.publish(hostPage(body))),
      call: (...command) => fetch(`${origin}/hologram/command`, accountCommand(...command)),
      /** With no page involved, as on a host's own login page. */
      async signIn(page, user) {
        const { body, headers } = accountCommand("sign_in", { user });
        await page.request.post(`${origin}/hologram/command`, {
          data: body,
          headers,
          failOnStatusCode: true,
        });
      },
    });
  }

  async function startRedis() {
    const probe = createServer().listen(0, "127.0.0.1");
    await once(probe, "listening");
    const { port } = probe.address();
    await once(probe.close(), "close");
    const child = spawn(findRedis(), ["--port", port, "--bind", "127.0.0.1", "--save", "", "--dir", folder]);
    endings.push(() => child.kill());
    let output = "";
    child.stdout.on("data", (text) => {
      output += text;
    });
    await until(() => output.includes("Ready to accept connections"));
    return `redis://127.0.0.1:${port}`;
  }

  return {
    product,
    app,
    startHost,
    startRedis,
    newPage: () => browser.newPage(),
    onClose: (ending) => endings.push(ending),
    async close() {
      for (const ending of endings.reverse()) await ending();
    },
  };
}
