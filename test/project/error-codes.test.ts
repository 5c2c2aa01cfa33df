import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository } from "../support/project.ts";

/** The ways in which the sources name a code. */
const NAMINGS = [
  /\b(?:fail|diagnostic)\(\s*"(\w+)"/g,
  /\b(?:report|attempt)\(\s*[\w.#]+,\s*"(\w+)"/g,
  /\b(?:Refusal(?:\.new)?|errorReply|error)\(\s*\d{3},\s*[":](\w+)/g,
  /\bcode: "(\w+)"/g,
  /\b(\w+):\s+\{[45]\d\d,/g,
];
/** A cancelled request is dropped, so no user meets this one. */
const INTERNAL = ["aborted"];

const sourcesOf = (folder) =>
  readdirSync(join(repository, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => /\.(ts|js|rb|ex)$/.test(path) && !/\b(test|deps|_build)[\\/]/.test(path))
    .map((path) => readFileSync(join(repository, folder, path), "utf8"))
    .join("\n");

test.each(["compiler", "bridge", "elements", "server-adapters"])(
  "docs/errors.md lists the codes of %s/",
  (folder) => {
    const manual = readFileSync(join(repository, "docs/errors.md"), "utf8");
    const sources = sourcesOf(folder);
    const codes = new Set(NAMINGS.flatMap((naming) => [...sources.matchAll(naming)].map(([, code]) => code)));
    expect(codes.size).toBeGreaterThan(3);
    expect([...codes].filter((code) => !INTERNAL.includes(code) && !manual.includes(`\`${code}\``))).toEqual(
      [],
    );
  },
);
