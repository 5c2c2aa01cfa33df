import type { Scope } from "@typescript-eslint/scope-manager";
import { type Comment, type Node, type Program, parseSync } from "oxc-parser";
import { fail } from "../diagnostics.ts";
import { contains, type SourceFile, type Span } from "../source-file.ts";
import { COMMON_EXPORTS, commonExportOf } from "./common-js.ts";
import { Parts } from "./parts.ts";
import { patternOf } from "./path-patterns.ts";
import { chainOf, type Path, Reads, usesThis } from "./paths.ts";
import { globalScopeOf, isFunction, literalValue, nameOf, ownNode, someNode, walk } from "./syntax.ts";

export const PACKAGE_NAME = "hologram-islands";

export type Side = "browser" | "server";

/** What is taken from another module: one export, all of them (`*`), or only its side effects. */
export interface Link {
  specifier: string;
  name?: string;
  /** For a computed path, the texts between its computed pieces. */
  pattern?: string[];
  span: Span;
}

export interface Reference {
  start: number;
  /** A top-level name of the same module, or a link for `import()` and `require()`. */
  to: string | Link;
  /** The members of it that are read. */
  path: Path;
  /** The part of the unit that holds the reference. */
  at?: Path;
  /** Whether that part is just this value, so that to read a member of one is to read that of the other. */
  isAlias?: boolean;
  /** Set where only one side evaluates it, or neither. */
  side?: Side | "neither";
}

/** The smallest piece of a module that can be left out: a statement, a declarator or a specifier. */
export interface Unit {
  module: Module;
  kind: "import" | "declaration" | "export" | "effect";
  node: Node;
  statement: Node;
  references: Reference[];
  parts: Parts;
  link?: Link;
  exported?: boolean;
  /** A type is made from it with `typeof`. */
  givesType?: boolean;
  /** Where a CommonJS statement puts its value in the module's exports. */
  exportPath?: Path;
}

const isTypeOnly = (node: Node): boolean =>
  /^TS(InterfaceDeclaration|TypeAliasDeclaration|DeclareFunction)$/.test(node.type) ||
  ("declare" in node && node.declare === true) ||
  ("importKind" in node && node.importKind === "type") ||
  ("exportKind" in node && node.exportKind === "type");

/** A JavaScript or TypeScript file, as top-level units and the references between them. */
export class Module {
  readonly program: Program;
  readonly comments: Comment[];
  readonly units: Unit[] = [];
  readonly bindings = new Map<string, Unit[]>();
  readonly exports = new Map<string, Unit[]>();
  /** The `export * from` units. */
  readonly starExports: Unit[] = [];
  /** The offsets of the identifiers that mean a top-level name. */
  readonly topLevelUses = new Set<number>();
  /** The identifiers that mean a global. */
  readonly globalUses = new Set<Node>();
  readonly reads: Reads;

  constructor(readonly file: SourceFile) {
    const { program, errors, comments } = parseSync(file.path, file.text, {
      range: true,
      preserveParens: false,
      astType: "ts",
    });
    if (errors.length) {
      const [{ message, labels, helpMessage }] = errors;
      fail(
        "syntax",
        file.span(labels[0] ?? { start: 0, end: 0 }),
        message,
        helpMessage ?? "Correct the syntax.",
      );
    }
    this.program = program;
    this.comments = comments;
    for (const statement of program.body) if (!isTypeOnly(statement)) this.addStatement(statement);
    const scope = globalScopeOf(program, "module");
    this.reads = new Reads(program, scope.childScopes[0]);
    for (const { identifier, isValueReference } of scope.through)
      if (isValueReference) this.globalUses.add(ownNode(identifier));
    if (!this.exports.size && !this.starExports.length) this.addCommonExports();
    this.addReferences(scope.childScopes[0]);
  }

  unitAt(offset: number): Unit | undefined {
    return this.units.find(({ node }) => contains(node, offset));
  }

  /** The initial value of a top-level `const`, for an identifier that means one. */
  constantBehind(node: Node): Node | undefined {
    if (node.type !== "Identifier" || !this.topLevelUses.has(node.start)) return undefined;
    const declarator = this.bindings.get(node.name)?.[0].node;
    return declarator?.type === "VariableDeclarator" && declarator.id.type === "Identifier"
      ? (declarator.init ?? undefined)
      : undefined;
  }

  /** The value of a literal, or of the constant that holds one. */
  literalBehind(node: Node | undefined): unknown {
    return node && literalValue(this.constantBehind(node) ?? node)?.value;
  }

  /** Which export of our own package an expression means, as in `component` or `islands.component`. */
  packageExport(node: Node): string | undefined {
    const root = node.type === "MemberExpression" ? node.object : node;
    const link =
      root.type === "Identifier" && this.topLevelUses.has(root.start)
        ? this.bindings.get(root.name)?.[0].link
        : undefined;
    if (link?.specifier !== PACKAGE_NAME) return undefined;
    if (node.type !== "MemberExpression") return link.name;
    return link.name === "*" ? nameOf(node.property, node.computed) : undefined;
  }

  private add(kind: Unit["kind"], node: Node, statement: Node, more: Partial<Unit> = {}): Unit {
    const parts = new Parts(this.file.text);
    if (kind === "declaration" || kind === "export") parts.addDeclaration(node);
    const unit = { module: this, kind, node, statement, references: [], parts, ...more };
    this.units.push(unit);
    return unit;
  }

  private link(source: Node, name?: string): Link {
    return { specifier: literalValue(source)?.value as string, name, span: this.file.span(source) };
  }

  private addStatement(statement: Node): void {
    switch (statement.type) {
      case "ImportDeclaration":
        if (!statement.specifiers.length)
          this.add("import", statement, statement, { link: this.link(statement.source) });
        for (const item of statement.specifiers.filter((specifier) => !isTypeOnly(specifier))) {
          const name =
            item.type === "ImportSpecifier"
              ? nameOf(item.imported)
              : item.type === "ImportDefaultSpecifier"
                ? "default"
                : "*";
          this.add("import", item, statement, { link: this.link(statement.source, name) });
        }
        break;
      case "ExportAllDeclaration": {
        const unit = this.add("export", statement, statement, { link: this.link(statement.source, "*") });
        if (statement.exported) this.exports.set(nameOf(statement.exported) as string, [unit]);
        else this.starExports.push(unit);
        break;
      }
      case "ExportDefaultDeclaration":
        if (!isTypeOnly(statement.declaration))
          this.exports.set("default", [this.add("declaration", statement, statement)]);
        break;
      case "ExportNamedDeclaration":
        if (statement.declaration) this.addDeclaration(statement.declaration, statement, true);
        for (const item of statement.specifiers.filter((specifier) => !isTypeOnly(specifier))) {
          const link = statement.source ? this.link(statement.source, nameOf(item.local)) : undefined;
          this.exports.set(nameOf(item.exported) as string, [this.add("export", item, statement, { link })]);
        }
        break;
      default:
        if (statement.type.endsWith("Declaration")) this.addDeclaration(statement, statement, false);
        else if (statement.type !== "EmptyStatement") this.add("effect", statement, statement);
    }
  }

  private addDeclaration(declaration: Node, statement: Node, exported: boolean): void {
    if (isTypeOnly(declaration)) return;
    const nodes = declaration.type === "VariableDeclaration" ? declaration.declarations : [statement];
    for (const node of nodes) this.add("declaration", node, statement, { exported });
  }

  /** The statements that mention `exports` are its declarations. Those in no plain form are all needed for any export. */
  private addCommonExports(): void {
    const mentions = [...this.globalUses].filter((node) => {
      const name = nameOf(node);
      return (
        name === "exports" || (name === "module" && this.reads.parentOf(node)?.type !== "BinaryExpression")
      );
    });
    const units: Unit[] = [];
    for (const unit of this.units) {
      const own = mentions.filter(({ start }) => contains(unit.node, start));
      const isThis = ({ type }: Node): boolean => type === "ThisExpression";
      const hasOwnThis = (node: Node): boolean => isFunction(node) || node.type === "ClassBody";
      const isExport = unit.node.type === "TSExportAssignment" || someNode(unit.node, isThis, hasOwnThis);
      if (!own.length && !isExport) continue;
      const plain = commonExportOf(unit.node);
      const written = plain?.targets.map((target) => chainOf(target).root) ?? [];
      for (const node of own.filter((each) => !written.includes(each)))
        this.refer(node, COMMON_EXPORTS, nameOf(node) === "module" ? 1 : 0);
      // A function that only reads the exports does not declare them.
      const writes = (node: Node): boolean =>
        node.type === "AssignmentExpression" && own.includes(chainOf(node.left).root);
      if (!plain && unit.kind === "declaration" && !someNode(unit.node, writes)) {
        if (!someNode(unit.node, (node) => own.includes(node), isFunction)) continue;
      }
      unit.kind = "declaration";
      unit.exportPath = plain?.path ?? [];
      if (plain?.value) unit.parts.addValue(plain.value, plain.path);
      if (plain?.path.length && usesThis(unit.node))
        unit.references.push({ start: unit.node.start, to: COMMON_EXPORTS, path: [] });
      units.push(unit);
    }
    if (units.length) this.bindings.set(COMMON_EXPORTS, units);
  }

  /** Notes what is read of the value of `node`, less the first `skipped` members. */
  private refer(node: Node, to: Reference["to"], skipped = 0): void {
    const unit = this.unitAt(node.start);
    if (!unit) return;
    const { list, aliases, isPattern } = unit.parts;
    for (const { path, property } of this.reads.of(node)) {
      const isInPattern = isPattern && list.some(({ ranges }) => ranges[0].start === property?.start);
      const { start } = isInPattern ? (property as Node) : node;
      const part = list.findLast(({ ranges }) => ranges.some((range) => contains(range, start)));
      const at = aliases.get(node) ?? part?.path;
      const isAlias = isInPattern || aliases.has(node);
      unit.references.push({ start: node.start, to, path: path.slice(skipped), at, isAlias });
    }
  }

  /** The module that an `import()` or a `require()` names. */
  linkOf(node: Node): Link | undefined {
    const isRequire = node.type === "CallExpression" && nameOf(node.callee) === "require";
    const source =
      node.type === "ImportExpression"
        ? node.source
        : node.type === "TSExternalModuleReference"
          ? node.expression
          : isRequire && node.arguments[0];
    if (!source) return undefined;
    if (typeof literalValue(source)?.value === "string") return this.link(source, "*");
    const pattern = patternOf(source);
    return pattern && { specifier: pattern.join("*"), pattern, name: "*", span: this.file.span(source) };
  }

  private isInType(node: Node): boolean {
    const parent = this.reads.parentOf(node);
    return parent?.type === "TSQualifiedName" ? this.isInType(parent) : parent?.type === "TSTypeQuery";
  }

  private addReferences({ variables }: Scope): void {
    walk(this.program, (node, parent) => {
      const link = this.linkOf(node);
      if (!link) return;
      const user = parent?.type === "AwaitExpression" ? this.reads.parentOf(parent) : parent;
      this.refer(node, user?.type === "ExpressionStatement" ? { ...link, name: undefined } : link);
    });

    for (const { name, defs, references } of variables) {
      const units = defs.flatMap((definition) => this.unitAt(definition.name.range[0]) ?? []);
      if (!units.length) continue;
      this.bindings.set(name, units);
      if (units.some(({ exported }) => exported)) this.exports.set(name, units);
      // Inside a class, its name is a variable of its own.
      const inner = defs.flatMap(({ node }) => (node.type === "ClassDeclaration" ? ownNode(node) : []));
      for (const root of inner) {
        walk(root, (node, parent) => {
          if (node.type === "Identifier" && node.name === name && parent !== root) this.refer(node, name);
        });
      }
      for (const { identifier, isValueReference, init } of references) {
        if (!isValueReference || init) continue;
        this.topLevelUses.add(identifier.range[0]);
        if (!this.isInType(ownNode(identifier))) this.refer(ownNode(identifier), name);
        else for (const unit of units) unit.givesType = true;
      }
    }
  }
}
