import { isBuiltin } from "node:module";
import type { Node } from "oxc-parser";
import { type Act, Effects, type Thing } from "./effects.ts";
import { type GlobalUse, globalsIn, isStandardBrowserGlobal, sideGuarded } from "./globals.ts";
import { sideMarked } from "./marks.ts";
import { type Module, PACKAGE_NAME, type Unit } from "./module.ts";
import { plainValue } from "./parts.ts";
import { RESULT } from "./paths.ts";
import { isData, isServerFile, type Project } from "./project.ts";
import { type Place, Reach } from "./reach.ts";
import { isFunction, someNode } from "./syntax.ts";
import { holdsText } from "./text.ts";

/** What the two sides use, apart from the statements that are still to be placed. */
export interface Uses {
  browser: Reach;
  server: Reach;
  /** Commands, `serverInit`, middleware and the like. */
  handlers: Reach;
  /** The globals that they use and Node lacks, which the host must have made. */
  hostGlobals: Set<string>;
}

export interface Verdict {
  runs: boolean;
  /** The browser is shown to need it, and so all that it uses. */
  isShown?: boolean;
  /** Why the user should have a look. */
  doubt?: string;
}

function uses(reach: Reach, thing: Thing): boolean {
  if ("global" in thing) return thing.global === reach.side;
  if ("unit" in thing) return reach.has(thing);
  const paths = thing.outside === PACKAGE_NAME ? [] : (reach.outside.get(thing.outside)?.paths ?? []);
  return paths.some(([name]) => name === undefined || name === thing.path[0]);
}

const isPackage = (thing: Thing): boolean => "outside" in thing && !isData(thing.outside);

/** Whether a declaration is only another name for a value, and holds nothing of its own. */
const isAlias = ({ references, parts }: Unit): boolean =>
  !parts.list.length && references.some(({ isAlias, at }) => isAlias && !at?.length);

const usesPackage = (reach: Reach, thing: Thing): boolean =>
  "outside" in thing && thing.outside !== PACKAGE_NAME && reach.outside.has(thing.outside);

/** Whether a place may hold an object, which code that is handed it could change. */
function mayBeObject({ unit, path }: Place): boolean {
  const { node, parts } = unit;
  const own =
    node.type === "VariableDeclarator" ? node.init : "declaration" in node ? node.declaration : node;
  const value = parts.at(parts.narrow(path))?.node ?? own;
  return (
    !value || !(isFunction(plainValue(value)) || /Literal$|^BinaryExpression$/.test(plainValue(value).type))
  );
}

export const nameOfPlace = ({ unit, path }: Place): string => {
  const name = [...unit.module.bindings].find(([, units]) => units.includes(unit))?.[0] ?? "default";
  return [...(unit.parts.isPattern && path.length ? [] : [name]), ...path]
    .join(".")
    .replaceAll(`.${RESULT}`, RESULT);
};

/** A top-level statement, which goes to the sides that use what it acts on. */
export class Statement {
  readonly acts: Act[];
  /** All that it would take along. */
  private readonly cargo: Reach;
  private readonly mentioned: Thing[];
  private readonly globals: GlobalUse[];
  /** The globals of the functions that it runs, and of the values that it uses. */
  private readonly furtherGlobals: GlobalUse[];

  constructor(
    project: Project,
    readonly unit: Unit,
  ) {
    const { module, node, references } = unit;
    const effects = new Effects(project);
    const functions = new Map<Node, Module>();
    this.acts = effects.actsOf(module, node, functions);
    this.mentioned = references.flatMap(({ to, path }) => effects.thingsAt(module, to, path));
    this.cargo = new Reach(project, "browser");
    this.cargo.add(unit);
    this.globals = globalsIn(module, node);
    const values = this.mentioned.flatMap((thing) => ("unit" in thing ? thing.unit : []));
    this.furtherGlobals = [
      ...[...functions].flatMap(([body, home]) => globalsIn(home, (body as { body: Node }).body)),
      ...values.flatMap((each) => globalsIn(each.module, each.node).filter(({ isEager }) => isEager)),
    ];
  }

  private changes(test: (thing: Thing) => boolean): boolean {
    return this.acts.some(({ thing, kind }) => kind !== "call" && test(thing));
  }

  /** Whether it sets up something that only server code uses. */
  servesHandlers({ browser, handlers }: Uses): boolean {
    return (
      this.changes((thing) => uses(handlers, thing) && !uses(browser, thing)) &&
      !this.changes((thing) => uses(browser, thing))
    );
  }

  /** The declarations, and parts of them, that it would add to a side. */
  private addedTo(reach: Reach): Place[] {
    return [...this.cargo.units]
      .filter((unit) => unit !== this.unit && unit.kind === "declaration")
      .flatMap((unit) => {
        const read = this.cargo.pathsRead(unit).map((path) => unit.parts.narrow(path));
        return [[], ...read, ...this.cargo.partsOf(unit).map(({ path }) => path)].map((path) => ({
          unit,
          path,
        }));
      })
      .filter((place) => !reach.has(place));
  }

  private carriesText(browser: Reach): boolean {
    return holdsText(this.unit.module, this.unit.node) || this.bringsText(browser);
  }

  /** Whether it would take along a string that is written elsewhere. */
  private bringsText(browser: Reach): boolean {
    return (
      [...this.cargo.outside.keys()].some((key) => isData(key) && !browser.outside.has(key)) ||
      this.addedTo(browser).some(({ unit, path }) =>
        holdsText(unit.module, unit.parts.at(path)?.node ?? unit.node, this.cargo.omitted(unit)),
      )
    );
  }

  /** Whether it would fail in a browser, or never run there. */
  private needsServer(browser: Reach): boolean {
    const { module, node } = this.unit;
    const own = this.globals.filter(({ side }) => side === "server");
    return (
      sideGuarded(module, node) === "server" ||
      (own.some(({ isEager }) => isEager) && !own.some(({ isTest }) => isTest)) ||
      [...this.cargo.outside.keys()].some((key) => isBuiltin(key) && !browser.outside.has(key)) ||
      [...this.cargo.units].some((unit) => isServerFile(unit.module.file.path))
    );
  }

  /** What it would take along that otherwise only the server has. */
  private serverCargo({ browser, handlers }: Uses): string | undefined {
    const added = this.addedTo(browser).filter(({ unit }) => !isAlias(unit));
    // Of a declaration that divides, only the parts count.
    const place = added.find(
      (each) => handlers.has(each) && (each.path.length || !this.cargo.partsOf(each.unit).length),
    );
    if (place) return nameOfPlace(place);
    for (const [key, { paths, link }] of this.cargo.outside) {
      const isServers = (path: string[]): boolean =>
        uses(handlers, { outside: key, path }) && !uses(browser, { outside: key, path });
      if (isData(key) && paths.some((path) => isServers(path[0] === "default" ? path.slice(1) : path)))
        return link.specifier;
    }
    return undefined;
  }

  /** `others` are all statements of the browser's modules. */
  inBrowser(all: Uses, others: Statement[]): Verdict {
    const { browser, handlers } = all;
    const { unit, acts } = this;
    const { module, node } = unit;
    const marked = sideMarked(unit);
    if (marked) return { runs: marked !== "server", isShown: marked !== "server" };
    if ("directive" in node && node.directive) return { runs: true };

    // A declaration's call may be there for its value alone.
    const isChange = ({ kind, thing }: Act): boolean =>
      "global" in thing || kind === "write" || (kind === "method" && unit.kind === "effect");
    const changes = acts.filter((act) => isChange(act) && uses(browser, act.thing));
    const isSure = ({ kind, thing }: Act): boolean => kind === "write" || "global" in thing;
    const isBrowsersPackage = ({ thing }: Act): boolean => isPackage(thing) && !uses(handlers, thing);
    const isForBrowser = changes.some((act) => act.isDirect && (isSure(act) || isBrowsersPackage(act)));
    const actsOnServers = acts.some(
      ({ thing, isDirect }) =>
        isDirect &&
        !uses(browser, thing) &&
        (uses(handlers, thing) || (usesPackage(handlers, thing) && !usesPackage(browser, thing))),
    );
    const leftOut = (doubt: string): Verdict => ({ runs: false, doubt });

    if (this.needsServer(browser)) return changes.length ? leftOut("it needs the server") : { runs: false };
    const hosts = this.globals.find(({ name, isCertain }) => isCertain && all.hostGlobals.has(name));
    if (hosts) return leftOut(`it uses the global ${hosts.name}, as server code does`);
    const servers = this.serverCargo(all);
    if (servers || actsOnServers) {
      const doubt = `it uses ${servers ?? "something"}, which otherwise only server code does`;
      if (isForBrowser) return { runs: true, isShown: true, doubt };
      return actsOnServers && !changes.length ? { runs: false } : leftOut(doubt);
    }

    const usesPage = [...this.globals, ...this.furtherGlobals].some(
      ({ side, isTest }) => side === "browser" && !isTest,
    );
    if (changes.length || usesPage || sideGuarded(module, node) === "browser") {
      const isShared = changes.some(({ thing }) => uses(handlers, thing) && !isReadByName(browser, thing));
      const hasServerBranch = this.globals.some(
        ({ side, isTest }) => side === "server" || (isTest && hasElse(node)),
      );
      // `log.info(url)` looks just like `registry.add(item)`.
      const mayOnlyRead =
        changes.length > 0 &&
        !changes.some((act) => isSure(act) || (isBrowsersPackage(act) && !this.bringsText(browser)));
      let doubt: string | undefined;
      if (isShared) doubt = "server code uses what it changes too";
      else if (hasServerBranch) doubt = "part of it is for the server";
      else if (mayOnlyRead) doubt = "the method that it calls may change nothing there";
      return { runs: true, isShown: true, doubt: doubt && this.carriesText(browser) ? doubt : undefined };
    }

    // Statements that set up one object stand or fall together.
    const related = others.filter((other) =>
      other.changes((thing) => "unit" in thing && this.cargo.has(thing) && !browser.has(thing)),
    );
    const needsNode = this.furtherGlobals.some(({ side }) => side === "server");
    const doubt = "nothing shows that the browser needs it";
    if (related.some((other) => other.needsServer(browser) || other.serverCargo(all))) return leftOut(doubt);
    if (!needsNode && ![this, ...related].some((each) => each.carriesText(browser))) return { runs: true };
    return { runs: !needsNode && this.mayBeMeantForBrowser(all), doubt };
  }

  /** Whether its effect is out of sight: in a package, in a global, on the page, or in an object that it is handed. */
  private mayBeMeantForBrowser({ browser, handlers }: Uses): boolean {
    const { module, node } = this.unit;
    const isOwn = (thing: Thing): boolean => "unit" in thing || ("outside" in thing && isData(thing.outside));
    return (
      browser.bareModules.has(module) ||
      !this.mentioned.some(isOwn) ||
      someNode(node, ({ type }) => type === "Decorator") ||
      this.acts.some(
        ({ thing }) => usesPackage(browser, thing) || (isPackage(thing) && !usesPackage(handlers, thing)),
      ) ||
      this.addedTo(browser).some(({ unit }) =>
        globalsIn(unit.module, unit.node).some(({ side, isTest }) => side === "browser" && !isTest),
      ) ||
      this.mentioned.some((thing) => "unit" in thing && browser.has(thing) && mayBeObject(thing))
    );
  }

  /** The server keeps no secret from itself, so it runs all that is not the browser's alone. */
  onServer({ browser, server, hostGlobals }: Uses, runsInBrowser: boolean): boolean {
    const { unit, acts } = this;
    const marked = sideMarked(unit);
    if (marked) return marked !== "browser";
    // An unknown global is the host's if server code uses it, or if no browser loads the module.
    const isPages = (use: GlobalUse): boolean =>
      use.side === "browser" &&
      !hostGlobals.has(use.name) &&
      (browser.modules.has(unit.module) || isStandardBrowserGlobal(use));
    const own = this.globals.filter(isPages);
    if (own.some(({ isCertain }) => isCertain)) return false;
    if (acts.some(({ thing, isDirect }) => isDirect && uses(server, thing))) return true;

    const isBrowsers = (thing: Thing): boolean =>
      !("global" in thing) && uses(browser, thing) && !uses(server, thing);
    if (runsInBrowser && acts.some(({ thing, isDirect }) => isDirect && isBrowsers(thing))) return false;
    const mayChange = (thing: Thing): boolean => "unit" in thing && server.has(thing) && mayBeObject(thing);
    const page = [...own.filter(({ isEager }) => isEager), ...this.furtherGlobals.filter(isPages)];
    if (page.some(({ isCertain }) => isCertain) && !page.some(({ isTest }) => isTest)) return false;
    if (this.changes((thing) => uses(server, thing))) return true;
    if (page.length && !page.some(({ isTest }) => isTest)) return false;
    if (this.mentioned.some(mayChange)) return true;

    const loadsBrowsers = [...this.cargo.outside.keys()].some(
      (key) => browser.outside.has(key) && !server.outside.has(key),
    );
    const browsers = this.addedTo(server).filter((place) => browser.has(place));
    const needsPage = (place: Place): boolean => globalsIn(place.unit.module, place.unit.node).some(isPages);
    return !loadsBrowsers && !browsers.some((place) => runsInBrowser || needsPage(place));
  }
}

const hasElse = (node: Node): boolean => node.type === "IfStatement" && node.alternate !== null;

const isReadByName = (reach: Reach, thing: Thing): boolean =>
  "unit" in thing &&
  thing.path.length > 0 &&
  reach.pathsRead(thing.unit).some((path) => thing.path.every((name, index) => path[index] === name));
