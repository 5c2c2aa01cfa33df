import { describe, expect, test } from "vitest";
import { repository, writeProject } from "../../support/project.ts";
import { folderCycles } from "./cycles.ts";
import { forbiddenImports, SOURCE_FOLDERS } from "./directions.ts";
import { readImports } from "./read-imports.ts";

describe("the source tree", () => {
  const imports = readImports(repository, SOURCE_FOLDERS);

  test.each(SOURCE_FOLDERS)("%s/ imports only what the table in directions.ts allows", (folder) => {
    const own = imports.filter(({ from }) => from.startsWith(`${folder}/`));
    expect(own).not.toEqual([]);
    expect(forbiddenImports(own)).toEqual([]);
  });

  test("has no import cycle between folders", () => {
    expect(folderCycles(imports.filter(({ from }) => !from.startsWith("demos/")))).toEqual({});
  });
});

const madeUp = (...arrows: string[]) =>
  arrows.map((arrow) => arrow.split(" -> ")).map(([from, to]) => ({ from, to }));

describe("reading imports", () => {
  const read = (code) => readImports(writeProject({ "bridge/wire/a.ts": code }), ["bridge"]);

  test.each([
    'import { b } from "../../elements/index.ts";',
    'import "../../elements/index.ts";',
    'import type { B } from "../../elements/index.ts";',
    'export { b } from "../../elements/index.ts";',
    'export type * from "../../elements/index.ts";',
    'const load = () => import("../../elements/index.ts");',
    "const load = () => import(`../../elements/index.ts`);",
    'type B = import("../../elements/index.ts").B;',
    'import { b } from "hologram-islands";',
  ])("finds %s", (code) => {
    expect(read(code)).toEqual(madeUp("bridge/wire/a.ts -> elements/index.ts"));
  });

  test("passes over packages, comments and strings", () => {
    expect(read(`import "esbuild"; /* import "./b.ts"; */ export const c = 'import "./c.ts"';`)).toEqual([]);
  });
});

describe("the table", () => {
  test.each([
    "bridge/wire/a.ts -> elements/model/b.ts",
    "elements/index.ts -> elements/runtime/core/b.ts",
    "elements/model/a.ts -> bridge/transport/b.ts",
    "elements/model/a.ts -> elements/runtime/core/b.ts",
    "elements/model/a.ts -> elements/features/forms/index.ts",
    "elements/runtime/core/a.ts -> elements/runtime/host/b.ts",
    "elements/runtime/core/a.ts -> elements/runtime/b.ts",
    "elements/runtime/host/a.ts -> elements/features/forms/index.ts",
    "elements/runtime/host/a.ts -> elements/elixir/terms/b.ts",
    "elements/features/store/a.ts -> elements/features/offline/b.ts",
    "elements/features/store/a.ts -> elements/features/offline/queue/index.ts",
    "elements/features/store/a.ts -> elements/elixir/terms/b.ts",
    "elements/elixir/a.ts -> elements/features/pages/b.ts",
    "elements/elixir/a.ts -> bridge/transport/b.ts",
    "elements/elixir/a.ts -> compiler/b.ts",
    "elements/unlisted/a.ts -> elements/model/b.ts",
    "server-adapters/core/a.ts -> bridge/targets/b.ts",
    "server-adapters/core/a.ts -> elements/runtime/core/b.ts",
    "server-adapters/core/a.ts -> compiler/b.ts",
    "compiler/bundle/a.ts -> server-adapters/core/b.ts",
    "compiler/bundle/a.ts -> elements/runtime/core/b.ts",
    "compiler/cli/a.ts -> elements/features/forms/index.ts",
    "compiler/plugins/a.ts -> elements/runtime/core/b.ts",
    "compiler/testing/a.ts -> elements/runtime/core/b.ts",
    "demos/site/a.ts -> lib/elements/index.js",
  ])("forbids %s", (arrow) => {
    expect(forbiddenImports(madeUp(arrow))).toEqual([arrow]);
  });

  test.each([
    "elements/runtime/host/a.ts -> elements/runtime/core/b.ts",
    "elements/features/offline/queue/a.ts -> elements/features/offline/b.ts",
    "elements/features/store/a.ts -> elements/features/offline/index.ts",
    "elements/elixir/a.ts -> elements/features/pages/index.ts",
    "compiler/plugins/a.ts -> server-adapters/core/b.ts",
  ])("allows %s", (arrow) => {
    expect(forbiddenImports(madeUp(arrow))).toEqual([]);
  });
});

describe("cycles", () => {
  test.each([
    [
      "two features, even through their entries",
      ["features/a/x.ts -> features/b/index.ts", "features/b/x.ts -> features/a/index.ts"],
      ["features/a/", "features/b/"],
    ],
    ["three folders", ["a/deep/x.ts -> b/x.ts", "b/y.ts -> c/x.ts", "c/y.ts -> a/y.ts"], ["a/", "b/", "c/"]],
    [
      "a folder and files beside it",
      ["a/b/x.ts -> a/x.ts", "a/x.ts -> a/y.ts", "a/y.ts -> a/b/y.ts"],
      ["a/b/"],
    ],
  ])("are found between %s", (_name, arrows, folders) => {
    const cycles = folderCycles(madeUp(...arrows));
    expect(Object.keys(cycles)).toEqual(folders);
    expect(cycles[folders[0]]).toEqual(arrows);
  });

  test.each([
    ["files of one folder import each other", ["a/x.ts -> a/y.ts", "a/y.ts -> a/x.ts", "a/b/x.ts -> a/x.ts"]],
    ["a folder stands between two files", ["a/index.ts -> a/b/x.ts", "a/b/x.ts -> a/shared.ts"]],
  ])("are not found where %s", (_name, arrows) => {
    expect(folderCycles(madeUp(...arrows))).toEqual({});
  });
});
