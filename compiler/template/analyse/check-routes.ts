import { routeSegments } from "../../../elements/model/route.ts";
import { displayPath, fail, forEachCollecting } from "../../diagnostics.ts";
import type { Route } from "../../routes.ts";
import type { ComponentFacts } from "../component-facts.ts";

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
