// Playwright cannot drive a system's WebKit, so this speaks plain WebDriver to it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect } from "vitest";
import { findWebKit } from "../../../scripts/find-browser.mjs";
import { freePort } from "../free-port.mjs";

function start(program, args, options) {
  // In a group of its own, so that the browser's processes end with it.
  const child = spawn(program, args, { detached: true, ...options });
  process.once("exit", () => child.exitCode === null && process.kill(-child.pid, "SIGTERM"));
  return child;
}

async function openSession() {
  const { driver, browser, display } = findWebKit();
  const screen = start(display, ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1024x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await once(screen.stdout, "data");
  const port = await freePort();
  start(driver, ["--host=127.0.0.1", `--port=${port}`], {
    stdio: "ignore",
    env: {
      ...process.env,
      DISPLAY: `:${`${number}`.trim()}`,
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
      NO_AT_BRIDGE: "1",
    },
  });
  // Vitest ends a worker by this signal.
  process.once("SIGTERM", () => process.exit());

  async function send(method, path, body?) {
    const reply = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await reply.json();
    if (!reply.ok) throw new Error(`${method} ${path}: ${value.error} ${value.message}`);
    return value;
  }
  await expect.poll(() => send("GET", "/status"), { timeout: 20_000 }).toBeTruthy();
  const { sessionId } = await send("POST", "/session", {
    capabilities: {
      alwaysMatch: { "webkitgtk:browserOptions": { binary: browser, args: ["--automation"] } },
    },
  });
  return (method, path, body?) => send(method, `/session/${sessionId}${path}`, body);
}

/** Sends a command to the worker's one WebKit. It is kept on the global object, which outlives a file's modules. */
export async function command(method, path, body?) {
  globalThis.holoWebKit ??= openSession();
  return (await globalThis.holoWebKit)(method, path, body);
}
