import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, writeProject } from "../support/project.ts";

const FORBIDDEN = {
  "bridge/a.ts": "../elements/model/text.ts",
  "elements/model/a.ts": "../runtime/block.ts",
  "elements/runtime/a.ts": "../elixir/terms/types.ts",
  "elements/elixir/a.ts": "../../compiler/code.ts",
  "server-adapters/core/a.ts": "../../elements/runtime/block.ts",
  "compiler/bundle/a.ts": "../../server-adapters/core/core.ts",
  "demos/site/a.ts": "../../lib/elements/index.js",
};
const ALLOWED = {
  "compiler/cli/a.ts": "../../server-adapters/core/core.ts",
  "elements/runtime/b.ts": "../model/text.ts",
};

test("the linter refuses each import that goes against the layout, and no other", () => {
  const { vcs: _, ...config } = JSON.parse(readFileSync(join(repository, "biome.json"), "utf8"));
  const sources = Object.entries({ ...FORBIDDEN, ...ALLOWED }).map(([path, target]) => [
    path,
    `export { a } from "${target}";\n`,
  ]);
  const root = writeProject({ "biome.json": JSON.stringify(config), ...Object.fromEntries(sources) });
  const biome = join(repository, "node_modules/@biomejs/biome/bin/biome");
  const { stdout } = spawnSync(process.execPath, [biome, "lint", "--reporter=github"], {
    cwd: root,
    encoding: "utf8",
  });
  const refused = [...stdout.matchAll(/noRestrictedImports,file=([^,]+)/g)].map(([, path]) =>
    path.replace(`${root}/`, ""),
  );
  expect(refused.sort()).toEqual(Object.keys(FORBIDDEN).sort());
});
