import type { Node } from "oxc-parser";
import { didYouMean, fail } from "../diagnostics.ts";
import { paramsOf } from "../routes.ts";
import type { ComponentNode } from "../template/ast.ts";
import { acceptsLiteral, describeProp } from "../template/check-props.ts";
import type { ComponentFacts, Names, PropFacts } from "../template/component-facts.ts";
import type { Definition } from "./definition.ts";
import { typescriptExpressions } from "./expression-language.ts";
import type { Module } from "./module.ts";
import type { Project } from "./project.ts";
import { isFunction, literalValue, nameOf, unwrap, walk } from "./syntax.ts";

const PROP_TYPES = [
  "any",
  "atom",
  "boolean",
  "float",
  "function",
  "integer",
  "list",
  "map",
  "string",
  "tuple",
];
const PROP_OPTIONS = ["default", "fromContext", "required", "values"];

/** An object's entries, as far as they can be read from the source. */
interface Entries {
  values: Map<string, Node>;
  open: boolean;
}

function returnedBy(node: Node): Node[] {
  const { body } = node as { body: Node };
  if (body.type !== "BlockStatement") return [body];
  const results: Node[] = [];
  walk(body, (inner) => {
    if (inner.type === "ReturnStatement" && inner.argument) results.push(inner.argument);
    return !isFunction(inner);
  });
  return results;
}

/** A function counts for the objects that it returns. */
function entriesOf(
  module: Module,
  given: Node | undefined,
  entries: Entries = { values: new Map(), open: false },
): Entries {
  if (!given) return entries;
  const node = unwrap(module.constantBehind(unwrap(given)) ?? given);
  if (isFunction(node)) for (const result of returnedBy(node)) entriesOf(module, result, entries);
  else if (node.type !== "ObjectExpression") entries.open = true;
  else {
    for (const property of node.properties) {
      const name = property.type === "Property" ? nameOf(property.key, property.computed) : undefined;
      if (property.type !== "Property") entriesOf(module, property.argument, entries);
      else if (name === undefined) entries.open = true;
      else entries.values.set(name, property.value);
    }
  }
  return entries;
}

/** As in Hologram, state need not be declared: any key that the module puts may be read. */
function keysPut({ unit: { module }, options }: Definition): Entries {
  const entries: Entries = { values: new Map(), open: false };
  walk(module.program, (node) => {
    if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return;
    if (!/^(put|push)State$/.test(nameOf(node.callee.property) ?? "") || !node.arguments.length) return;
    const [first] = node.arguments;
    const key = literalValue(first.type === "ArrayExpression" ? (first.elements[0] ?? first) : first)?.value;
    if (typeof key === "string") entries.values.set(key, first);
    else entriesOf(module, first, entries);
  });
  // With declared state, the types already limit what a computed key can be.
  return { ...entries, open: entries.open && !options.has("state") };
}

function readProp(module: Module, name: string, value: Node): PropFacts {
  const call = unwrap(value);
  const callee = call.type === "CallExpression" ? call.callee : call;
  if (callee.type !== "MemberExpression" || module.packageExport(callee.object) !== "prop") return {};
  const type = nameOf(callee.property, callee.computed) ?? "any";
  if (!PROP_TYPES.includes(type) || call.type !== "CallExpression") {
    const remedy = `${didYouMean(type, PROP_TYPES)}Call one of: ${PROP_TYPES.map((known) => `prop.${known}()`).join(", ")}.`;
    fail("invalid_prop", module.file.span(callee), `prop.${type} does not declare a prop.`, remedy);
  }
  const { values: options, open } = entriesOf(module, call.arguments[0]);
  for (const [option, node] of options) {
    if (PROP_OPTIONS.includes(option)) continue;
    const remedy = `${didYouMean(option, PROP_OPTIONS)}The options are: ${PROP_OPTIONS.join(", ")}.`;
    fail("invalid_prop", module.file.span(node), `A prop has no option ${option}.`, remedy);
  }
  const literal = (option: string): unknown => {
    const node = options.get(option);
    return node && literalValue(module.constantBehind(node) ?? node)?.value;
  };
  const hasFallback = open || options.has("default") || options.has("fromContext");
  const facts = {
    type,
    values: literal("values") as unknown[],
    mustBeGiven: literal("required") === true && !hasFallback,
  };
  if (!acceptsLiteral(facts, literal("default"))) {
    const span = module.file.span(options.get("default") as Node);
    fail(
      "invalid_prop",
      span,
      `The default of the prop ${name} must be ${describeProp(facts)}.`,
      "Change the default or the type.",
    );
  }
  return facts;
}

/** The definition and its mixins. `undefined` stands for mixins that cannot be found at build time. */
export function withMixins(project: Project, definition: Definition): (Definition | undefined)[] {
  const { module } = definition.unit;
  const list = definition.options.get("mixins")?.value;
  if (!list) return [definition];
  const items = list.type === "ArrayExpression" ? list.elements : [null];
  const mixins = items.map((item) =>
    item ? project.definitionNamed(module, module.file.text.slice(item.start, item.end)) : undefined,
  );
  return [...mixins, definition];
}

/** The names that the given options declare, in the definition and its mixins. None may be declared twice. */
function declaredNames(
  parts: (Definition | undefined)[],
  options: string[],
  taken: Iterable<string> = [],
): Names {
  const owners = new Map([...taken].map((name) => [name, "props"]));
  const found: Names = { names: new Set(), open: parts.includes(undefined) };
  for (const part of parts) {
    for (const option of part ? options : []) {
      const { module } = (part as Definition).unit;
      const { values, open } = entriesOf(module, part?.options.get(option)?.value);
      found.open ||= open;
      for (const [name, node] of values) {
        const owner =
          part?.kind === "mixin" ? `${option} of the mixin ${part.name ?? "in its file"}` : option;
        // State may start from a prop of the same name.
        if (owners.has(name) && !(owners.get(name) === "props" && owner === "state")) {
          fail(
            "name_collision",
            module.file.span(node),
            `${name} is declared in ${owners.get(name)} and again in ${owner}.`,
            "Rename one of them.",
          );
        }
        owners.set(name, owner);
        found.names.add(name);
      }
    }
  }
  return found;
}

export function readFacts(
  project: Project,
  definition: Definition,
  tag: string,
  factsOf: (definition: Definition | undefined) => ComponentFacts | undefined,
): ComponentFacts {
  const { module } = definition.unit;
  const parts = withMixins(project, definition);
  const { options, route, template } = definition;
  const props = entriesOf(module, (options.get("props") ?? options.get("params"))?.value);
  const isOn = (name: string): boolean => {
    const node = options.get(name)?.value;
    const value = node ? literalValue(node)?.value : false;
    if (typeof value === "boolean") return value;
    return fail(
      "unknown_option",
      module.file.span(node as Node),
      `The build has to know ${name}.`,
      "Write true or false.",
    );
  };
  const styles = options.get("styles");
  if (styles && !isOn("shadow")) {
    fail(
      "unknown_option",
      module.file.span(styles.key),
      "Only a shadow root has styles of its own.",
      "Add shadow: true, or put the rules in the host's CSS.",
    );
  }
  const declared = declaredNames(parts, ["stores", "state", "derived"], props.values.keys());
  const put = keysPut(definition);
  return {
    tag,
    template,
    language: typescriptExpressions,
    props: new Map([...props.values].map(([name, value]) => [name, readProp(module, name, value)])),
    variables: {
      names: new Set([
        ...paramsOf(route?.path ?? ""),
        ...props.values.keys(),
        ...declared.names,
        ...put.values.keys(),
      ]),
      open: props.open || declared.open || put.open,
    },
    derived: declaredNames(parts, ["derived"]).names,
    actions: declaredNames(parts, ["actions"]),
    commands: declaredNames([definition], ["commands"]),
    guarded: options.has("middleware"),
    initialisesOnServer: options.has("serverInit"),
    remoteInit: isOn("remoteInit"),
    hasShadow: isOn("shadow"),
    isField: options.has("field"),
    route,
    layout: options.has("layout")
      ? () => factsOf(project.definitionNamed(module, (template[0] as ComponentNode).name))
      : undefined,
    declares: (name) => module.bindings.has(name),
    resolve: (node) => factsOf(project.definitionNamed(module, node.name)),
  };
}
