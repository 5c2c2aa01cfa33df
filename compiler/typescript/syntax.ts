import { analyze, type Scope } from "@typescript-eslint/scope-manager";
import { type Node, type ObjectPropertyKind, type Program, visitorKeys } from "oxc-parser";

export type Property = Extract<ObjectPropertyKind, { type: "Property" }>;

/** Visits a node and, unless `enter` returns false, what it holds. */
export function walk(node: Node, enter: (node: Node, parent?: Node) => unknown, parent?: Node): void {
  if (enter(node, parent) === false) return;
  for (const key of visitorKeys[node.type] ?? []) {
    const value = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
    for (const child of Array.isArray(value) ? value : [value]) if (child) walk(child, enter, node);
  }
}

export function someNode(root: Node, test: (node: Node) => boolean, skip?: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !found && !skip?.(node);
  });
  return found;
}

export const isFunction = ({ type }: Node): boolean =>
  /^(Arrow)?Function(Expression|Declaration)$/.test(type);

/** The expression inside any type assertions. */
export function unwrap(node: Node): Node {
  const isWrapper = /^(TS(As|Satisfies|NonNull)Expression|TSTypeAssertion|ChainExpression)$/.test(node.type);
  return isWrapper ? unwrap((node as { expression: Node }).expression) : node;
}

/** The name of a property, an import or an export, unless it is computed. */
export function nameOf(key: Node, computed = false): string | undefined {
  if (key.type === "Literal") return `${key.value}`;
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

/** The value of a literal, or of a list or object made of them. */
export function literalValue(wrapped: Node): { value: unknown } | undefined {
  const node = unwrap(wrapped);
  if (node.type === "Literal") return { value: node.value };
  if (node.type === "TemplateLiteral" && !node.expressions.length)
    return { value: node.quasis[0].value.cooked };
  if (node.type === "UnaryExpression" && node.operator === "-" && node.argument.type === "Literal") {
    return { value: -(node.argument.value as number) };
  }
  if (node.type === "ObjectExpression") {
    const entries = node.properties.map(
      (item) =>
        item.type === "Property" && ([nameOf(item.key, item.computed), literalValue(item.value)] as const),
    );
    if (!entries.every((entry) => entry && entry[0] !== undefined && entry[1])) return undefined;
    return { value: Object.fromEntries(entries.map((entry) => (entry ? [entry[0], entry[1]?.value] : []))) };
  }
  if (node.type !== "ArrayExpression") return undefined;
  const items = node.elements.map((item) => item && literalValue(item));
  return items.every(Boolean) ? { value: items.map((item) => item?.value) } : undefined;
}

/** Both trees follow typescript-estree's format; only their type declarations differ. */
export const globalScopeOf = (program: Program, sourceType: "module" | "script"): Scope =>
  analyze(program as never, { sourceType, lib: [] }).globalScope as Scope;

/** A node of ours that the scope analysis hands back. */
export const ownNode = (node: object): Node => node as Node;

/** The expressions that `node` may turn out to be. */
export function outcomes(wrapped: Node): Node[] {
  const node = unwrap(wrapped);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(outcomes);
  if (node.type !== "LogicalExpression") return [node];
  return (node.operator === "&&" ? [node.right] : [node.left, node.right]).flatMap(outcomes);
}

/** The expressions that a function returns. */
export function returnedBy(node: Node): Node[] {
  const { body } = node as { body: Node };
  if (body.type !== "BlockStatement") return [body];
  const results: Node[] = [];
  walk(body, (inner) => {
    if (inner.type === "ReturnStatement" && inner.argument) results.push(inner.argument);
    return !isFunction(inner);
  });
  return results;
}
