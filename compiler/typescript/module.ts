import { type Comment, type Node, type Program, parseSync } from "oxc-parser";
import { fail } from "../diagnostics.ts";
import { contains, type SourceFile, type Span } from "../source-file.ts";
import { globalScopeOf, literalValue, membersRead, nameOf, walk } from "./syntax.ts";

export const PACKAGE_NAME = "hologram-islands";

export type Side = "browser" | "server";

/** What is taken from another module: one export, all of them (`*`), or only its side effects. */
export interface Link {
  specifier: string;
  name?: string;
  span: Span;
}

export interface Reference {
  start: number;
  /** A top-level name of the same module, or a link for `import()` and `require()`. */
  to: string | Link;
  /** The `x` of `name.x`, which matters where the name is a namespace import. */
  member?: string;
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
  link?: Link;
  exported?: boolean;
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
    this.addReferences();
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
    const unit = { module: this, kind, node, statement, references: [], ...more };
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
        else this.add("effect", statement, statement);
    }
  }

  private addDeclaration(declaration: Node, statement: Node, exported: boolean): void {
    if (isTypeOnly(declaration)) return;
    const nodes = declaration.type === "VariableDeclaration" ? declaration.declarations : [statement];
    for (const node of nodes) this.add("declaration", node, statement, { exported });
  }

  private addReferences(): void {
    const members = membersRead(this.program);
    walk(this.program, (node) => {
      const isRequire = node.type === "CallExpression" && nameOf(node.callee) === "require";
      const source =
        node.type === "ImportExpression" ? node.source : isRequire ? node.arguments[0] : undefined;
      if (source && typeof literalValue(source)?.value === "string") {
        this.unitAt(node.start)?.references.push({ start: node.start, to: this.link(source, "*") });
      }
    });

    for (const { name, defs, references } of globalScopeOf(this.program, "module").childScopes[0].variables) {
      const units = defs.flatMap((definition) => this.unitAt(definition.name.range[0]) ?? []);
      if (!units.length) continue;
      this.bindings.set(name, units);
      if (units.some(({ exported }) => exported)) this.exports.set(name, units);
      for (const { identifier, isValueReference, init } of references) {
        const [start] = identifier.range;
        if (!isValueReference || init) continue;
        this.topLevelUses.add(start);
        this.unitAt(start)?.references.push({ start, to: name, member: members.get(start) });
      }
    }
  }
}
