import type { Node } from "oxc-parser";
import { type Diagnostic, diagnostic } from "../diagnostics.ts";
import { contains, type Span } from "../source-file.ts";
import { sideMarked } from "./marks.ts";
import type { Unit } from "./module.ts";
import { type Path, RESULT, startsWith } from "./paths.ts";
import { isData } from "./project.ts";
import type { Reach } from "./reach.ts";
import { nameOfPlace } from "./statement.ts";
import { nameOf, walk } from "./syntax.ts";
import { holdsText } from "./text.ts";

const warning = (span: Span, name: string): Diagnostic =>
  diagnostic(
    "sent_to_browser",
    span,
    `Only server code names ${name}, but it goes to the browser, which gets all of what holds it.`,
    "If it is secret, declare it apart, or have browser code name just the members that it needs. If not, write // holo:both above the declaration.",
  );

/** The name that a node gives a member, as a key or as the target of an assignment. */
function memberDeclared(node: Node): string | undefined {
  if (node.type === "TSEnumMember" || node.type === "VariableDeclarator") return nameOf(node.id);
  if (node.type === "AssignmentExpression" && node.left.type === "MemberExpression")
    return nameOf(node.left.property, node.left.computed);
  return "key" in node && "computed" in node ? nameOf(node.key, node.computed) : undefined;
}

/** Finds what server code reads by name, and the browser gets only because it cannot be cut from something else. */
class Search {
  readonly found = new Map<Node | string, Diagnostic>();

  constructor(
    private readonly browser: Reach,
    private readonly handlers: Reach,
  ) {}

  /** The unit, and the declarations that are in the browser for its sake. */
  private sourcesOf(unit: Unit): Unit[] {
    const sources = new Set([unit]);
    for (const source of sources)
      for (const other of this.browser.units)
        if (this.browser.causes.get(other) === source) sources.add(other);
    return [...sources];
  }

  /** Whether code holds a string, or uses a declaration with one that is in the browser for its sake. */
  private leadsToText(unit: Unit, node: Node): boolean {
    const used = unit.references.flatMap(({ to, start }) =>
      typeof to === "string" && contains(node, start) ? (unit.module.bindings.get(to) ?? []) : [],
    );
    return (
      holdsText(unit.module, node, this.browser.omitted(unit)) ||
      used
        .filter((each) => this.browser.causes.get(each) === unit)
        .flatMap((each) => this.sourcesOf(each))
        .some((each) => holdsText(each.module, each.node, this.browser.omitted(each)))
    );
  }

  private report(unit: Unit, node: Node, name: string): void {
    if (!sideMarked(unit) && this.leadsToText(unit, node))
      this.found.set(node, warning(unit.module.file.span(node), name));
  }

  searchUnit(unit: Unit): void {
    const { browser, handlers } = this;
    if (handlers.named.has(unit) && !browser.named.has(unit) && browser.causes.get(unit)) {
      this.report(unit, unit.node, nameOfPlace({ unit, path: unit.exportPath ?? [] }));
      return;
    }
    const named = browser.pathsRead(unit);
    for (const path of handlers.pathsRead(unit)) {
      const depth = path.findIndex(
        (_, index) => !named.some((read) => startsWith(read, path.slice(0, index + 1))),
      );
      const end = depth + (path[depth] === RESULT ? 2 : 1);
      if (depth >= 0) this.searchMember(unit, path.slice(0, end));
    }
  }

  private searchMember(unit: Unit, path: Path): void {
    const { browser } = this;
    const name = nameOfPlace({ unit, path });
    const part = unit.parts.at(path);
    // What the server gets from a call that the browser makes too.
    if (unit.parts.isPattern && path.length === 1 && (!part || part.ranges.length === 1)) {
      if (!unit.references.some(({ isAlias }) => isAlias)) this.report(unit, unit.node, name);
    } else if (part) {
      if (browser.has({ unit, path })) this.report(unit, part.node, name);
    } else if (!sideMarked(unit)) {
      for (const source of this.sourcesOf(unit)) {
        walk(source.node, (node) => {
          const element = node.type === "ArrayExpression" && node.elements[Number(path.at(-1))];
          if (element) this.report(source, element, name);
          if (memberDeclared(node) !== path.at(-1)) return;
          if (browser.omitted(source).some((range) => contains(range, node.start))) return;
          // A member that is given no text of its own may get it from the call that makes the object.
          if (this.leadsToText(source, node)) this.report(source, node, name);
          else if (source !== unit && !unit.references.some(({ isAlias }) => isAlias))
            this.report(unit, unit.node, name);
        });
      }
    }
  }

  searchData(file: string): void {
    const sent = this.browser.outside.get(file);
    if (!sent || (sent.cause && sideMarked(sent.cause))) return;
    for (const path of this.handlers.outside.get(file)?.paths ?? []) {
      if (path[0] === "default" || sent.paths.some((read) => startsWith(read, path))) continue;
      if (sent.paths.some((read) => startsWith(path, read)))
        this.found.set(file, warning(sent.link.span, `${path.join(".")} of ${sent.link.specifier}`));
    }
  }
}

export function stowaways(browser: Reach, handlers: Reach): Diagnostic[] {
  const search = new Search(browser, handlers);
  for (const unit of handlers.units)
    if (unit.kind === "declaration" && browser.units.has(unit)) search.searchUnit(unit);
  for (const key of handlers.outside.keys()) if (isData(key)) search.searchData(key);
  return [...search.found.values()];
}
