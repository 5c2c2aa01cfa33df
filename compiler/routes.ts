import { routeSegments } from "../elements/model/route.ts";
import { displayPath, fail, forEachCollecting } from "./diagnostics.ts";
import type { Span } from "./source-file.ts";
import { allNodes, findAttribute, hasSpread } from "./template/ast.ts";
import type { ComponentFacts } from "./template/component-facts.ts";

export interface Route {
  path: string;
  span: Span;
}

export const paramsOf = (path: string): string[] =>
  routeSegments(path).flatMap((segment) => (segment.startsWith(":") ? [segment.slice(1)] : []));

export function readRoute(path: unknown, span: Span): Route {
  const isValid =
    typeof path === "string" &&
    path.startsWith("/") &&
    routeSegments(path).every((segment) => /^(:[A-Za-z_]\w*|(?!\.\.?$)[^:?#*%\\]+)$/.test(segment)) &&
    new Set(paramsOf(path)).size === paramsOf(path).length;
  if (!isValid) {
    fail(
      "invalid_route",
      span,
      "A page's route is a literal path, each segment of which is text or one :param.",
      'Write it like route: "/posts/:id".',
    );
  }
  return { path, span };
}

export function checkRoutes(components: ComponentFacts[]): void {
  const shapes = new Map<string, Route>();
  forEachCollecting(
    components.flatMap(({ route }) => route ?? []),
    (route) => {
      const shape = routeSegments(route.path)
        .map((segment) => (segment.startsWith(":") ? ":" : segment))
        .join("/");
      const other = shapes.get(shape);
      if (other) {
        const message = `${route.path} matches the same URLs as ${other.path} in ${displayPath(other.span.file.path)}.`;
        fail("ambiguous_route", route.span, message, "Give one of them a fixed segment of its own.");
      }
      shapes.set(shape, route);
    },
  );
}

/** Whether showing a page runs any server code. If not, it also works on a static host. */
export function needsServer(page: ComponentFacts, all: ComponentFacts[]): boolean {
  if (page.guarded || page.initialisesOnServer || page.layout?.()?.guarded) return true;
  const shown = new Set([page]);
  for (const component of shown) {
    for (const node of allNodes(component.template)) {
      if (node.kind !== "component" && node.kind !== "dynamic") continue;
      const known = node.kind === "component" ? component.resolve(node) : undefined;
      const candidates = known ? [known] : all.filter(({ route }) => !route);
      const mayBeStateful = findAttribute(node, "cid") || hasSpread(node);
      if (mayBeStateful && candidates.some(({ initialisesOnServer }) => initialisesOnServer)) return true;
      if (known) shown.add(known);
    }
  }
  return false;
}
