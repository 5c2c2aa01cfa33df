import { createHash } from "node:crypto";

export const fingerprint = (text: string): string =>
  createHash("sha256").update(text).digest("base64url").slice(0, 8);

/** Holds the place of a build's version until that is known. It is as long, so no source map is upset. */
export const VERSION_STAND_IN = fingerprint("version");
