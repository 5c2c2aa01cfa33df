import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { displayPath, fail, forEachCollecting } from "./diagnostics.ts";
import { checkTag, kebabCase, pageTag } from "./tags.ts";
import { analyse } from "./template/analyse.ts";
import type { ComponentFacts } from "./template/component-facts.ts";
import type { Definition } from "./typescript/definition.ts";
import type { Compilation } from "./typescript/emit-module.ts";
import { readFacts } from "./typescript/facts.ts";
import { isScript, isServerFile, Project } from "./typescript/project.ts";
import { splitProject } from "./typescript/split.ts";
import { literalValue } from "./typescript/syntax.ts";

export interface IslandEntry {
  tag: string;
  path: string;
  facts: ComponentFacts;
}

/** An islands folder, read and checked, ready for the bundler. */
export interface CompiledProject extends Compilation {
  folder: string;
  islands: IslandEntry[];
  pages: IslandEntry[];
  pageTag: string;
}

function findScripts(folder: string): string[] {
  return readdirSync(folder)
    .sort()
    .filter((name) => !name.startsWith(".") && name !== "node_modules")
    .flatMap((name) => {
      const path = join(folder, name);
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return findScripts(path);
      return isScript(name) && !isServerFile(name) && !/\.(d|test|spec)\.\w+$/.test(name) && existsSync(path)
        ? [path]
        : [];
    });
}

/** An island is named by its path. Other components are named only on the wire, after their module. */
function nameComponents(
  definitions: Definition[],
  islandPaths: Map<Definition, string>,
  folder: string,
  prefix: string,
): Map<Definition, string> {
  const tags = new Map<Definition, string>();
  const owners = new Map<string, string>();
  forEachCollecting(definitions, (definition) => {
    const { file } = definition.unit.module;
    const option = definition.options.get("tag");
    const path = islandPaths.get(definition);
    const stem = `${prefix}-${kebabCase(relative(folder, path ?? file.path).replace(/\.\w+$/, ""))}`;
    const span = file.span(option?.value ?? definition.call.callee);
    const tag = (
      option ? literalValue(option.value)?.value : path ? stem : `${stem}/${definition.name ?? "default"}`
    ) as string;
    if (definition.route && !path) {
      fail(
        "invalid_route",
        span,
        "A page is the default export of a module in the islands folder.",
        "Give it a file of its own there.",
      );
    }
    if (!definition.route && (option || path)) checkTag(tag, prefix, span);
    if (owners.has(tag)) {
      fail(
        "duplicate_tag",
        span,
        `The tag <${tag}> is also that of ${owners.get(tag)}.`,
        "Rename a file, or set the tag option.",
      );
    }
    owners.set(tag, displayPath(file.path));
    tags.set(definition, tag);
  });
  return tags;
}

export function compileProject(given: string, prefix: string): CompiledProject {
  if (!statSync(given, { throwIfNoEntry: false })?.isDirectory()) {
    fail(
      "no_islands",
      undefined,
      `There is no folder ${displayPath(given)}.`,
      "Create it, or name the folder that holds your components.",
    );
  }
  const folder = realpathSync(given);
  const project = new Project();
  const islandPaths = new Map<Definition, string>();
  forEachCollecting(findScripts(folder), (path) => {
    const definition = project.defaultComponent(project.load(realpathSync(path)));
    if (definition) islandPaths.set(definition, path);
  });
  if (!islandPaths.size) {
    fail(
      "no_islands",
      undefined,
      `${displayPath(given)} holds no component.`,
      "Add a module with export default component({ … }).",
    );
  }

  const split = splitProject(
    project,
    [...islandPaths.keys()].map(({ unit }) => unit.module),
  );
  const definitions = [...split.server.units]
    .flatMap((unit) => project.definitionOf(unit) ?? [])
    .filter(({ kind }) => kind !== "mixin");
  const tags = nameComponents(definitions, islandPaths, folder, prefix);
  const facts = new Map<Definition, ComponentFacts>();
  forEachCollecting(tags, ([definition, tag]) => {
    facts.set(
      definition,
      readFacts(project, definition, tag, (other) => other && facts.get(other)),
    );
  });
  analyse([...facts.values()]);

  const entries = [...islandPaths.keys()].map((definition) => ({
    tag: tags.get(definition) as string,
    path: definition.unit.module.file.path,
    facts: facts.get(definition) as ComponentFacts,
  }));
  const pages = entries.filter((entry) => entry.facts.route);
  // A whole <html> is a layout, and makes no sense as an element.
  const islands = entries.filter(
    (entry) => !entry.facts.route && entry.facts.template[0]?.kind !== "document",
  );
  return { project, split, facts, folder, islands, pages, pageTag: pageTag(prefix) };
}
