import type { ServerOptions } from "../../server-adapters/core/hologram-server.ts";
import { DEFAULT_LIMITS } from "../../server-adapters/core/http/limits.ts";
import { CliError } from "./cli-error.ts";
import type { SiteOptions } from "./site.ts";
import type { Flag, Flags } from "./subcommand.ts";

export const LOOPBACK = "127.0.0.1";
const HIGHEST_PORT = 65535;

export const SITE_FLAGS: Record<string, Flag> = {
  port: { value: "N", help: "The port; 0 picks a free one", default: "3000" },
  public: { value: "DIR", help: "A folder of static files to serve at /" },
};

export const siteOptions = (flags: Flags): SiteOptions => ({
  host: flags.host ?? LOOPBACK,
  port: wholeNumber(flags, "port", HIGHEST_PORT),
  publicFolder: flags.public,
});

const limit = (name: keyof typeof DEFAULT_LIMITS, help: string): Flag => ({
  value: "N",
  help,
  default: String(DEFAULT_LIMITS[name]),
});

/** The options of `createServer`, as `holo serve` and `holo dev` take them. */
export const SERVER_FLAGS: Record<string, Flag> = {
  fragments: { value: "A,B", help: "Tags to serve as fragments, besides those with remoteInit" },
  forward: { value: "URL", help: "The backend that answers each hostCommand()" },
  documents: { value: "on|off", help: "Whether pages are served at their routes", default: "on" },
  "allowed-origins": { value: "A,B", help: "Other origins whose pages may use this server" },
  "trust-proxy": { value: "A,B", help: "The addresses or ranges of your proxies, or loopback" },
  "same-site": { value: "MODE", help: "The session cookie's SameSite: strict, lax or none", default: "lax" },
  "max-body": limit("body", "Bytes of JSON in a request"),
  "max-upload": limit("upload", "Bytes of a command that has files"),
  "max-files": limit("files", "Files in a command"),
  "max-nesting": limit("nesting", "Levels that values may nest"),
  "max-batch": limit("batch", "Islands in a request for remoteInit"),
  "max-subscriptions": limit("subscriptions", "Subscriptions of a tab"),
  "max-backlog": limit("backlog", "Bytes of events that a tab may leave unread"),
  "max-in-flight": limit("inFlight", "Bytes of memory that requests may hold together"),
};

export function wholeNumber(flags: Flags, name: string, most = Number.MAX_SAFE_INTEGER): number {
  const text = flags[name] ?? "";
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  const range = most === Number.MAX_SAFE_INTEGER ? "in digits" : `from 0 to ${most}`;
  throw new CliError(`--${name} takes a number ${range}, not ${JSON.stringify(text)}.`);
}

function oneOf<const Choice extends string>(flags: Flags, name: string, choices: Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === flags[name]);
  if (choice) return choice;
  throw new CliError(`--${name} takes one of ${choices.join(", ")}, not ${JSON.stringify(flags[name])}.`);
}

export const list = (text?: string): string[] | undefined => text?.split(",").map((item) => item.trim());

const limitFlag = (name: string): string => `max-${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

export const serverOptions = (flags: Flags): ServerOptions => ({
  documents: oneOf(flags, "documents", ["on", "off"]) === "on",
  allowedOrigins: list(flags["allowed-origins"]),
  fragments: list(flags.fragments),
  forward: flags.forward ? { url: flags.forward } : undefined,
  trustProxy: list(flags["trust-proxy"]),
  session: { sameSite: oneOf(flags, "same-site", ["strict", "lax", "none"]) },
  limits: Object.fromEntries(
    Object.keys(DEFAULT_LIMITS).map((name) => [name, wholeNumber(flags, limitFlag(name))]),
  ),
});
