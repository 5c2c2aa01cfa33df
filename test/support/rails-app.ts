import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { repository } from "./project.ts";

export const hasRails = spawnSync("ruby", ["-e", 'gem "railties"; gem "puma"']).status === 0;
export const DOCKERFILE = readFileSync(join(repository, "test/fixtures/rails-install/Dockerfile"), "utf8");

/** A folder outside the checkout, so that no package is found above it. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "holo rails ")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function linkPackage(root) {
  mkdirSync(join(root, "node_modules"), { recursive: true });
  symlinkSync(repository, join(root, "node_modules/hologram-islands"), "junction");
}

/** An application's own files as `{ path: bytes }`, with a character for each byte. */
export function filesOf(root, folder = "") {
  const entries = readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !["node_modules", "tmp", "log"].includes(name))
    .flatMap((entry) => {
      const path = folder + entry.name;
      return entry.isDirectory()
        ? Object.entries(filesOf(root, `${path}/`))
        : [[path, readFileSync(join(root, path), "latin1")]];
    });
  return Object.fromEntries(entries);
}
