import type { Node } from "oxc-parser";
import type { Module, Side, Unit } from "./module.ts";
import { isFunction, someNode, unwrap, walk } from "./syntax.ts";

const GLOBALS_OF: Record<Side, RegExp> = {
  browser: /^(window|document|customElements|localStorage|sessionStorage|navigator|location|history)$/,
  server: /^process$/,
};

const ACTS = /^((Call|New|Await|TaggedTemplate|Assignment|Update)Expression|Decorator)$/;

/** A declaration whose name nobody uses is there for what it does, as in `const timer = setInterval(…)`. */
export function isEffect(unit: Unit): boolean {
  if (unit.kind !== "declaration") return unit.kind === "effect";
  const { module, node, exported } = unit;
  if (
    exported ||
    node.type === "ExportDefaultDeclaration" ||
    !someNode(node, ({ type }) => ACTS.test(type), isFunction)
  )
    return false;
  return !module.units.some(({ references }) =>
    references.some(({ to }) => typeof to === "string" && module.bindings.get(to)?.includes(unit)),
  );
}

/** The `a` of `a.b().c = …`. */
function rootOf(wrapped: Node): Node {
  const node = unwrap(wrapped);
  if (node.type === "MemberExpression") return rootOf(node.object);
  if (node.type === "CallExpression" || node.type === "NewExpression") return rootOf(node.callee);
  if (node.type === "AssignmentExpression") return rootOf(node.left);
  if (node.type === "ExpressionStatement") return rootOf(node.expression);
  if (node.type === "VariableDeclarator" && node.init) return rootOf(node.init);
  return /^(Await|Unary|Update)Expression$/.test(node.type)
    ? rootOf((node as { argument: Node }).argument)
    : node;
}

const unitsMeant = (module: Module, node: Node): Unit[] =>
  (node.type === "Identifier" && module.topLevelUses.has(node.start) && module.bindings.get(node.name)) || [];

/** The module's own variables that a statement assigns to, calls a method of or hands to a function. */
function variablesChanged({ module, node }: Unit): { surely: Unit[]; perhaps: Unit[] } {
  const variables = (target: Node): Unit[] =>
    unitsMeant(module, rootOf(target)).filter((unit) => unit.node.type === "VariableDeclarator");
  const isObject = ({ node }: Unit): boolean =>
    node.type === "VariableDeclarator" &&
    /^(Object|Array|New)Expression$/.test(unwrap(node.init ?? node).type);
  const surely: Unit[] = [];
  const perhaps: Unit[] = [];
  walk(node, (inner) => {
    if (inner.type === "AssignmentExpression" || inner.type === "UpdateExpression")
      surely.push(...variables(inner));
    if (inner.type !== "CallExpression") return;
    if (inner.callee.type === "MemberExpression") surely.push(...variables(inner).filter(isObject));
    perhaps.push(...inner.arguments.flatMap(variables).filter(isObject));
  });
  return { surely, perhaps };
}

/** Whether a statement reads a browser's global at once, without asking whether there is one. */
const needsWindow = ({ module, node }: Unit): boolean =>
  !/\btypeof\b/.test(module.file.text.slice(node.start, node.end)) &&
  someNode(
    node,
    (inner) => {
      const operands =
        inner.type === "CallExpression"
          ? inner.arguments
          : inner.type === "MemberExpression"
            ? [inner.object]
            : [];
      return operands.some(
        (operand) =>
          GLOBALS_OF.browser.test(operand.type === "Identifier" ? operand.name : "") &&
          !module.topLevelUses.has(operand.start),
      );
    },
    isFunction,
  );

/**
 * Whether a side runs a top-level statement. It goes with what it acts on: `db.connect()` with `db`,
 * `Chart.register()` with `Chart`. Failing that, a side skips what uses something that only the other needs.
 */
export function runsOn(side: Side, effect: Unit, needed: Set<Unit>, neededOpposite: Set<Unit>): boolean {
  const { module, node } = effect;
  const isNeeded = (unit: Unit): boolean => needed.has(unit);
  const isOpposite = (unit: Unit): boolean => neededOpposite.has(unit) && !needed.has(unit);

  const root = rootOf(node);
  const subject = unitsMeant(module, root);
  if (root.type === "Identifier" && !subject.length) {
    const home = (["browser", "server"] as const).find((candidate) => GLOBALS_OF[candidate].test(root.name));
    if (home) return home === side;
  }
  const { surely, perhaps } = variablesChanged(effect);
  if ([...subject, ...surely].some(isNeeded)) return true;
  if (subject.some(isOpposite)) return false;
  if (perhaps.some(isNeeded)) return true;
  if (side === "server" && needsWindow(effect)) return false;

  const used = new Set([effect]);
  for (const unit of used) {
    if (isNeeded(unit)) continue;
    for (const { to } of unit.references) {
      for (const next of (typeof to === "string" && module.bindings.get(to)) || []) used.add(next);
    }
  }
  return ![...used].some(isOpposite);
}
