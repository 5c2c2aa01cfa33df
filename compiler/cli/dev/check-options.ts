import { Forwarder } from "../../../server-adapters/core/commands/forward.ts";
import { resolveSecrets } from "../../../server-adapters/core/cookies/secrets.ts";
import { HostSignature } from "../../../server-adapters/core/guards/host-signature.ts";
import { Origins } from "../../../server-adapters/core/guards/origins.ts";
import { seeThroughProxies } from "../../../server-adapters/core/guards/proxies.ts";
import type { ServerOptions } from "../../../server-adapters/core/hologram-server.ts";
import { resolveLimits } from "../../../server-adapters/core/http/limits.ts";
import { checkPrefix, DEFAULT_PREFIX } from "../../tags.ts";
import { CliError } from "../cli-error.ts";

/** Refuses at the start what would otherwise fail every build, and which no edit could mend. */
export function checkOptions(server: ServerOptions, prefix = DEFAULT_PREFIX): void {
  try {
    checkPrefix(prefix);
  } catch {
    throw new CliError(`--prefix takes lower-case letters and digits, not ${JSON.stringify(prefix)}.`);
  }
  try {
    new Origins(server.allowedOrigins);
    new Forwarder(new HostSignature(resolveSecrets(server.secret)), server.forward);
    seeThroughProxies(server.trustProxy);
    resolveLimits(server.limits);
  } catch (error) {
    throw new CliError((error as Error).message);
  }
  if (server.forward && !process.env.HOLOGRAM_SECRET)
    throw new CliError("--forward needs HOLOGRAM_SECRET, set to the secret that the backend has.");
}
