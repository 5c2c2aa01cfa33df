import type { Node } from "oxc-parser";
import type { Range } from "../source-file.ts";
import { chainOf, type Path, startsWith, usesThis } from "./paths.ts";
import { isFunction, nameOf, someNode, unwrap, walk } from "./syntax.ts";

/** A member of a declaration that the browser can go without. */
export interface Part {
  path: Path;
  node: Node;
  /** What to cut to leave it out. */
  ranges: Range[];
  /** The other members of the declaration that it reads. */
  siblings: Path[];
}

/** The value of a declaration, less type assertions and `Object.freeze`. */
export function plainValue(wrapped: Node): Node {
  const node = unwrap(wrapped);
  if (node.type !== "CallExpression" || node.arguments.length !== 1) return node;
  const { root, path } = chainOf(node.callee);
  return `${nameOf(root)}.${path}` === "Object.freeze" ? plainValue(node.arguments[0]) : node;
}

/** The members that a method reads through `this`. An empty path stands for a use that is out of sight. */
function readThroughThis(method: Node): Path[] {
  const paths: Path[] = [];
  walk(method, (node) => {
    const isMember = node.type === "MemberExpression" && node.object.type === "ThisExpression";
    const name = isMember ? nameOf(node.property, node.computed) : undefined;
    if (name !== undefined) paths.push([name]);
    else if (node.type === "ThisExpression" || node.type === "Super") paths.push([]);
    return name === undefined;
  });
  return paths;
}

const declaredName = (node: Node): string | undefined =>
  "id" in node && node.id ? nameOf(node.id as Node) : undefined;

/** How a declaration divides: an object literal, a class's statics, an enum, a namespace or a pattern. */
export class Parts {
  readonly list: Part[] = [];
  /** The names and imports that stand for a whole value, or are spread into one, each with that value's path. */
  readonly aliases = new Map<Node, Path>();
  /** Whether paths start with the name of a variable, because the declaration destructures. */
  isPattern = false;
  private readonly containers: Path[] = [];

  constructor(private readonly text: string) {}

  /** As much of a path as tells parts apart. */
  narrow(path: Path): Path {
    const depths = this.containers.filter((each) => startsWith(path, each)).map(({ length }) => length + 1);
    return path.slice(0, Math.max(0, ...depths));
  }

  at(path: Path): Part | undefined {
    return this.list.findLast((part) => part.path.length === path.length && startsWith(path, part.path));
  }

  addDeclaration(node: Node): void {
    if (node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration") {
      if (node.declaration) this.addDeclaration(node.declaration);
    } else if (node.type === "ExportSpecifier") this.aliases.set(node.local, []);
    else if (node.type !== "VariableDeclarator") this.addValue(node, []);
    else if (node.init && node.id.type === "Identifier") this.addValue(node.init, []);
    else if (node.init) this.addPattern(node.id, plainValue(node.init));
  }

  addValue(wrapped: Node, path: Path): void {
    const node = plainValue(wrapped);
    const { root, isExact } = chainOf(node);
    if (isExact) this.aliases.set(root, path);
    if (node.type === "ObjectExpression") this.addObject(node, path);
    else if (node.type === "ClassDeclaration") this.addStatics(node, path);
    else if (node.type === "TSEnumDeclaration") this.addEnum(node);
    else if (node.type === "TSModuleDeclaration") this.addNamespace(node);
  }

  /** A member of a list, with the comma that follows it. */
  private withComma({ start, end }: Range): Range {
    const gap = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
    gap.lastIndex = end;
    gap.test(this.text);
    return { start, end: this.text[gap.lastIndex] === "," ? gap.lastIndex + 1 : end };
  }

  private addObject({ properties }: Node & { type: "ObjectExpression" }, path: Path): void {
    const keyOf = (item: Node) => (item.type === "Property" ? nameOf(item.key, item.computed) : undefined);
    // A member that is always kept, or a prototype, may read any other.
    if (
      properties.some((item) => (keyOf(item) === undefined && usesThis(item)) || keyOf(item) === "__proto__")
    )
      return;
    this.containers.push(path);
    for (const property of properties) {
      const name = keyOf(property);
      if (property.type === "SpreadElement") {
        const { root, isExact } = chainOf(property.argument);
        if (isExact) this.aliases.set(root, path);
      } else if (name !== undefined) {
        const { value } = property;
        const own = [...path, name];
        const isNested = plainValue(value).type === "ObjectExpression";
        const siblings = isNested ? [] : readThroughThis(value).map((read) => [...path, ...read]);
        this.list.push({ path: own, node: value, ranges: [this.withComma(property)], siblings });
        this.addValue(value, own);
      }
    }
  }

  private addStatics(node: Node & { type: "ClassDeclaration" | "ClassExpression" }, path: Path): void {
    const mayReadAny = ({ type }: Node) => /^(Decorator|StaticBlock|PrivateIdentifier)$/.test(type);
    if (node.superClass || someNode(node, mayReadAny)) return;
    this.containers.push(path);
    for (const member of node.body.body) {
      const name = "key" in member && member.static ? nameOf(member.key, member.computed) : undefined;
      if (!("static" in member && member.static))
        this.list.push({ path: ["prototype"], node: member, ranges: [member], siblings: [] });
      if (name === undefined) continue;
      const value = ("value" in member && member.value) || member;
      this.list.push({ path: [name], node: value, ranges: [member], siblings: readThroughThis(member) });
    }
  }

  private addEnum({ body: { members } }: Node & { type: "TSEnumDeclaration" }): void {
    if (members.some(({ initializer }) => initializer && initializer.type !== "Literal")) return;
    this.containers.push([]);
    for (const [index, member] of members.entries()) {
      // The next member may count on from this one.
      if (!member.initializer || members[index + 1]?.initializer === null) continue;
      const path = [nameOf(member.id) as string];
      this.list.push({ path, node: member, ranges: [this.withComma(member)], siblings: [] });
    }
  }

  private addNamespace({ id, body }: Node & { type: "TSModuleDeclaration" }): void {
    if (id.type !== "Identifier" || body?.type !== "TSModuleBlock") return;
    const members = body.body.flatMap((statement) => {
      const node = (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
      if (node.type !== "VariableDeclaration") return { node, range: statement, name: declaredName(node) };
      const [first, second] = node.declarations;
      return { node, range: statement, name: second ? undefined : declaredName(first) };
    });
    // An empty namespace is not declared at all, and a statement in it may read any member.
    if (members.some(({ name }) => name === undefined)) return;
    this.containers.push([]);
    for (const { node, range, name } of members) {
      const siblings = members
        .filter((other) =>
          someNode(node, (inner) => inner.type === "Identifier" && inner.name === other.name),
        )
        .map((other) => [other.name as string]);
      if (isFunction(node)) siblings.push(...readThroughThis(node));
      this.list.push({ path: [name as string], node, ranges: [range], siblings });
    }
  }

  private addPattern(pattern: Node, value: Node): void {
    this.isPattern = true;
    const items: (Node | null)[] =
      pattern.type === "ObjectPattern"
        ? pattern.properties
        : pattern.type === "ArrayPattern"
          ? pattern.elements
          : [];
    const targets = items.map((item) => (item?.type === "Property" && !item.computed ? item.value : item));
    if (targets.some((target) => target && target.type !== "Identifier")) return;
    this.containers.push([]);
    const keys = items.map((item) => (item?.type === "Property" ? nameOf(item.key) : undefined));
    for (const [index, item] of items.entries()) {
      if (!item) continue;
      // An array keeps its commas, so that nothing moves.
      const ranges: Range[] = [item.type === "Property" ? this.withComma(item) : item];
      let source: Node | null | undefined;
      if (value.type === "ArrayExpression" && pattern.type === "ArrayPattern") {
        if (!value.elements.some((each) => each?.type === "SpreadElement")) source = value.elements[index];
        if (source) ranges.push(source);
      } else if (
        value.type === "ObjectExpression" &&
        new Set(keys).size === keys.length &&
        !usesThis(value)
      ) {
        source = value.properties.find(
          (each) => each.type === "Property" && nameOf(each.key, each.computed) === keys[index],
        );
        if (source) ranges.push(this.withComma(source));
      }
      const path = [nameOf(targets[index] as Node) as string];
      this.list.push({ path, node: source ?? item, ranges, siblings: [] });
    }
  }
}
