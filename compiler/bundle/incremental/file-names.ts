import { basename } from "node:path";
import { fingerprint } from "../fingerprint.ts";

const names = new Map<string, string>();

/**
 * A file's name, less its extension. It does not depend on the content, so an edit changes no importer.
 * It does not look like a hashed name either, so browsers ask for it again after a reload.
 */
export function stableName(identity: string): string {
  const name =
    names.get(identity) ?? `${basename(identity).replace(/[^\w-]/g, "_")}.${fingerprint(identity)}_`;
  names.set(identity, name);
  return name;
}
