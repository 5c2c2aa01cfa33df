import { existsSync } from "node:fs";
import { basename } from "node:path";
import { original } from "../code.ts";
import { fail } from "../diagnostics.ts";
import { readSource } from "../source-file.ts";
import { allNodes, type TemplateNode } from "../template/ast.ts";
import { replaceBuiltIns } from "../template/parse/built-ins.ts";
import { liftDocument } from "../template/parse/document.ts";
import { wrapInLayout } from "../template/parse/layout.ts";
import { normalise } from "../template/parse/normalise.ts";
import { parseTemplate } from "../template/parse/parse.ts";
import { expressionsIn } from "../template/references.ts";
import { TemplateText } from "../template/text.ts";
import type { Definition } from "./definition.ts";
import { typescriptExpressions } from "./expression-language.ts";
import { type Module, PACKAGE_NAME } from "./module.ts";
import type { SnippetName } from "./snippet.ts";
import { unwrap } from "./syntax.ts";

function readTemplate(module: Module, { options, call }: Definition): TemplateText {
  const { file } = module;
  const option = options.get("template");
  if (!option) {
    const path = file.path.replace(/\.\w+$/, ".holo");
    if (existsSync(path)) return new TemplateText(readSource(path));
    const remedy = `Add template: holo\`…\`, or write ${basename(path)} beside it.`;
    fail("missing_template", file.span(call.callee), "This component has no template.", remedy);
  }
  const node = unwrap(module.constantBehind(option.value) ?? option.value);
  if (node.type !== "TaggedTemplateExpression" || module.packageExport(node.tag) !== "holo") {
    const remedy = `Write template: holo\`…\`, with holo imported from "${PACKAGE_NAME}".`;
    fail(
      "invalid_template",
      file.span(option.value),
      "A template is a holo`…` literal in the component's own file.",
      remedy,
    );
  }
  const { start, end, expressions } = node.quasi;
  if (expressions.length) {
    const remedy = `Write {expression}. For a dollar sign before one, write \\\${expression}.`;
    fail("invalid_template", file.span(expressions[0]), `\${…} has no meaning in a template.`, remedy);
  }
  return new TemplateText(file, { start: start + 1, end: end - 1 }, /\\(?=`|\$\{)/g);
}

/** Which export of our own package a name such as `Link` or `islands.Link` means. */
function packageExportNamed(module: Module, name: unknown, member?: string): string | undefined {
  const link = typeof name === "string" ? module.bindings.get(name)?.[0].link : undefined;
  return link?.specifier === PACKAGE_NAME ? (link.name === "*" ? member : link.name) : undefined;
}

function markHtml(module: Module, template: TemplateNode[]): void {
  const isUnsafeHtml = (name: unknown, member?: string): boolean =>
    packageExportNamed(module, name, member) === "unsafeHTML";
  // Where the module's own code calls it, any of the template's values may be its result.
  const usedInCode = module.units.some(({ references }) =>
    references.some(({ to, path, start }) => start >= 0 && isUnsafeHtml(to, path[0])),
  );
  for (const node of allNodes(template)) {
    if (node.kind !== "interpolation") continue;
    node.mayBeHtml =
      usedInCode || node.expression.identifiers.some(({ name, member }) => isUnsafeHtml(name, member));
  }
}

function withLayout({ file }: Module, { options }: Definition, template: TemplateNode[]): TemplateNode[] {
  const [layout, props] = ["layout", "layoutProps"].map((name) => options.get(name));
  if (!layout) return template;
  const name = file.text.slice(layout.value.start, layout.value.end);
  // As an object's member, it may also be written as a method.
  const ownProps = props && ["({ ", original(file, props), " }).layoutProps"];
  return [
    wrapInLayout(template, {
      name,
      span: file.span(layout.value),
      code: original(file, layout.value),
      props: ownProps,
    }),
  ];
}

/** Parses the template, and counts the module's names in it among the unit's references. */
export function addTemplate(module: Module, definition: Definition): void {
  const text = readTemplate(module, definition);
  const nodes = normalise(parseTemplate(text, typescriptExpressions));
  replaceBuiltIns(nodes, typescriptExpressions, ({ name }) => {
    const [root, member] = name.split(".");
    // Hologram's own spelling needs no import.
    const builtIn = /^Hologram\.UI\.(\w+)$/.exec(name)?.[1] ?? packageExportNamed(module, root, member);
    return builtIn === "Link" || builtIn === "Runtime" ? builtIn : undefined;
  });
  markHtml(module, nodes);
  definition.templateFile = text.file;
  definition.template = withLayout(module, definition, liftDocument(nodes));

  for (const { expression, locals, side } of expressionsIn(definition.template)) {
    for (const { name, member, paths } of expression.identifiers as SnippetName[]) {
      if (locals.includes(name) || !module.bindings.has(name)) continue;
      for (const path of paths ?? [member === undefined ? [] : [member]])
        definition.unit.references.push({ start: -1, to: name, path, side });
    }
  }
}
