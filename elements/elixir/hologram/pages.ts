import type { Values } from "../../../bridge/wire/protocol.ts";
import { badArgument } from "../terms/errors.ts";
import { stringOf } from "../terms/to-string.ts";
import { isTuple, type Term } from "../terms/types.ts";
import { routes } from "./modules.ts";
import { toFields } from "./operations.ts";

/** A page module or a URL, alone or in a tuple with params, as the runtime's page and params. */
export function linkTarget(to: Term): [page: { route: string } | string, params: Values] {
  const [page, params = {}] = isTuple(to) ? to.items : [to];
  const route = routes.get(stringOf(page));
  if (!route && typeof page !== "string") badArgument(`${stringOf(page)} is not a page`);
  const texts = Object.entries(toFields(params)).map(([name, value]) => [
    name,
    value == null ? null : stringOf(value),
  ]);
  return [route ? { route } : (page as string), Object.fromEntries(texts)];
}
