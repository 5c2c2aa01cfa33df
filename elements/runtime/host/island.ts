import type { Build, Follower } from "../../../bridge/targets/hub.ts";
import { deliverQueued } from "../../../bridge/targets/targets.ts";
import type { Seed, Values } from "../../../bridge/wire/protocol.ts";
import { disposeBlock, nodesOf, type Region } from "../core/block.ts";
import { createNodes, setAttribute } from "../core/create-nodes.ts";
import { type BrowserDefinition, Instance, type Template } from "../core/instance.ts";
import { createComment, findMarker, MARKER } from "../core/marker.ts";
import { flush, scheduleRender } from "../core/scheduler.ts";
import { exposeProps, type HostProps, islands, readProps } from "./props.ts";

/** How long an island may be out of the document and still count as being moved. */
const REMOVAL_GRACE_MS = 50;

/** Chunks that load on demand are bundled apart. They get these from here, which spares them their own copies. */
const core = { createNodes, findMarker, setAttribute };
export type Core = typeof core;

type Adopter = Promise<{ default(island: Island, given: Core): void }>;

/** One import serves all islands: each call of `import()` costs more than hydrating a small one. */
let hydration: Adopter | undefined;

function followMutations(records: MutationRecord[]): void {
  for (const element of new Set(records.map(({ target }) => target))) {
    const island = islands.get(element) as Island;
    if (!island.root) continue;
    island.readProps();
    if (nodesOf({ roots: [island.root.region] }).some((node) => !node.parentNode)) island.repair();
  }
}

const observer = /* @__PURE__ */ new MutationObserver(followMutations);

/** The parser connects an element before it has read the children. */
function isBeingParsed(element: Element): boolean {
  let node: Node | null = element;
  while (node && !node.nextSibling) node = node.parentNode;
  return !node && document.readyState === "loading";
}

/** A custom element and the component tree inside it. */
export class Island implements Follower, HostProps {
  root?: Instance;
  given: Values = {};
  serverProps?: Values;
  /** Shows the host's children in the root component's `<slot />`. */
  slot?: Template;
  /** A row is being moved, so the focus events that it causes are not the user's. */
  moving?: boolean;
  /** The code that takes over the element's DOM is on its way. Until then the nodes may be the host's. */
  loading?: boolean;
  /** What of the document a page may change. */
  owns?: "title" | "document";
  /** The element may now have other ancestors. */
  moved?(): void;
  /** While hydrating: hands over what the server stored for a component. */
  takeSeed?(tag: string, cid: string | undefined): Seed | undefined;
  /** While repairing: hands over a component from the last drawing. */
  takeInstance?(definition: BrowserDefinition, cid: string | undefined): Instance | undefined;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly element: HTMLElement,
    readonly build: Build,
    public definition: BrowserDefinition,
  ) {
    exposeProps(this);
  }

  followConnection(): void {
    const { element, root } = this;
    clearTimeout(this.timer);
    if (!element.isConnected) this.timer = setTimeout(() => this.stop(), REMOVAL_GRACE_MS);
    else if (root?.mounted) {
      this.moved?.();
      deliverQueued(this.build.hub);
    } else if (root) this.repair();
    else if (isBeingParsed(element)) this.timer = setTimeout(() => this.followConnection(), 10);
    else this.begin();
  }

  /** Draws the island for the first time. It may be called again until there is a root. */
  begin(): void {
    if (findMarker(this.element)) {
      hydration ??= import("../hydration/hydration.ts");
      this.adopt(hydration);
    } else this.guarded(() => this.draw(this.prepare()));
  }

  /** Draws the island again, with its state, after other code has changed its DOM. */
  repair(): void {
    this.adopt(import("../hydration/recovery.ts"));
  }

  /** Empties the element but for a new marker, and returns the region before that marker. */
  prepare(marker = MARKER, keepChildren?: boolean): Region {
    const anchor = createComment(marker);
    const container = this.definition.contain?.(this, anchor) ?? this.element;
    if (!keepChildren) container.replaceChildren();
    container.append(anchor);
    return { anchor, namespace: this.element.namespaceURI as string, blocks: [] };
  }

  /** Renders the root component into `region`, and creates it the first time. */
  draw(region: Region, serverCid?: string): void {
    const { element, definition, given } = this;
    observer.observe(element, { attributes: true, childList: true });
    this.readProps();
    const cid =
      element.getAttribute("cid") ||
      serverCid ||
      element.getAttribute("id") ||
      definition.tag + Math.random();
    this.root ??= new Instance(this, definition, cid, { given, region, depth: 0 });
    scheduleRender(Object.assign(this.root, { region, slot: this.slot }));
    flush();
  }

  /** Ends the island's timers, listeners and components, and leaves its DOM and its state. */
  stop(): void {
    this.root?.region.blocks.forEach(disposeBlock);
    this.root?.unmount();
  }

  readProps(): void {
    readProps(this);
  }

  /** Catches up with what the host has just done to the element. */
  sync(): void {
    followMutations(observer.takeRecords());
  }

  /** Code for existing markup is fetched only by a page that has some. */
  private adopt(adopter: Adopter): void {
    if (this.loading) return;
    this.loading = true;
    const { root } = this;
    adopter.then(
      (chunk) => {
        this.loading = false;
        if (this.root === root) this.guarded(() => chunk.default(this, core));
      },
      (error) => {
        this.loading = false;
        hydration = undefined;
        this.build.report(this.element, "load_failed", error);
      },
    );
  }

  private guarded(task: () => void): void {
    try {
      // A running island that is out of the document may only be on the move.
      if (this.element.isConnected || this.root?.mounted) task();
    } catch (error) {
      this.build.report(this.element, "render_failed", error);
    }
  }
}
