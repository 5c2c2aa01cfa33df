import type { Scope } from "@typescript-eslint/scope-manager";
import type { Node } from "oxc-parser";
import { isFunction, nameOf, ownNode, someNode, unwrap, walk } from "./syntax.ts";

/** The members that lead into a value, as `["db", "url"]` in `config.db.url`. An empty path is all of the value. */
export type Path = string[];

/** Stands in a path for what a call returns. */
export const RESULT = "()";

export const startsWith = (path: Path, prefix: Path): boolean =>
  prefix.every((name, index) => path[index] === name);

export const overlap = (one: Path, other: Path): boolean => startsWith(one, other) || startsWith(other, one);

export const usesThis = (root: Node): boolean =>
  someNode(root, ({ type }) => type === "ThisExpression" || type === "Super");

/** The `a` and the `["b", "c"]` of `a.b.c`. The path ends at the first computed member. */
export function chainOf(wrapped: Node): { root: Node; path: Path; isExact: boolean } {
  const node = unwrap(wrapped);
  if (node.type === "AwaitExpression" && node.argument.type === "ImportExpression")
    return chainOf(node.argument);
  if (node.type !== "MemberExpression") return { root: node, path: [], isExact: true };
  const { root, path, isExact } = chainOf(node.object);
  const name = isExact ? nameOf(node.property, node.computed) : undefined;
  return { root, path: name === undefined ? path : [...path, name], isExact: name !== undefined };
}

export interface Read {
  path: Path;
  /** The property of a destructuring pattern that reads it. */
  property?: Node;
}

/** Tells which members of a value the code around an expression can see. */
export class Reads {
  private readonly parents = new Map<Node, Node | undefined>();
  /** The uses of each variable that is not a top-level one, by the identifier that declares it. */
  private readonly localUses = new Map<Node, Node[]>();

  private readonly declarations = new Map<Node, Node>();

  constructor(root: Node, scope?: Scope) {
    walk(root, (node, parent) => void this.parents.set(node, parent));
    const scopes = [...(scope?.childScopes ?? [])];
    for (const { variables, childScopes } of scopes) {
      scopes.push(...childScopes);
      for (const { identifiers, references, scope: own } of variables) {
        if (own.type === "tsModule") continue;
        const uses = references.filter(({ init }) => !init).map(({ identifier }) => ownNode(identifier));
        this.localUses.set(ownNode(identifiers[0]), uses);
        for (const use of uses) this.declarations.set(use, ownNode(identifiers[0]));
      }
    }
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** The identifier that declares a variable, unless that is a top-level one or a global. */
  declarationOf(use: Node): Node | undefined {
    return this.declarations.get(use);
  }

  usesOf(declaration: Node): Node[] | undefined {
    return this.localUses.get(declaration);
  }

  of(node: Node, path: Path = [], seen: Node[] = []): Read[] {
    const parent = this.parentOf(node);
    if (!parent) return [{ path }];
    if (node.type === "ImportExpression") return this.ofImport(parent, seen);
    if (unwrap(parent) === unwrap(node)) return this.of(parent, path, seen);
    if (parent.type === "MemberExpression" && parent.object === node) {
      const name = nameOf(parent.property, parent.computed);
      // `hasOwnProperty` and its like look at the whole object.
      if (name !== undefined && !(name in Object.prototype)) return this.of(parent, [...path, name], seen);
    }
    if (parent.type === "VariableDeclarator" && parent.init === node)
      return this.boundTo(parent.id, path, seen);
    if ((parent.type === "CallExpression" || parent.type === "NewExpression") && parent.callee === node) {
      const ofResult = this.of(parent, [...path, RESULT], seen).filter((read) => read.path.at(-1) !== RESULT);
      return [{ path }, ...ofResult.map((read) => ({ path: read.path }))];
    }
    const becomesMethod =
      parent.type === "AssignmentExpression" && parent.left === node && usesThis(parent.right);
    return [{ path: becomesMethod ? path.slice(0, -1) : path }];
  }

  private ofImport(parent: Node, seen: Node[]): Read[] {
    if (parent.type === "AwaitExpression") return this.of(parent, [], seen);
    const call = this.parentOf(parent);
    const isThen = parent.type === "MemberExpression" && nameOf(parent.property, parent.computed) === "then";
    const callback = isThen && call?.type === "CallExpression" ? call.arguments[0] : undefined;
    const [parameter] = callback && isFunction(callback) ? (callback as { params: Node[] }).params : [];
    return parameter ? this.boundTo(parameter, [], seen) : [{ path: [] }];
  }

  private boundTo(target: Node, path: Path, seen: Node[]): Read[] {
    if (target.type === "ObjectPattern") {
      const reads = target.properties.flatMap((property) => {
        const name = property.type === "Property" ? nameOf(property.key, property.computed) : undefined;
        return name === undefined ? [] : { path: [...path, name], property };
      });
      return reads.length && reads.length === target.properties.length ? reads : [{ path }];
    }
    const uses = seen.includes(target) ? [] : (this.localUses.get(target) ?? []);
    return uses.length ? uses.flatMap((use) => this.of(use, path, [...seen, target])) : [{ path }];
  }
}
