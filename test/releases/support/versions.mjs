import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const RELEASES = fileURLToPath(new URL("..", import.meta.url));

/** Each recorded release has a folder of this name. */
export const versions = readdirSync(RELEASES).filter((name) => /^\d+\.\d+\.\d+/.test(name));
