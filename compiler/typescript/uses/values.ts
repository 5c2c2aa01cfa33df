import type { Node } from "oxc-parser";
import type { Module, Unit } from "../module.ts";
import type { Project } from "../project.ts";
import { isFunction, nameOf, outcomes, returnedBy, unwrap } from "../syntax.ts";
import { changedNames, mayChange } from "./changes.ts";

export interface Located {
  module: Module;
  node: Node;
}

/** `undefined` stands for a value that is out of sight. */
export type Found = (Located | undefined)[];

function declaredBy(unit: Unit | undefined): Located | undefined {
  if (!unit) return undefined;
  const { module, node: whole, statement } = unit;
  const isExport = whole.type === "ExportDefaultDeclaration" || whole.type === "ExportNamedDeclaration";
  const node = isExport ? whole.declaration : whole;
  if (node?.type !== "VariableDeclarator") return node ? { module, node } : undefined;
  const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  return isConstant(declaration) && node.id.type === "Identifier" && node.init
    ? { module, node: node.init }
    : undefined;
}

const isConstant = (node?: Node | null): boolean =>
  node?.type === "VariableDeclaration" && node.kind === "const";

const isContainer = (node?: Node): boolean =>
  Boolean(node && !isFunction(unwrap(node)) && !/Literal$/.test(unwrap(node).type));

/** Finds the literals and functions that an expression stands for, through constants, imports and calls. */
export class Values {
  constructor(private readonly project: Project) {}

  of(given: Located | undefined, seen: Node[] = []): Found {
    if (!given || seen.includes(given.node)) return [undefined];
    const { module } = given;
    const further = [...seen, given.node];
    return outcomes(given.node).flatMap((node): Found => {
      const inner = (each: Node): Located => ({ module, node: each });
      if (node.type === "Identifier") return this.of(this.declared(module, node), further);
      if (node.type === "MemberExpression") {
        const name = nameOf(node.property, node.computed);
        const exported = name && this.declared(module, unwrap(node.object), name);
        return exported ? this.of(exported, further) : this.members(inner(node.object), name, further);
      }
      if (node.type !== "CallExpression") return [inner(node)];

      const own = module.packageExport(node.callee);
      if (own === "hostCommand") return [];
      // `command(schema, handler)` stands for its handler, and `mixin(options)` for its options.
      const last = node.arguments.at(-1);
      if (own && last) return this.of(inner(last), further);
      return this.of(inner(node.callee), further).flatMap((callee) =>
        callee && isFunction(callee.node)
          ? returnedBy(callee.node).flatMap((result) =>
              this.of({ module: callee.module, node: result }, further),
            )
          : [undefined],
      );
    });
  }

  /** The member of an object that has this name. With no name, all members of an object or items of a list. */
  members(holder: Located | undefined, name?: string, seen: Node[] = []): Found {
    return this.of(holder, seen).flatMap((found): Found => {
      const { module, node } = found ?? {};
      const entries =
        node?.type === "ObjectExpression"
          ? node.properties
          : node?.type === "ArrayExpression" && !name && node.elements;
      if (!module || !entries) return [undefined];
      const further = [...seen, (holder as Located).node];
      return entries.flatMap((entry): Found => {
        if (!entry) return [];
        if (entry.type === "SpreadElement")
          return this.members({ module, node: entry.argument }, name, further);
        if (entry.type !== "Property") return this.of({ module, node: entry }, further);
        if (name && (nameOf(entry.key, entry.computed) ?? name) !== name) return [];
        return entry.kind === "init" ? this.of({ module, node: entry.value }, further) : [undefined];
      });
    });
  }

  /** What a name, or with `member` an export of the namespace of that name, is declared as. */
  private declared(module: Module, node: Node, member?: string): Located | undefined {
    if (node.type !== "Identifier") return undefined;
    if (module.topLevelUses.has(node.start)) {
      const origin = this.project.origin(module.bindings.get(node.name)?.[0], member);
      const found = declaredBy(origin);
      const ownName = origin?.node.type === "VariableDeclarator" ? nameOf(origin.node.id) : undefined;
      const isChanged =
        changedNames(module).has(node.name) || (origin && changedNames(origin.module).has(`${ownName}`));
      return isChanged && isContainer(found?.node) ? undefined : found;
    }
    const { reads } = module;
    const id = member ? undefined : reads.declarationOf(node);
    const holder = id && reads.parentOf(id);
    if (holder?.type === "FunctionDeclaration" && holder.id === id) return { module, node: holder };
    if (holder?.type !== "VariableDeclarator" || !holder.init || !isConstant(reads.parentOf(holder)))
      return undefined;
    const isChanged = reads.usesOf(holder.id)?.some((use) => mayChange(module, use));
    return isChanged && isContainer(holder.init) ? undefined : { module, node: holder.init };
  }
}
