import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, writeProject } from "../../support/project.ts";
import { typeErrors } from "../../support/type-check.ts";

/** Checks the fixtures as an installed copy of the package sees them, so that only its exports can be named. */
function check(options) {
  const compilerOptions = {
    target: "es2023",
    module: "nodenext",
    types: [],
    strict: true,
    rewriteRelativeImportExtensions: true,
    declaration: true,
    rootDir: "islands",
    outDir: "out",
    ...options,
  };
  const root = writeProject({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["islands"] }),
  });
  cpSync(join(repository, "test/fixtures/types"), join(root, "islands"), { recursive: true });
  for (const path of ["package.json", "lib/elements", "lib/bridge"])
    cpSync(join(repository, path), join(root, "node_modules/hologram-islands", path), { recursive: true });
  return typeErrors(root);
}

test.each([{}, { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true }])(
  "components are inferred, mistakes refused and declarations written, under strict and %j",
  (options) => expect(check(options)).toBe(""),
);
