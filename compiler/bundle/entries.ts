import { relative } from "node:path";
import { quote } from "../code.ts";
import type { CompiledProject, IslandEntry } from "../compile.ts";
import { needsServer } from "../template/analyse/needs-server.ts";
import { runtimeSpecifier } from "./runtime-plugin.ts";

/** Relative, so that the project's place on disk does not change the chunks' hashes. */
const specifierOf = ({ folder }: CompiledProject, { path }: IslandEntry): string =>
  quote(`./${relative(folder, path)}`);

/** The chunks that the loader itself may ask for. A name with a hyphen is also a tag. */
export const LOADER_CHUNKS = new Map([
  ["holo-context", "bridge/context/host"],
  ["wait", "bridge/loader/load-strategy"],
]);

function islandEntry(compiled: CompiledProject, island: IslandEntry): string {
  const { remoteInit, isField } = island.facts;
  return `import { Island } from ${runtimeSpecifier("elements/runtime/host/island")};
    ${remoteInit ? `import { remoteInit } from ${runtimeSpecifier("elements/features/remote-init/index")};` : ""}
    ${isField ? `import { asFormField } from ${runtimeSpecifier("elements/features/forms/field-island")};` : ""}
    import definition from ${specifierOf(compiled, island)};
    const own = ${isField ? "asFormField(definition)" : "definition"};
    export default (element, build) => ${remoteInit ? "remoteInit" : ""}(new Island(element, build, own));`;
}

function pageElementEntry(compiled: CompiledProject): string {
  const table = compiled.pages.map((page) => {
    const { tag, facts } = page;
    const framing = facts.layout?.() ?? facts;
    const shell = framing.template[0]?.kind === "document" ? framing.tag : undefined;
    const fields = quote({
      route: facts.route?.path,
      tag,
      needsServer: needsServer(facts, compiled.components),
      shell,
    });
    return `${fields.slice(0, -1)}, load: () => import(${specifierOf(compiled, page)}) }`;
  });
  return `import { definePageElement } from ${runtimeSpecifier("elements/features/pages/element")};
    export default definePageElement([${table.join(",\n")}]);`;
}

/** What any component needs, every element imports, so that it joins the core's file and costs no request. */
const importsOfNeeds = ({ components }: CompiledProject): string =>
  [...new Set(components.flatMap(({ needs }) => [...needs]))]
    .sort()
    .map((module) => `import ${runtimeSpecifier(module)};\n`)
    .join("");

/** The module behind each custom element, by its tag. */
export function elementEntries(compiled: CompiledProject): Map<string, string> {
  const needs = importsOfNeeds(compiled);
  const entries = new Map(
    compiled.islands.map((island) => [island.tag, needs + islandEntry(compiled, island)]),
  );
  if (compiled.pages.length) entries.set(compiled.pageTag, needs + pageElementEntry(compiled));
  const queue = compiled.queueTag;
  if (queue)
    entries.set(
      queue,
      `${needs}export { default } from ${runtimeSpecifier("elements/features/offline/commands")};`,
    );
  return entries;
}

interface LoaderParts {
  /** Code for an object with a key for each chunk, and for the function that loads one of `chunks`. */
  chunks: string;
  loadChunk: string;
  version: string;
  endpoint?: string;
}

export function loaderEntry(
  compiled: CompiledProject,
  { chunks, loadChunk, version, endpoint }: LoaderParts,
): string {
  const queue = compiled.queueTag;
  const fieldTags = compiled.islands.filter(({ facts }) => facts.isField).map(({ tag }) => tag);
  const rest = fieldTags.length
    ? `${quote(endpoint)}, formTags(${quote(fieldTags)})`
    : (quote(endpoint) ?? "");
  return `import { startLoader } from ${runtimeSpecifier("bridge/loader/loader")};
    import { formTags } from ${runtimeSpecifier("elements/features/forms/field-tag")};
    import { wakeQueue } from ${runtimeSpecifier("elements/features/offline/wake")};
    import { installDevelopmentTools } from ${runtimeSpecifier("elements/features/development/install")};
    const chunks = ${chunks};
    startLoader(Object.keys(chunks), ${loadChunk}, ${quote(version)}, ${rest})${queue ? `.then(() => wakeQueue(${quote(queue)}))` : ""};
    if (HOLO_DEV) installDevelopmentTools(Object.keys(chunks));`;
}
