import type { Node } from "oxc-parser";
import { sideOfGlobal } from "./globals.ts";
import type { Link, Module, Side, Unit } from "./module.ts";
import { plainValue } from "./parts.ts";
import { chainOf, type Path, startsWith, usesThis } from "./paths.ts";
import type { Project } from "./project.ts";
import { outsideKey, type Place, pathThrough, placesExported, placesNamed } from "./reach.ts";
import { isFunction, nameOf, someNode, unwrap, walk } from "./syntax.ts";

const ACTS = /^((Call|New|Await|TaggedTemplate|Assignment|Update)Expression|Decorator)$/;
const CHANGING_METHODS = /^(push|unshift|splice|set|add|delete|clear|sort|reverse|fill|pop|shift)$/;
const VISITING_METHODS = /^(forEach|map|flatMap|filter|reduce|some|every|entries|keys|values)$/;
const CHANGING_FUNCTIONS =
  /^(Object|Reflect)\.(assign|set|freeze|setPrototypeOf|defineProperty|defineProperties)$/;

/** A declaration whose name nobody uses is there for what it does, as in `const timer = setInterval(…)`. */
export function isEffect(unit: Unit): boolean {
  if (unit.kind !== "declaration") return unit.kind === "effect";
  const { module, node, exported, exportPath, givesType } = unit;
  if (exported || givesType || exportPath || node.type === "ExportDefaultDeclaration") return false;
  if (!someNode(node, ({ type }) => ACTS.test(type), isFunction)) return false;
  return !module.units.some(
    (other) =>
      other !== unit &&
      other.references.some(({ to }) => typeof to === "string" && module.bindings.get(to)?.includes(unit)),
  );
}

/** A variable of the project's, an export of a package, or a global that only one side has. */
export type Thing = Place | { outside: string; path: Path } | { global: Side };

/** Something that a statement does. */
export interface Act {
  thing: Thing;
  /** A `write` surely changes the thing, a `method` may, and a `call` only runs it. */
  kind: "write" | "method" | "call";
  /** It is written in the statement, and not in a function that the statement calls. */
  isDirect: boolean;
}

/** The function that a place holds, unless it works on its object. */
function functionAt({ unit, path }: Place): Node | undefined {
  const { node, parts, exportPath } = unit;
  let value: Node | null | undefined = parts.at(path)?.node;
  if (!value && path.length === (exportPath?.length ?? 0)) {
    value = "declaration" in node ? node.declaration : node.type === "VariableDeclarator" ? node.init : node;
    if (value?.type === "ExpressionStatement" && value.expression.type === "AssignmentExpression")
      value = value.expression.right;
  }
  const plain = value && plainValue(value);
  return plain && isFunction(plain) && !(path.length && usesThis(plain)) ? plain : undefined;
}

/** Works out what top-level statements act on, through imports, aliases and the project's own functions. */
export class Effects {
  constructor(private readonly project: Project) {}

  /** What a member of a name or of a link is, and all that it is another name for. */
  thingsAt(module: Module, to: string | Link, path: Path, seen = new Set<Unit>()): Thing[] {
    const target = typeof to === "string" ? module : this.project.target(to);
    if (!target) return [{ outside: outsideKey(this.project, to as Link), path }];
    const places =
      typeof to === "string"
        ? placesNamed(module.bindings.get(to), to, path)
        : placesExported(this.project, target, path);
    return places.flatMap((place): Thing[] => {
      const { unit } = place;
      if (seen.has(unit)) return [];
      seen.add(unit);
      if (unit.link) return this.thingsAt(unit.module, unit.link, pathThrough(unit.link, place.path), seen);
      const behind = unit.references.flatMap(({ to: next, path: own, at = [], isAlias }) =>
        isAlias && startsWith(place.path, at)
          ? this.thingsAt(unit.module, next, [...own, ...place.path.slice(at.length)], seen)
          : [],
      );
      // A name that only passes a value on is not a thing of its own, unless members are added beside it.
      return behind.length && !unit.parts.narrow(place.path).length ? behind : [place, ...behind];
    });
  }

  private thingsMeant(module: Module, node: Node): Thing[] {
    const { root, path } = chainOf(node);
    const link = module.linkOf(root);
    if (link) return this.thingsAt(module, link, path);
    if (root.type === "CallExpression" || root.type === "NewExpression")
      return this.thingsMeant(module, root.callee).filter((thing) => !("unit" in thing));
    if (root.type !== "Identifier") return [];
    if (module.topLevelUses.has(root.start)) return this.thingsAt(module, root.name, path);
    const side = sideOfGlobal(module, root);
    return side ? [{ global: side }] : [];
  }

  /** `functions` gets those of the project's functions that the statement runs. */
  actsOf(module: Module, root: Node, functions: Map<Node, Module>): Act[] {
    const acts: Act[] = [];
    const isDirect = !functions.has(root);
    const run = (thing: Thing): boolean => {
      const body = "unit" in thing && functionAt(thing);
      if (!body || functions.has(body)) return Boolean(body);
      functions.set(body, thing.unit.module);
      acts.push(...this.actsOf(thing.unit.module, body, functions));
      return true;
    };
    const write = (wrapped: Node): void => {
      const target = unwrap(wrapped);
      if (/^(Object|Array|Assignment)Pattern$/.test(target.type)) {
        walk(target, (node) => void (node.type === "Identifier" && write(node)));
        return;
      }
      const isOwn = target.type === "Identifier" && module.topLevelUses.has(target.start);
      const things = isOwn ? placesNamed(module.bindings.get(target.name), target.name, []) : [];
      for (const thing of [...things, ...this.thingsMeant(module, target)])
        acts.push({ thing, kind: "write", isDirect });
    };
    const call = (callee: Node, args: Node[], isForEffect: boolean): void => {
      const { root: first, path } = chainOf(callee);
      const member = unwrap(callee);
      const method =
        member.type === "MemberExpression" ? (nameOf(member.property, member.computed) ?? "") : undefined;
      if (args.length && CHANGING_FUNCTIONS.test(`${nameOf(first)}.${path}`)) write(args[0]);
      const changes = CHANGING_METHODS.test(method ?? "");
      if (!isForEffect && !changes) return;
      const visits = VISITING_METHODS.test(method ?? "");
      const things = visits ? [] : this.thingsMeant(module, callee);
      if (!things.length)
        for (const thing of args.flatMap((each) => this.thingsMeant(module, each))) run(thing);
      for (const thing of things) {
        const kind =
          run(thing) || method === undefined ? "call" : changes && "unit" in thing ? "write" : "method";
        const isOnObject = kind !== "call" && "unit" in thing && thing.path.at(-1) === method;
        acts.push({
          thing: isOnObject ? { ...thing, path: thing.path.slice(0, -1) } : thing,
          kind,
          isDirect,
        });
      }
    };
    walk(root, (node) => {
      if (node.type === "AssignmentExpression") write(node.left);
      else if (node.type === "UpdateExpression") write(node.argument);
      else if (node.type === "UnaryExpression" && node.operator === "delete") write(node.argument);
      else if (node.type === "CallExpression" || node.type === "NewExpression")
        call(node.callee, node.arguments, isDiscarded(module, node, root));
    });
    return acts;
  }
}

/** Whether a call is made for what it does. In `a.b().c()` both are, if the last is. */
function isDiscarded(module: Module, node: Node, root: Node): boolean {
  const parent = module.reads.parentOf(node);
  if (!parent || parent === root) return true;
  if (/^(ExpressionStatement|ArrowFunctionExpression|ReturnStatement)$/.test(parent.type)) return true;
  const passesOn =
    unwrap(parent) === unwrap(node) ||
    /^(Await|Sequence|Logical|Conditional|Unary)Expression$/.test(parent.type) ||
    (parent.type === "MemberExpression" && parent.object === node) ||
    (parent.type === "CallExpression" && parent.callee === node);
  return passesOn && isDiscarded(module, parent, root);
}
