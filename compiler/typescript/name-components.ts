import { relative } from "node:path";
import { displayPath, fail, forEachCollecting } from "../diagnostics.ts";
import { checkTag, kebabCase } from "../tags.ts";
import type { Definition } from "./definition.ts";
import { literalValue } from "./syntax.ts";

/** An island is named by its path. Other components are named only on the wire, after their module. */
export function nameComponents(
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
