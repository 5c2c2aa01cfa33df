import { provideContext } from "../../../bridge/context/protocol.ts";
import { ComponentValue } from "../../model/component-value.ts";
import { putContext } from "../../model/optional-methods.ts";
import { type Block, nodesOf } from "../../runtime/core/block.ts";
import { plugins } from "../../runtime/core/hooks.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import { afterRender } from "../../runtime/core/scheduler.ts";
import { blocksIn } from "../../runtime/core/walk-blocks.ts";
import type { Island } from "../../runtime/host/island.ts";
import { nearestProvider, refreshReaders } from "./tree.ts";

const notifiers = new WeakMap<Island, (key: string, isNew: boolean) => void>();
const hasInnerProviders = new WeakSet<Element>();

const PRECEDING = 2;
const FOLLOWING = 4;
const CONTAINS = 8;

/** The innermost component whose markup holds a node. Components have no element, so their blocks tell. */
function componentAround({ root, element }: Island, consumer: Node): Instance | undefined {
  // Looking through a long list for each of its rows would be slow, and is needless if only the root provides.
  if (!root || !hasInnerProviders.has(element)) return root;
  const tree = root.region.anchor.getRootNode();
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

Object.assign(ComponentValue.prototype, { putContext });

plugins.context = (instance, { key, value }) => {
  const { island } = instance;
  instance.context ??= new Map();
  const isNew = !instance.context.has(key);
  instance.context.set(key, value);
  refreshReaders(instance);
  if (instance.parent) hasInnerProviders.add(island.element);

  if (!notifiers.has(island)) {
    notifiers.set(
      island,
      provideContext(
        island.element,
        (wanted, consumer) => nearestProvider(componentAround(island, consumer), wanted)?.context,
        instance.definition.toHost,
      ),
    );
  }
  // Other islands and elements are told once this one's DOM is in place.
  afterRender(() => notifiers.get(island)?.(key, isNew));
};
