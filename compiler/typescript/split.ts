import type { Link, Module, Side, Unit } from "./module.ts";
import type { Project } from "./project.ts";
import { isEffect, runsOn } from "./side-effects.ts";

/** The modules that one side loads, and the units of them that it needs. */
export class Reach {
  readonly units = new Set<Unit>();
  readonly modules = new Set<Module>();
  private readonly followed = new Map<Module, Set<string>>();

  constructor(
    private readonly project: Project,
    readonly side: Side,
  ) {}

  /** `member` narrows a namespace to one of its exports. */
  add(unit: Unit, member?: string): void {
    const isNew = !this.units.has(unit);
    this.units.add(unit);
    this.addModule(unit.module);
    if (unit.link && !this.project.pageBehind(unit))
      this.follow(unit.link, unit.link.name === "*" ? (member ?? "*") : unit.link.name);
    if (!isNew) return;
    for (const { to, member: used, side = this.side } of unit.references) {
      if (side !== this.side) continue;
      if (typeof to !== "string") this.follow(to, "*");
      else for (const next of unit.module.bindings.get(to) ?? []) this.add(next, used);
    }
  }

  addExport(module: Module, name: string): void {
    const followed = this.followed.get(module) ?? new Set();
    if (followed.has(name)) return;
    this.followed.set(module, followed.add(name));
    const units =
      name === "*"
        ? [...module.exports.values(), module.starExports].flat()
        : this.project.exportUnits(module, name);
    for (const unit of units) this.add(unit, module.starExports.includes(unit) ? name : undefined);
  }

  private addModule(module: Module): void {
    if (this.modules.has(module)) return;
    this.modules.add(module);
    for (const unit of module.units) if (unit.link && !unit.link.name) this.add(unit);
  }

  private follow(link: Link, name: string | undefined): void {
    const target = this.project.target(link);
    if (!target) return;
    this.addModule(target);
    if (name) this.addExport(target, name);
  }
}

export type Split = Record<Side, Reach>;

/**
 * Works out, across modules, what each side needs. All else is left out of that side,
 * so that neither a bundler's caution nor a source map can carry it there.
 */
export function splitProject(project: Project, islands: Module[]): Split {
  const browser = new Reach(project, "browser");
  const server = new Reach(project, "server");
  // The server answers for every component and store, even one that only an action mentions.
  const addComponentsToServer = (): void => {
    for (const unit of browser.units) {
      const kind = project.definitionOf(unit)?.kind;
      if (kind === "component" || kind === "store") server.add(unit);
    }
  };
  for (const module of islands) {
    browser.addExport(module, "default");
    server.addExport(module, "default");
  }
  addComponentsToServer();

  const needed = { browser: new Set(browser.units), server: new Set(server.units) };
  for (const [reach, opposite] of [
    [browser, needed.server],
    [server, needed.browser],
  ] as const) {
    for (const module of reach.modules) {
      for (const unit of module.units) {
        if (project.definitionOf(unit) || !isEffect(unit)) continue;
        if (runsOn(reach.side, unit, needed[reach.side], opposite)) reach.add(unit);
      }
    }
    addComponentsToServer();
  }
  return { browser, server };
}
