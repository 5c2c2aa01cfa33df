import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll } from "vitest";
import { commandInit, SECRET } from "./commands.ts";
import { buildIslands, repository } from "./project.ts";

export const lacksRails =
  spawnSync("ruby", ["-e", 'gem "railties"; gem "puma"']).status !== 0 && !process.env.CI;
export const LOGINS_APP = join(repository, "test/fixtures/rails-logins");
export const RAILS_MANUAL = readFileSync(join(repository, "docs/rails.md"), "utf8");

/** The code blocks that name their file in a first comment, by that name. */
export const labelledFiles = (text) =>
  Object.fromEntries(
    [...text.matchAll(/^```\w+\n((?:#|\/\/) (\S+)\n[\s\S]*?)^```/gm)].map(([, code, path]) => [path, code]),
  );

const children: ChildProcess[] = [];
afterAll(() => {
  // The whole group, so that no worker of Puma's outlives its parent.
  for (const { pid, exitCode, signalCode } of children)
    if (exitCode === null && signalCode === null) process.kill(-pid, "SIGKILL");
});

export interface Started {
  origin: string;
  child: ChildProcess;
  /** All that it has printed. */
  output: string;
}

/** Runs a server that prints its URL, until the test file ends. */
export function start(program, args, env = {}): Promise<Started> {
  const child = spawn(program, args, {
    env: { ...process.env, HOLOGRAM_SECRET: SECRET, ...env },
    detached: true,
  });
  children.push(child);
  const server = { origin: "", child, output: "" };
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        server.output += text;
        server.origin ||= /(?:Listening on| at) (http:\/\/127\.0\.0\.1:\d+)/.exec(server.output)?.[1];
        if (server.origin) resolve(server);
      });
    }
    once(child, "close").then(() => reject(new Error(`${program} ended:\n${server.output}`)), reject);
  });
}

export const startPuma = (folder, env = {}, args = []) =>
  start("puma", ["-b", "tcp://127.0.0.1:0", "--dir", folder, ...args], env);

export const startSidecar = (out, args = [], env = {}) =>
  start(
    process.execPath,
    [
      join(repository, "lib/compiler/cli/main.js"),
      "serve",
      out,
      "--port",
      "0",
      "--trust-proxy",
      "loopback",
      ...args,
    ],
    env,
  );

/** The fixture with logins. `extra` is Ruby for the application's class. */
export const startLogins = (login, settings, { extra = "", env = {}, args = [] } = {}) =>
  startPuma(
    LOGINS_APP,
    { RAILS_ENV: "production", LOGIN: login, SETTINGS: JSON.stringify(settings), EXTRA: extra, ...env },
    args,
  );

const NOTES = `
import { component, holo, hostCommand, prop } from "hologram-islands";
export default component({
  props: {
    password: prop.string(),
    pending: prop.integer({ fromContext: "holo:pending", default: 0 }),
  },
  state: { answer: "" },
  serverInit: (_props, component, server) => component.putState("answer", "drawn for " + server.userId),
  commands: {
    save: hostCommand(),
    node: (_params, server) => server.pushState("answer", server.userId ?? "nobody"),
    enter: ({ id }, server) => server.putUserId(id),
  },
  template: holo\`<output>{@answer}</output><i>{@pending}</i>
    <button $click={command: :save, params: %{text: "milk"}, durable: true}>Save</button>\`,
});`;

/** The island of the fixture with logins. */
export async function buildNotes(more = {}) {
  const { out } = await buildIslands({ "notes.ts": NOTES, ...more });
  return { out, client: join(out, "client") };
}

export const factsOf = async ({ origin }) => (await fetch(`${origin}/facts`)).json();

/** Keeps cookies and the CSRF token, as a browser does, and follows no redirect. */
export class Client {
  cookies = new Map<string, string>();
  token = "";
  readonly origin: string;

  constructor({ origin }: { origin: string }) {
    this.origin = origin;
  }

  /** The same visitor as of now, who hears nothing of later replies. */
  copy(): Client {
    return Object.assign(new Client(this), { cookies: new Map(this.cookies), token: this.token });
  }

  async fetch(path, init: RequestInit = {}): Promise<Response> {
    const cookie = [...this.cookies].map((pair) => pair.join("=")).join("; ");
    const headers = { cookie, "x-csrf-token": this.token, ...init.headers };
    const response = await fetch(this.origin + path, { ...init, headers, redirect: "manual" });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^(.*?)=([^;]*)/.exec(line);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return response;
  }

  /** Goes to each path, and then to the page. */
  async visit(...paths: string[]): Promise<this> {
    for (const path of paths) await this.fetch(path);
    [, this.token] = /name="csrf-token" content="([^"]+)"/.exec(await (await this.fetch("/")).text());
    return this;
  }

  async session(put?) {
    const query = put ? `?put=${encodeURIComponent(JSON.stringify(put))}` : "";
    return (await this.fetch(`/session_contents${query}`)).json();
  }

  async owner(headers = {}): Promise<string> {
    return (await (await this.fetch("/hologram/owner", { headers })).json()).owner;
  }

  async command(name, more = {}, headers = {}) {
    const command = { component: "holo-notes", name, protocol: 2, id: crypto.randomUUID(), ...more };
    const response = await this.fetch("/hologram/command", commandInit(command, headers));
    return { status: response.status, ...(await response.json()) };
  }
}
