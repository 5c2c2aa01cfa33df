import type { Build, Starter } from "../../bridge/hub.ts";
import type { Seed, Values } from "../../bridge/protocol.ts";
import { deliverQueued } from "../../bridge/targets.ts";
import { HTML_NAMESPACE } from "../model/shape.ts";
import { disposeBlock, nodesOf, type Region } from "./block.ts";
import { createNodes, setAttribute } from "./create-nodes.ts";
import { connectProps } from "./host-props.ts";
import {
  type BrowserDefinition,
  createInstance,
  type Instance,
  mount,
  refreshProps,
  type Template,
  unmount,
} from "./instance.ts";
import { createComment, findMarker, MARKER } from "./marker.ts";
import { flush, scheduleRender } from "./scheduler.ts";

/** How long an island may be out of the document and still count as being moved. */
const REMOVAL_GRACE_MS = 50;

/** A custom element and the component tree inside it. */
export interface Island {
  element: HTMLElement;
  build: Build;
  definition: BrowserDefinition;
  root?: Instance;
  /** The props that the host has set. */
  given: Values;
  serverProps?: Values;
  /** Shows the host's children in the root component's `<slot />`. */
  slot?: Template;
  /** A row is being moved, so the focus events that it causes are not the user's. */
  moving?: boolean;
  /** The code that takes over the element's DOM is on its way. Until then the nodes may be the host's. */
  loading?: boolean;
  /** What of the document a page may change. */
  owns?: "title" | "document";
  /** Draws the island for the first time. It may be called again until there is a root. */
  begin(): void;
  /** The element may now have other ancestors. */
  moved?(): void;
  readProps(): void;
  /** Catches up with what the host has just done to the element. */
  sync(): void;
  /** Draws the island again, with its state, after other code has changed its DOM. */
  repair(): void;
  /** While hydrating: hands over what the server stored for a component. */
  takeSeed?(tag: string, cid: string | undefined): Seed | undefined;
  /** While repairing: hands over a component from the last drawing. */
  takeInstance?(definition: BrowserDefinition, cid: string | undefined): Instance | undefined;
}

/** Renders the root component into `region`, and creates it the first time. */
export function draw(island: Island, region: Region, serverCid?: string): void {
  const { element, definition, given } = island;
  island.readProps();
  const cid =
    element.getAttribute("cid") ||
    serverCid ||
    element.getAttribute("id") ||
    `${definition.tag}${Math.random()}`;
  island.root ??= createInstance(island, definition, cid, { given, region, depth: 0 });
  island.root.region = region;
  island.root.slot = island.slot;
  scheduleRender(island.root);
  flush();
}

/** Empties the element but for a new marker, and returns the region before that marker. */
export function prepare(island: Island, marker = MARKER, keepChildren?: boolean): Region {
  const { element, definition } = island;
  const anchor = createComment(marker);
  const container = definition.contain?.(island, anchor) ?? element;
  if (!keepChildren) container.replaceChildren();
  container.append(anchor);
  return { anchor, namespace: HTML_NAMESPACE, blocks: [] };
}

/** Chunks that load on demand are bundled apart. They get the core this way, and import only stateless modules. */
const core = { createNodes, draw, mount, prepare, refreshProps, setAttribute };
export type Core = typeof core;

/** The parser connects an element before it has read the children. */
function isBeingParsed(element: Element): boolean {
  let node: Node | null = element;
  while (node && !node.nextSibling) node = node.parentNode;
  return !node && document.readyState === "loading";
}

/** Ends the island's timers, listeners and components, and leaves its DOM and its state. */
export function stop({ root }: Island): void {
  root?.region.blocks.forEach(disposeBlock);
  if (root) unmount(root);
}

function createIsland(definition: BrowserDefinition, element: HTMLElement, build: Build): Island {
  /** Code for existing markup is fetched only by a page that has some. */
  const adopt = (loading: Promise<{ default(island: Island, given: Core): void }>): void => {
    if (island.loading) return;
    island.loading = true;
    const { root } = island;
    loading.then(
      (chunk) => {
        island.loading = false;
        if (island.root === root) start(() => chunk.default(island, core));
      },
      (error) => {
        island.loading = false;
        build.report(element, "load_failed", error);
      },
    );
  };

  const start = (task: () => void): void => {
    try {
      // A running island that is out of the document may only be on the move.
      if (element.isConnected || island.root?.mounted) task();
    } catch (error) {
      build.report(element, "render_failed", error);
    }
  };

  const onMutation = (): void => {
    if (!island.root) return;
    island.readProps();
    const { region } = island.root;
    if (nodesOf({ roots: [region] }).some((node) => !node.parentNode)) island.repair();
  };
  const observer = new MutationObserver(onMutation);
  observer.observe(element, { attributes: true, childList: true });

  const island = {
    element,
    build,
    definition,
    given: {},
    sync: () => void (observer.takeRecords().length && onMutation()),
    repair: () => adopt(import("./recovery.ts")),
    begin: () =>
      findMarker(element) ? adopt(import("./hydration.ts")) : start(() => draw(island, prepare(island))),
  } as Island;
  island.readProps = connectProps(island);
  return island;
}

/** The default export of an island's chunk. `extend` may change how the island starts. */
export const defineIsland =
  (definition: BrowserDefinition, extend?: (island: Island) => void): Starter =>
  (element, build) => {
    const island = createIsland(definition, element, build);
    extend?.(island);
    let timer: ReturnType<typeof setTimeout>;

    const followConnection = (): void => {
      clearTimeout(timer);
      if (!element.isConnected) timer = setTimeout(stop, REMOVAL_GRACE_MS, island);
      else if (island.root?.mounted) {
        island.moved?.();
        deliverQueued(build.hub);
      } else if (island.root) island.repair();
      else if (isBeingParsed(element)) timer = setTimeout(followConnection, 10);
      else island.begin();
    };
    return followConnection;
  };
