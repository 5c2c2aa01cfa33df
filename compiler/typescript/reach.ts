import { contains, type Range } from "../source-file.ts";
import { COMMON_EXPORTS } from "./common-js.ts";
import { sideMarked } from "./marks.ts";
import type { Link, Module, Reference, Side, Unit } from "./module.ts";
import type { Part } from "./parts.ts";
import { linksFitting } from "./path-patterns.ts";
import { overlap, type Path, startsWith, usesThis } from "./paths.ts";
import { isData, type Project } from "./project.ts";
import { isFunction, someNode } from "./syntax.ts";

/** Aliases that lead in a circle would lengthen a path without end. */
const LONGEST_PATH = 12;

/** A member of what a unit declares. */
export interface Place {
  unit: Unit;
  path: Path;
}

/** The places that a member of a top-level name lies in. */
export function placesNamed(units: Unit[] | undefined, name: string, path: Path): Place[] {
  return (units ?? []).flatMap((unit) => {
    const { exportPath, parts } = unit;
    if (name !== COMMON_EXPORTS) return { unit, path: parts.isPattern ? [name, ...path] : path };
    // Bundlers read this mark to tell what a default import is.
    return exportPath?.[0] === "__esModule" || overlap(exportPath ?? [], path) ? { unit, path } : [];
  });
}

/** The default import of CommonJS or JSON may be the whole module. */
const withoutDefault = (path: Path): Path[] => (path[0] === "default" ? [path, path.slice(1)] : [path]);

/** The places that a path into a module's namespace lies in. */
export function placesExported(project: Project, module: Module, path: Path): Place[] {
  const common = module.bindings.get(COMMON_EXPORTS);
  if (common) return withoutDefault(path).flatMap((each) => placesNamed(common, COMMON_EXPORTS, each));
  const [name, ...rest] = path;
  if (name === undefined)
    return [...module.exports.values(), module.starExports].flat().map((unit) => ({ unit, path }));
  const own = module.exports.get(name);
  return own
    ? placesNamed(own, name, rest)
    : project.exportUnits(module, name).map((unit) => ({ unit, path }));
}

/** The path into the linked module that a path into an import or a re-export stands for. */
export const pathThrough = ({ name }: Link, path: Path): Path =>
  name && name !== "*" ? [name, ...path] : path;

/** The modules that some code loads, and what it reads of them. */
export class Reach {
  readonly units = new Set<Unit>();
  readonly modules = new Set<Module>();
  /** The modules that are imported for what they do. */
  readonly bareModules = new Set<Module>();
  /** What first led to each unit. */
  readonly causes = new Map<Unit, Unit | undefined>();
  /** The units that were asked for by name, and did not just come with a whole namespace. */
  readonly named = new Set<Unit>();
  /** What is read of each package by its specifier, and of each JSON file by its path. */
  readonly outside = new Map<string, { paths: Path[]; link: Link; cause?: Unit }>();
  private readonly reads = new Map<Unit, Map<string, Path>>();
  private readonly waiting: (Place & { cause?: Unit })[] = [];

  /** With `keepsWhole`, a declaration is never divided into its parts. */
  constructor(
    private readonly project: Project,
    readonly side: Side,
    private readonly keepsWhole = false,
  ) {}

  add(unit: Unit, path: Path = []): void {
    this.waiting.push({ unit, path });
    this.settle();
  }

  addExport(module: Module, name: string): void {
    for (const { unit, path } of placesExported(this.project, module, [name])) this.add(unit, path);
  }

  addLink(link: Link): void {
    this.follow(link, pathThrough(link, []));
    this.settle();
  }

  addReference(unit: Unit, reference: Reference): void {
    this.refer(unit, reference, reference.path);
    this.settle();
  }

  pathsRead(unit: Unit): Path[] {
    return [...(this.reads.get(unit)?.values() ?? [])];
  }

  /** Whether any of what lies at this place is read. */
  has({ unit, path }: Place): boolean {
    const narrow = unit.parts.narrow(path);
    return this.pathsRead(unit).some((read) => overlap(unit.parts.narrow(read), narrow));
  }

  partsOf(unit: Unit): Part[] {
    return unit.parts.list.filter(({ path }) => this.has({ unit, path }));
  }

  /** What is cut from a unit, in order: the parts that are not read, and the comments, which may be about them. */
  omitted(unit: Unit): Range[] {
    const cut = unit.parts.list.flatMap(({ path, ranges }) => (this.has({ unit, path }) ? [] : ranges));
    if (!cut.length) return [];
    const kept = this.partsOf(unit).filter(({ node }) => isFunction(node));
    const comments = unit.module.comments.filter(
      ({ start }) => contains(unit.node, start) && !kept.some(({ node }) => contains(node, start)),
    );
    const ranges: Range[] = [];
    for (const { start, end } of [...cut, ...comments].sort((one, other) => one.start - other.start))
      if (start >= (ranges.at(-1)?.end ?? 0)) ranges.push({ start, end });
    return ranges;
  }

  /** Breadth first, so that each chain of causes is a shortest one. */
  private settle(): void {
    for (const { unit, path, cause } of this.waiting) this.visit(unit, path.slice(0, LONGEST_PATH), cause);
    this.waiting.length = 0;
  }

  private visit(unit: Unit, asked: Path, cause?: Unit): void {
    const path = this.keepsWhole && unit.kind === "declaration" ? [] : asked;
    const reads = this.reads.get(unit) ?? new Map<string, Path>();
    const key = JSON.stringify(path);
    if (reads.has(key)) return;
    const isNew = !reads.size;
    this.reads.set(unit, reads.set(key, path));
    if (isNew) this.causes.set(unit, cause);
    this.units.add(unit);
    this.addModule(unit.module, cause);
    if (unit.link && !this.project.pageBehind(unit))
      this.follow(unit.link, pathThrough(unit.link, path), unit);

    const narrow = unit.parts.narrow(path);
    for (const part of unit.parts.list) {
      if (!overlap(part.path, narrow)) continue;
      for (const sibling of part.siblings) this.waiting.push({ unit, path: sibling, cause });
    }
    for (const reference of unit.references) {
      const { at = [], isAlias, side = this.side } = reference;
      if (side !== this.side || !overlap(at, narrow) || !(isNew || isAlias || at.length)) continue;
      const rest = isAlias && startsWith(path, at) ? path.slice(at.length) : [];
      this.refer(unit, reference, [...reference.path, ...rest]);
      if (isAlias && at.length && !rest.length && this.mayBeMethod(unit, reference))
        this.waiting.push({ unit, path: at.slice(0, -1), cause });
    }
  }

  /** Whether a member is a function from elsewhere that reads its object through `this`. */
  private mayBeMethod({ module, parts }: Unit, { to, path }: Reference): boolean {
    const origin = typeof to === "string" && this.project.origin(module.bindings.get(to)?.[0], path[0]);
    if (!origin || parts.isPattern) return false;
    const holdsMethods = ({ type }: { type: string }): boolean => /^(ClassBody|ObjectExpression)$/.test(type);
    return someNode(origin.node, (node) => isFunction(node) && usesThis(node), holdsMethods);
  }

  private refer(unit: Unit, { to }: Reference, path: Path): void {
    if (typeof to !== "string") this.follow(to, path, unit);
    else {
      for (const place of placesNamed(unit.module.bindings.get(to), to, path)) {
        if (to !== COMMON_EXPORTS || path.length) this.named.add(place.unit);
        this.waiting.push({ ...place, cause: unit });
      }
    }
  }

  private addModule(module: Module, cause?: Unit): void {
    if (this.modules.has(module)) return;
    this.modules.add(module);
    for (const unit of module.units) {
      const isBare =
        unit.link && !unit.link.name && [this.side, "both", undefined].includes(sideMarked(unit));
      if (isBare || (this.keepsWhole && unit.exportPath)) this.waiting.push({ unit, path: [], cause });
    }
  }

  private follow(link: Link, path: Path, cause?: Unit): void {
    if (link.pattern) {
      for (const each of linksFitting(link, link.pattern)) this.follow(each, path, cause);
      return;
    }
    const target = this.project.target(link);
    if (target) this.addModule(target, cause);
    if (!link.name) {
      if (target) this.bareModules.add(target);
      // Such a script may install itself in the statement that exports it.
      for (const unit of target?.bindings.get(COMMON_EXPORTS) ?? [])
        this.waiting.push({ unit, path: [], cause });
    } else if (target) {
      for (const place of placesExported(this.project, target, path)) {
        if (place.unit.exportPath ? place.path.length : path.length) this.named.add(place.unit);
        this.waiting.push({ ...place, cause });
      }
    } else {
      const key = outsideKey(this.project, link);
      const known = this.outside.get(key) ?? { paths: [], link, cause };
      this.outside.set(key, known);
      known.paths.push(...(isData(key) ? withoutDefault(path) : [path]));
    }
  }
}

export function outsideKey(project: Project, { span, specifier }: Link): string {
  const file = /\.json$|^[.#]/.test(specifier) ? project.resolve(span.file.path, specifier) : undefined;
  return file ?? specifier;
}
