import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { afterEach, expect } from "vitest";
import { repository } from "./project.ts";

const running = [];
afterEach(async () => {
  for (const holo of running.splice(0)) await holo.stop();
});

const HOLO = join(repository, "lib/compiler/cli/main.js");

/** Starts `holo`, or another `script`, until the test ends. */
export function spawnHolo(cwd, args, env = {}, { script = HOLO, stdin = "pipe" } = {}) {
  const child = spawn(process.execPath, [script, ...args], {
    cwd,
    stdio: [stdin, "pipe", "pipe"],
    env: { ...process.env, HOLOGRAM_SECRET: "", ...env },
  });
  const closed = once(child, "close");
  const stop = (signal?) => (child.kill(signal) ? closed : undefined);
  const holo = { stdout: "", stderr: "", closed, stop, closeInput: () => child.stdin.end() };
  child.stdout.on("data", (text) => (holo.stdout += text));
  child.stderr.on("data", (text) => (holo.stderr += text));
  running.push(holo);
  return holo;
}

/** Runs `holo` to its end. */
export async function runHolo(cwd, args, env = {}) {
  const holo = spawnHolo(cwd, args, env);
  const [status] = await holo.closed;
  return { status, stdout: holo.stdout, stderr: holo.stderr };
}

/** Starts a `holo` server on a free port, until the test ends. `stdout` and `stderr` keep growing. */
export async function startHolo(cwd, args, env = {}, options?) {
  const holo = spawnHolo(cwd, [...args, "--port", "0"], env, options);
  await expect.poll(() => holo.stdout + holo.stderr, { timeout: 20_000 }).toMatch(/ at http:\S+\n/);
  return Object.assign(holo, { origin: holo.stdout.match(/http:\S+/)[0] });
}
