import type { Hub } from "../../../bridge/targets/hub.ts";
import type { Operation, OperationKind } from "../../../bridge/wire/protocol.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import { mountedComponents, recordsOf } from "./records.ts";

const RECENT_ACTIONS = 50;

export function recordAction(
  { island, definition, cid }: Instance,
  kind: OperationKind,
  { name, params = {} }: Operation,
): undefined {
  if (kind !== "action") return;
  const { actions } = recordsOf(island.build.hub);
  if (actions.push({ time: new Date(), tag: definition.tag, cid, name, params }) > RECENT_ACTIONS)
    actions.shift();
}

const describe = ({ definition, cid, props, state }: Instance) => ({
  tag: definition.tag,
  cid,
  props: { ...props },
  state: { ...state },
});

/** What `Hologram.inspect()` returns. */
export function inspect(hub: Hub) {
  const { actions, tags } = recordsOf(hub);
  const instances = mountedComponents(hub).map(({ instance }) => instance);
  // The query finds islands that have not started, and the instances those in shadow roots.
  const elements = new Set([
    ...[...document.querySelectorAll("*")].filter(({ localName }) => tags.has(localName)),
    ...instances.map(({ island }) => island.element),
  ]);
  const islands = [...elements].map((element) => {
    const inside = instances.filter(({ island }) => island.element === element);
    const root = inside.find((instance) => instance === instance.island.root);
    return {
      ...(root ? describe(root) : { tag: element.localName, cid: element.getAttribute("cid") ?? undefined }),
      started: Boolean(root),
      element,
      components: inside.filter((instance) => instance !== root).map(describe),
    };
  });
  return { islands, actions: [...actions] };
}
