import type { CallExpression, Node } from "oxc-parser";
import type { Binding } from "../template/language.ts";
import type { Definition } from "../typescript/definition.ts";
import { literalValue, nameOf, unwrap, walk } from "../typescript/syntax.ts";

/** The options whose functions are given the definition's own `component` or `server`. */
const HANDLER_OPTIONS = ["init", "serverInit", "actions", "commands"];

const KINDS = new Map<string | undefined, Binding["kind"]>([
  ["putAction", "action"],
  ["putCommand", "command"],
]);

/** What a binding and a call of `putAction` or `putCommand` have in common. */
export type Operation = Pick<Binding, "kind" | "names" | "target">;

/** A call that gives params to an action, a command or a page, which it names outright. */
export interface Call {
  /** Its first argument. */
  subject: Node;
  params?: Node;
  /** Absent where the subject may be a page. */
  operation?: Operation;
}

function textOf(node: Node | undefined): string | undefined {
  const value = node && literalValue(node)?.value;
  return typeof value === "string" ? value : undefined;
}

/** The parts of either argument form, unless a spread or a computed key may hide one. */
function operationParts(subject: Node, params: Node | undefined): Record<string, Node | undefined> {
  const object = unwrap(subject);
  if (object.type !== "ObjectExpression") return { name: subject, params };
  const parts: Record<string, Node> = {};
  for (const property of object.properties) {
    const key = property.type === "Property" ? nameOf(property.key, property.computed) : undefined;
    if (property.type !== "Property" || key === undefined) return {};
    parts[key] = property.value;
  }
  return parts;
}

function readCall(
  { unit: { module } }: Definition,
  { callee, arguments: given }: CallExpression,
): Call | undefined {
  const [subject, second] = given;
  if (callee.type !== "MemberExpression" || !subject || given.some(({ type }) => type === "SpreadElement"))
    return undefined;
  // One of the module's own objects may have a method of the same name.
  if (callee.object.type !== "CallExpression" && module.topLevelUses.has(callee.start)) return undefined;
  const method = nameOf(callee.property, callee.computed);
  if (method === "putPage" || method === "putRedirect")
    return module.topLevelUses.has(subject.start) ? { subject, params: second } : undefined;

  const kind = KINDS.get(method);
  if (!kind) return undefined;
  const { name: nameNode, params, target } = operationParts(subject, second);
  const name = textOf(nameNode);
  if (!nameNode || name === undefined) return undefined;
  const names = [{ name, span: module.file.span(nameNode) }];
  return { subject, params, operation: { kind, names, target: target && { cid: textOf(target) } } };
}

/** The calls that are written inside a definition's handlers. */
export function callsIn(definition: Definition): Call[] {
  const calls: Call[] = [];
  for (const [option, property] of definition.options) {
    if (!HANDLER_OPTIONS.includes(option)) continue;
    walk(property, (node) => {
      const call = node.type === "CallExpression" && readCall(definition, node);
      if (call) calls.push(call);
    });
  }
  return calls;
}
