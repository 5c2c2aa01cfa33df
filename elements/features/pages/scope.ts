import type { Hub, Target } from "../../../bridge/targets/hub.ts";
import { connectedTargets } from "../../../bridge/targets/targets.ts";

const FOLLOWING = 4;

/** A cid is looked up in the sender's own page, and then in the document in order. */
export function choose(this: Hub, targets: Target[], sender?: Element): Target | undefined {
  if (targets.length < 2) return targets[0];
  const pages: Node[] = connectedTargets(this, "page").map(({ element }) => element);
  let page: Node | undefined = sender;
  while (page && !pages.includes(page)) page = page.parentNode ?? (page as ShadowRoot).host;
  targets.sort((a, b) => (a.element.compareDocumentPosition(b.element) & FOLLOWING ? -1 : 1));
  return targets.find(({ element }) => page?.contains(element)) ?? targets[0];
}
