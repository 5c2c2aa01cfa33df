import type { Values } from "../../../bridge/wire/protocol.ts";
import type { App, ServerDefinition } from "../../../elements/model/app.ts";
import { createRouter, type Match, typedParams } from "../../../elements/model/router.ts";

type PageDefinition = ServerDefinition & { route: string };

export interface FoundPage {
  definition: PageDefinition;
  params: Values;
  src: string;
}

const routers = new WeakMap<App, (src: string) => Match<PageDefinition> | undefined>();

function match(app: App, src: string): Match<PageDefinition> | undefined {
  if (!routers.has(app)) {
    const pages = [...app.components.values()].filter(
      (definition): definition is PageDefinition => "route" in definition,
    );
    routers.set(app, createRouter(pages));
  }
  return routers.get(app)?.(src);
}

export const isPageUrl = (app: App, pathname: string): boolean => match(app, pathname) !== undefined;

/** The page for a path and query, if there is one and its params fit their types. */
export function findPage(app: App, src: string): FoundPage | undefined {
  const found = match(app, src);
  const params = found && typedParams(found.entry, found.given);
  return params && { definition: found.entry, params, src };
}
