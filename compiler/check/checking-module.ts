import { fileURLToPath } from "node:url";
import { js, original, quote } from "../code.ts";
import type { CompiledProject } from "../compile.ts";
import { allNodes, type ComponentNode, findAttribute, staticText } from "../template/ast.ts";
import type { ComponentFacts } from "../template/component-facts.ts";
import { type Binding, VARIABLES } from "../template/language.ts";
import { expressionsIn } from "../template/references.ts";
import type { Definition } from "../typescript/definition.ts";
import { withMixins } from "../typescript/facts.ts";
import type { Module } from "../typescript/module.ts";
import { CheckingText, VARIABLE_PREFIX, VOCABULARY } from "./checking-text.ts";
import { TemplateChecks } from "./template-checks.ts";

/** The options that decide what `@name` is. */
const VARIABLE_OPTIONS = ["props", "route", "params", "state", "derived", "mixins", "stores"];

const importType = (path: string): string =>
  `import(${quote(path.replaceAll("\\", "/").replace(/\.([cm]?)tsx?$/, ".$1js"))})`;

const VOCABULARY_MODULE = importType(fileURLToPath(new URL("./vocabulary.js", import.meta.url)));

const handlersName = ({ call }: Definition, option: string): string => `$$${option}_${call.start}`;

/**
 * A checking module is a module's own text, followed by its templates as statements. So a template sees what
 * the module sees, exported or not. `places` says where each module's checking module will be.
 */
export function checkingModule(
  compiled: CompiledProject,
  module: Module,
  places: Map<Module, string>,
): CheckingText {
  const { file } = module;
  const output = new CheckingText();
  const whole = file.span({ start: 0, end: file.text.length });
  output.write(
    whole,
    js`${original(file, whole)}\n;declare const ${VOCABULARY}: typeof ${VOCABULARY_MODULE};\n`,
  );

  for (const definition of compiled.project.definitionsIn(module)) {
    for (const option of ["actions", "commands"]) {
      const property = definition.options.get(option);
      if (!property) continue;
      const handlers = file.text.slice(property.value.start, property.value.end);
      output.repeat(
        `export const ${handlersName(definition, option)} = ${VOCABULARY}.handlers(${handlers});\n`,
      );
    }
    const facts = compiled.facts.get(definition);
    if (!facts) continue;
    const checks = new TemplateChecks(output, facts, (binding) =>
      paramsType(compiled, definition, binding, places),
    );
    writeTemplate(output, definition, facts, checks);
  }
  return output;
}

/** Defines the component again, with the template as its `init`, whose argument has the variables' types. */
function writeTemplate(
  output: CheckingText,
  { unit, call, options }: Definition,
  facts: ComponentFacts,
  checks: TemplateChecks,
): void {
  const sourceOf = ({ start, end }: { start: number; end: number }): string =>
    unit.module.file.text.slice(start, end);
  const kept = [...options].flatMap(([name, property]) =>
    VARIABLE_OPTIONS.includes(name) ? `${sourceOf(property)},\n` : [],
  );
  const callee = sourceOf({ start: call.start, end: (call.typeArguments ?? call.callee).end });
  output.repeat(`${callee}({\n${kept.join("")}init($$props, $$component) {\n`);
  output.repeat(`const ${VARIABLES} = ${VOCABULARY}.variables($$component);\n`);

  const layout = facts.layout && (facts.template[0] as ComponentNode);
  if (layout) {
    const own = options.get("layoutProps");
    output.repeat(
      `const $$given = ${VOCABULARY}.layoutProps(${VARIABLES})({ ${own ? sourceOf(own) : ""} });\n`,
    );
    const span = own ? unit.module.file.span(own) : layout.span;
    output.write(span, `${VOCABULARY}.child(${layout.name})({ ...$$given, cid: "layout" });\n`);
  }

  const template = layout?.children ?? facts.template;
  const declared = new Set<string>();
  for (const { expression } of expressionsIn(template)) {
    for (const { name, span } of expression.variables) {
      if (!declared.has(name))
        output.write(span, `const { ${name}: ${VARIABLE_PREFIX}${name} } = ${VARIABLES};\n`);
      declared.add(name);
    }
  }
  checks.nodes(template);
  output.repeat("return $$component;\n} });\n");
}

/** The component itself, or the child in its template that has the binding's target as its cid. */
function targetOf(
  { project }: CompiledProject,
  owner: Definition,
  { target }: Binding,
): Definition | undefined {
  if (!target) return owner;
  const children = allNodes(owner.template).flatMap((node) =>
    target.cid && node.kind === "component" && staticText(findAttribute(node, "cid")) === target.cid
      ? [project.definitionNamed(owner.unit.module, node.name)]
      : [],
  );
  return new Set(children).size === 1 ? children[0] : undefined;
}

function paramsType(
  compiled: CompiledProject,
  owner: Definition,
  binding: Binding,
  places: Map<Module, string>,
): string | undefined {
  const target = targetOf(compiled, owner, binding);
  // Where a condition picks the name, the params may be meant for only one of the handlers.
  if (!target || binding.names.length !== 1) return undefined;
  const option = `${binding.kind}s`;
  const tables = withMixins(compiled.project, target).flatMap((part) => {
    const place = part?.options.has(option) && places.get(part.unit.module);
    return part && place ? `typeof ${importType(place)}.${handlersName(part, option)}` : [];
  });
  if (!tables.length) return undefined;
  return `${VOCABULARY_MODULE}.ParamsOf<${tables.join(" & ")}, ${quote(binding.names[0].name)}>`;
}
