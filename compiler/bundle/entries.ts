import { relative } from "node:path";
import { quote } from "../code.ts";
import type { CompiledProject, IslandEntry } from "../compile.ts";
import { needsServer } from "../routes.ts";
import { runtimeSpecifier } from "./runtime-plugin.ts";

/** Relative, so that the project's place on disk does not change the chunks' hashes. */
const specifierOf = ({ folder }: CompiledProject, { path }: IslandEntry): string =>
  quote(`./${relative(folder, path)}`);

function islandEntry(compiled: CompiledProject, island: IslandEntry): string {
  const extensions = island.facts.remoteInit ? [["remote-init", "remoteInit"]] : [];
  return `import { defineIsland } from ${runtimeSpecifier("elements/runtime/island")};
    ${extensions.map(([module, name]) => `import { ${name} } from ${runtimeSpecifier(`elements/runtime/${module}`)};`).join("\n")}
    import definition from ${specifierOf(compiled, island)};
    export default defineIsland(${["definition", ...extensions.map(([, name]) => name)]});`;
}

function pageElementEntry(compiled: CompiledProject): string {
  const all = [...compiled.facts.values()];
  const table = compiled.pages.map((page) => {
    const { tag, facts } = page;
    const framing = facts.layout?.() ?? facts;
    const shell = framing.template[0]?.kind === "document" ? framing.tag : undefined;
    const fields = quote({ route: facts.route?.path, tag, needsServer: needsServer(facts, all), shell });
    return `${fields.slice(0, -1)}, load: () => import(${specifierOf(compiled, page)}) }`;
  });
  return `import { definePageElement } from ${runtimeSpecifier("elements/runtime/page/element")};
    export default definePageElement([${table.join(",\n")}]);`;
}

/** The module behind each custom element, by its tag. */
export function elementEntries(compiled: CompiledProject): Map<string, string> {
  const entries = new Map(compiled.islands.map((island) => [island.tag, islandEntry(compiled, island)]));
  if (compiled.pages.length) entries.set(compiled.pageTag, pageElementEntry(compiled));
  return entries;
}

export const loaderEntry = (files: Record<string, string>, version: string, endpoint?: string): string =>
  `import { startLoader } from ${runtimeSpecifier("bridge/loader")};
  const files = ${quote(files)};
  startLoader(Object.keys(files), (name, base) => import(base + files[name]), ${quote(version)}, ${quote(endpoint) ?? ""});`;
