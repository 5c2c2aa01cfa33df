import { isIPv6 } from "node:net";
import { CliError } from "../cli-error.ts";
import type { SiteOptions } from "../site.ts";

export const HEALTH_PATH = "/hologram/health";

const TIMEOUT_MS = 3000;

/** For a container's health check, in an image that has no curl. */
export async function checkHealth({ host, port }: SiteOptions): Promise<void> {
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${port}${HEALTH_PATH}`;
  const reply = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS), redirect: "manual" }).catch(
    (error) => {
      throw new CliError(
        `${url} does not answer (${error.cause?.code ?? error.name}). Start the server, or give its --port.`,
      );
    },
  );
  const body = await reply.json().catch(() => undefined);
  if (!reply.ok || body?.status !== "ok")
    throw new CliError(
      `${url} answered ${reply.status}. ${body?.error?.message ?? "Another server may have this port."}`,
    );
  console.log(`${url} is healthy.`);
}
