import { provideContext } from "../../../bridge/context/protocol.ts";
import { putContext } from "../../model/optional-methods.ts";
import { type Block, nodesOf } from "../../runtime/core/block.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import type { Island } from "../../runtime/core/island.ts";
import { afterRender } from "../../runtime/core/scheduler.ts";
import { blocksIn } from "../../runtime/core/walk-blocks.ts";
import { addEffect, urgentKinds } from "../effects/index.ts";
import { nearestValues, provided, refreshReaders } from "./tree.ts";

const notifiers = new WeakMap<Island, (key: string, isNew: boolean) => void>();
const hasInnerProviders = new WeakSet<Element>();

const PRECEDING = 2;
const FOLLOWING = 4;
const CONTAINS = 8;

/** The innermost component whose markup holds a node. Components have no element, so their blocks tell. */
function componentAround({ root, element }: Island, consumer: Node): Instance | undefined {
  // Looking through a long list for each of its rows would be slow, and is needless if only the root provides.
  if (!root || !hasInnerProviders.has(element)) return root;
  const tree = root.region._anchor.getRootNode();
  let node: Node | undefined = consumer;
  while (node && node.getRootNode() !== tree) node = (node.getRootNode() as ShadowRoot).host;
  const holds = (block: Block): boolean => {
    const nodes = nodesOf(block);
    const [first, last] = [nodes[0], nodes.at(-1)].map(
      (edge) => edge && (edge === node ? CONTAINS : node?.compareDocumentPosition(edge)),
    );
    return Boolean((first ?? 0) & (PRECEDING | CONTAINS) && (last ?? 0) & (FOLLOWING | CONTAINS));
  };
  return blocksIn(root.region).findLast(holds)?.instance ?? root;
}

function provide(instance: Instance, { key, value }: { key: string; value: unknown }): void {
  const { island } = instance;
  const values = provided.get(instance) ?? new Map();
  const isNew = !values.has(key);
  provided.set(instance, values.set(key, value));
  refreshReaders(instance);
  if (instance.parent) hasInnerProviders.add(island.element);

  if (!notifiers.has(island)) {
    notifiers.set(
      island,
      provideContext(
        island.element,
        (wanted, consumer) => nearestValues(componentAround(island, consumer), wanted),
        instance.definition.toHost,
      ),
    );
  }
  // Other islands and elements are told once this one's DOM is in place.
  afterRender(() => notifiers.get(island)?.(key, isNew));
}

export function installContextWriter(): void {
  addEffect("context", provide, { putContext });
  urgentKinds.add("context");
}
