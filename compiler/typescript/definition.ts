import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { CallExpression, Node } from "oxc-parser";
import { didYouMean, fail } from "../diagnostics.ts";
import { contains, readSource, type SourceFile } from "../source-file.ts";
import { allNodes, type TemplateNode } from "../template/ast.ts";
import { normalise } from "../template/normalise.ts";
import { parseTemplate } from "../template/parse.ts";
import { expressionsIn } from "../template/references.ts";
import { TemplateText } from "../template/text.ts";
import { typescriptExpressions } from "./expression-language.ts";
import { type Module, PACKAGE_NAME, type Side, type Unit } from "./module.ts";
import { nameOf, type Property, unwrap, walk } from "./syntax.ts";

/** A call of `component` or `mixin`, which the compiler rewrites for each side. */
export interface Definition {
  kind: "component" | "mixin";
  unit: Unit;
  call: CallExpression;
  options: Map<string, Property>;
  /** The constant that holds it, if any. */
  name?: string;
  template: TemplateNode[];
  templateFile?: SourceFile;
}

const MIXIN_OPTIONS = ["state", "derived", "actions"];
const OPTIONS = {
  mixin: MIXIN_OPTIONS,
  component: [
    ...MIXIN_OPTIONS,
    "tag",
    "props",
    "mixins",
    "init",
    "serverInit",
    "commands",
    "middleware",
    "template",
  ],
};

/** The options that only one side gets. The compiler writes `tag` and `template` itself. */
const OPTION_SIDES = new Map<string, Side | "neither">([
  ["actions", "browser"],
  ["init", "browser"],
  ["serverInit", "server"],
  ["commands", "server"],
  ["middleware", "server"],
  ["tag", "neither"],
  ["template", "neither"],
]);

export const isOptionOf = (side: Side, option: string): boolean =>
  (OPTION_SIDES.get(option) ?? side) === side;

const isDefiner = (name: string | undefined): name is Definition["kind"] =>
  Object.hasOwn(OPTIONS, name ?? "");

function readOptions(module: Module, kind: Definition["kind"], call: CallExpression): Definition["options"] {
  const object = call.arguments[0] && unwrap(call.arguments[0]);
  const refuse = (node: Node): never =>
    fail(
      "opaque_definition",
      module.file.span(node),
      `The options of ${kind}() must be written out, so that server code can be told from browser code.`,
      "Pass an object literal with no spread or computed key. To share options, use mixin().",
    );
  if (object?.type !== "ObjectExpression") return refuse(object ?? call);

  const options: Definition["options"] = new Map();
  for (const property of object.properties) {
    const name = property.type === "Property" ? nameOf(property.key, property.computed) : undefined;
    if (property.type !== "Property" || name === undefined) return refuse(property);
    const span = module.file.span(property.key);
    if (!OPTIONS[kind].includes(name)) {
      const remedy = `${didYouMean(name, OPTIONS[kind])}The options are: ${OPTIONS[kind].join(", ")}.`;
      fail("unknown_option", span, `${kind}() has no option ${name}.`, remedy);
    }
    if (options.has(name)) fail("unknown_option", span, `${name} is given twice.`, "Join the two.");
    options.set(name, property);
  }
  return options;
}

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

/** Parses the template, and counts the module's names in it among the unit's references. */
function addTemplate(module: Module, definition: Definition): void {
  const text = readTemplate(module, definition);
  definition.templateFile = text.file;
  definition.template = normalise(parseTemplate(text, typescriptExpressions));

  const isUnsafeHtml = (name: unknown): boolean => {
    const link = typeof name === "string" ? module.bindings.get(name)?.[0].link : undefined;
    return link?.specifier === PACKAGE_NAME && link.name === "unsafeHTML";
  };
  // Where the module's own code calls it, any of the template's values may be its result.
  const usedInCode = module.units.some(({ references }) =>
    references.some(({ to, start }) => start >= 0 && isUnsafeHtml(to)),
  );
  for (const node of allNodes(definition.template)) {
    if (node.kind === "interpolation")
      node.mayBeHtml = usedInCode || node.expression.identifiers.some(({ name }) => isUnsafeHtml(name));
  }
  for (const { expression, locals, browserOnly } of expressionsIn(definition.template)) {
    for (const { name, member } of expression.identifiers) {
      if (locals.includes(name) || !module.bindings.has(name)) continue;
      definition.unit.references.push({
        start: -1,
        to: name,
        member,
        side: browserOnly ? "browser" : undefined,
      });
    }
  }
}

function toDefinition(module: Module, unit: Unit): Definition | undefined {
  const { node } = unit;
  const value =
    node.type === "ExportDefaultDeclaration"
      ? node.declaration
      : node.type === "VariableDeclarator"
        ? node.init
        : null;
  const call = value && unwrap(value);
  const kind = call?.type === "CallExpression" ? module.packageExport(call.callee) : undefined;
  if (call?.type !== "CallExpression" || !isDefiner(kind)) return undefined;

  const options = readOptions(module, kind, call);
  for (const reference of unit.references) {
    const option = [...options].find(([, property]) => contains(property, reference.start));
    reference.side = option ? OPTION_SIDES.get(option[0]) : "neither";
  }
  return {
    kind,
    unit,
    call,
    options,
    name: node.type === "VariableDeclarator" ? nameOf(node.id) : undefined,
    template: [],
  };
}

/** A call that the compiler does not rewrite would carry its commands to the browser. */
function refuseOtherUses(module: Module, definitions: Definition[]): void {
  const refuse = (node: Node): never =>
    fail(
      "opaque_definition",
      module.file.span(node),
      "A component can only be defined by a direct call at the top of a module.",
      `Write export default component({ … }) or const Name = component({ … }), importing it from "${PACKAGE_NAME}".`,
    );
  for (const { kind, link, node, references } of module.units) {
    if (kind === "export" && link?.specifier === PACKAGE_NAME && (link.name === "*" || isDefiner(link.name)))
      refuse(node);
    if (references.some(({ to }) => typeof to !== "string" && to.specifier === PACKAGE_NAME)) refuse(node);
  }
  walk(module.program, (node, parent) => {
    const name = node.type.startsWith("TSType") ? undefined : module.packageExport(node);
    if (name === "*" || (isDefiner(name) && !definitions.some(({ call }) => call === parent))) refuse(node);
    return !name && node.type !== "TSTypeQuery";
  });
}

export function findDefinitions(module: Module): Definition[] {
  if (!module.file.text.includes(PACKAGE_NAME)) return [];
  const definitions = module.units.flatMap((unit) => toDefinition(module, unit) ?? []);
  refuseOtherUses(module, definitions);
  for (const definition of definitions) if (definition.kind === "component") addTemplate(module, definition);
  return definitions;
}
