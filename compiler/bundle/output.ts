import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { LOADER_FILE } from "./client.ts";

export const MANIFEST_FILE = "manifest.json";

interface Manifest {
  version: 1;
  /** Each tag's chunk. */
  islands: Record<string, string>;
  files: Record<string, { size: number; integrity: string }>;
}

/** A server that is running meanwhile never reads half a file. */
export function writeFiles(folder: string, files: Iterable<[string, string]>): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of files) {
    const temporary = join(folder, `.${name}.${process.pid}`);
    writeFileSync(temporary, text);
    renameSync(temporary, join(folder, name));
  }
}

function previousFiles(folder: string): string[] {
  try {
    return Object.keys((JSON.parse(readFileSync(join(folder, MANIFEST_FILE), "utf8")) as Manifest).files);
  } catch {
    return [];
  }
}

export function manifestOf(files: Map<string, string>, islands: Manifest["islands"]): string {
  const described = [...files].map(([name, text]) => [
    name,
    {
      size: Buffer.byteLength(text),
      integrity: `sha384-${createHash("sha384").update(text).digest("base64")}`,
    },
  ]);
  const manifest: Manifest = { version: 1, islands, files: Object.fromEntries(described) };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** Replaces the last build's client files, and touches nothing else in the folder. */
export function writeClient(folder: string, files: Map<string, string>, islands: Manifest["islands"]): void {
  const outdated = previousFiles(folder).filter((name) => !files.has(name));
  // The loader goes last, once all that it names is there.
  const chunks = [...files].filter(([name]) => !name.startsWith(LOADER_FILE));
  const loader = [...files].filter(([name]) => name.startsWith(LOADER_FILE));
  writeFiles(folder, [...chunks, ...loader, [MANIFEST_FILE, manifestOf(files, islands)]]);
  for (const name of outdated) rmSync(join(folder, basename(name)), { force: true });
}
