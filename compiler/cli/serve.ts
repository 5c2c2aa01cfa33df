import { resolve } from "node:path";
import { CliError } from "./cli-error.ts";
import { isWithin } from "./folders.ts";
import { loadServer } from "./load-server.ts";
import { answerWith, type SiteOptions, startSite } from "./site.ts";

export async function runServe(dist: string, site: SiteOptions): Promise<void> {
  const secret = process.env.HOLOGRAM_SECRET;
  if (!secret) {
    throw new CliError("Set HOLOGRAM_SECRET, which encrypts sessions. `openssl rand -base64 32` makes one.");
  }
  if (site.publicFolder && isWithin(site.publicFolder, resolve(dist, "server"))) {
    throw new CliError(
      "The --public folder holds the build's server code, which would be published. Keep them apart.",
    );
  }
  const core = await loadServer(dist, secret);
  const url = await startSite((request, response) => answerWith(core, request, response), site);
  console.log(`Serving ${dist} at ${url}`);
}
