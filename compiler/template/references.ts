import type { TemplateNode } from "./ast.ts";
import type { Expression } from "./language.ts";

export interface ExpressionUse {
  expression: Expression;
  /** The loop variables in scope. */
  locals: string[];
  /** Event bindings are never evaluated on the server. */
  browserOnly: boolean;
}

/** Every expression in a template. */
export function expressionsIn(nodes: TemplateNode[], locals: string[] = []): ExpressionUse[] {
  const use = (expression: Expression, browserOnly = false, scope = locals): ExpressionUse => ({
    expression,
    locals: scope,
    browserOnly,
  });
  return nodes.flatMap((node): ExpressionUse[] => {
    if (node.kind === "interpolation") return [use(node.expression)];
    if (node.kind === "if")
      return [use(node.condition), ...expressionsIn([...node.children, ...node.otherwise], locals)];
    if (node.kind === "for") {
      const { source, pattern, key, names } = node.head;
      const inner = [...locals, ...names];
      const keyUse = key ? [use(key, true, inner)] : [];
      return [use(source), use(pattern, false, inner), ...keyUse, ...expressionsIn(node.children, inner)];
    }
    if (!("attributes" in node)) return [];
    return [
      ...("reference" in node ? [use(node.reference)] : []),
      ...node.attributes.flatMap((attribute) => {
        if (attribute.kind === "spread") return [use(attribute.expression)];
        const { value } = attribute;
        return value === true ? [] : Array.isArray(value) ? expressionsIn(value, locals) : [use(value)];
      }),
      ...node.events.map(({ binding }) => use(binding.expression, true)),
      ...expressionsIn(node.children, locals),
    ];
  });
}
