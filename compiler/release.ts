import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The installed package's folder. */
export const PACKAGE_FOLDER = fileURLToPath(new URL("../..", import.meta.url));

/** The package's version, which the gem and the Mix package share. */
export const RELEASE: string = JSON.parse(
  readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
).version;
