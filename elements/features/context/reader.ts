import type { ContextRequest } from "../../../bridge/context/protocol.ts";
import { fire } from "../../../bridge/targets/fire.ts";
import { contextKey } from "../../model/context-key.ts";
import type { PropSpec } from "../../model/prop-spec.ts";
import { onMissingProp, onMove } from "../../runtime/core/hooks.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import type { Island } from "../../runtime/core/island.ts";
import { nearestValues, refreshReaders } from "./tree.ts";

/** What the page around an island provides. Keyed by the island's signal, so that a new mount asks afresh. */
const outerValues = new WeakMap<AbortSignal, Map<string, unknown>>();

const askers = new WeakMap<Island, (() => void)[]>();

/** Keeps `values` current for one key, as providers come and go and the island moves. */
function follow(root: Instance, signal: AbortSignal, key: string, values: Map<string, unknown>): void {
  const { island } = root;
  const { element } = island;
  let stop: (() => void) | undefined;

  const callback: ContextRequest["callback"] = (value, unsubscribe) => {
    if (stop !== unsubscribe) stop?.();
    stop = unsubscribe;
    values.set(key, value);
    if (island.root) refreshReaders(root);
  };
  const ask = (): void => {
    if (signal.aborted) return;
    callback(undefined);
    fire(element, "context-request", null, {
      context: key,
      callback,
      subscribe: true,
      contextTarget: element,
      holo: true,
    });
  };

  addEventListener("context-provider", (event) => (event as ContextRequest).context === key && ask(), {
    signal,
    capture: true,
  });
  signal.addEventListener("abort", () => stop?.());
  askers.set(island, [...(askers.get(island) ?? []), ask]);
  ask();
}

function askAgain(island: Island): void {
  for (const ask of askers.get(island) ?? []) ask();
}

function readContext(instance: Instance, { fromContext }: PropSpec): unknown {
  if (!fromContext) return;
  const key = contextKey(fromContext);
  const inner = nearestValues(instance.parent, key);
  if (inner) return inner.get(key);

  let root = instance;
  while (root.parent) root = root.parent;
  const signal = root.signal();
  const values = outerValues.get(signal) ?? new Map();
  outerValues.set(signal, values);
  if (!values.has(key)) follow(root, signal, key, values);
  return values.get(key);
}

export function installContextReader(): void {
  onMissingProp.add(readContext);
  onMove.add(askAgain);
}
