import type { Effect, Operation, Values } from "../../bridge/protocol.ts";
import { register } from "../../bridge/targets.ts";
import type { ComponentHost, ComponentValue } from "../model/component-value.ts";
import { type Definition, initialState, templateVariables } from "../model/definition.ts";
import { resolveProps } from "../model/prop-spec.ts";
import type { Shape } from "../model/shape.ts";
import { applyEffects, receive, runHandler } from "./actions.ts";
import type { Region, Update } from "./block.ts";
import { track } from "./development/kept-state.ts";
import type { Island } from "./island.ts";
import { plugins } from "./plugins.ts";
import { afterRender, flush } from "./scheduler.ts";

export type Template = [shape: Shape, update?: Update];
export type Handler = (params: Values, component: ComponentValue) => unknown;

export interface BrowserDefinition extends Definition {
  template: Template;
  init?: Handler;
  actions?: Record<string, Handler>;
  /** Present if the component declares commands. */
  sendCommand?(instance: Instance, command: Operation): void;
  /** Deals with the host's children when the island is drawn from the top. It may give another place to draw in. */
  contain?(island: Island, marker: Comment): ParentNode | undefined;
}

/** A component on the page. */
export interface Instance extends ComponentHost {
  island: Island;
  definition: BrowserDefinition;
  /** Absent if the component is stateless. */
  cid?: string;
  /** The component that shows this one. */
  parent?: Instance;
  depth: number;
  /** Where the template's events go, if the component is stateless. */
  owner?: Instance;
  /** The props as given, before context and defaults. */
  given: Values;
  region: Region;
  slot?: Template;
  /** What the component provides to those that it shows. */
  context?: Map<string, unknown>;
  /** What initialising asked for. It is carried out on each mount. */
  mountEffects: Effect[];
  /** Aborted on unmount, and absent from then on. */
  mounted?: AbortController;
  element(): HTMLElement;
  signal(): AbortSignal;
}

export type Placement = Pick<Instance, "given" | "region" | "parent" | "owner" | "depth">;

/** Resolves the props again. Tells whether any changed. */
export function refreshProps(instance: Instance): boolean {
  const props = resolveProps(instance.definition.props, instance.given, (key) =>
    plugins.readContext?.(instance, key),
  );
  const changed = Object.keys(props).some((name) => !Object.is(props[name], instance.props[name]));
  instance.props = props;
  return changed;
}

export function mount(instance: Instance): void {
  const { island, cid } = instance;
  instance.mounted = new AbortController();
  if (cid === undefined) return;
  const { signal } = instance.mounted;
  afterRender(() => {
    if (signal.aborted) return;
    applyEffects(instance, instance.mountEffects);
    if (signal.aborted) return;
    register(island.build.hub, cid, signal, {
      instance,
      element: island.element,
      receive: (kind, operation) => receive(instance, kind, operation),
    });
    plugins.mount?.(instance);
  });
}

export function unmount(instance: Instance): void {
  const { mounted } = instance;
  instance.mounted = undefined;
  mounted?.abort();
}

export function createInstance(
  island: Island,
  definition: BrowserDefinition,
  cid: string | undefined,
  placement: Placement,
): Instance {
  const instance: Instance = {
    ...placement,
    island,
    definition,
    cid,
    props: {},
    state: {},
    mountEffects: [],
    variables: (state) => templateVariables(definition, instance.props, state, instance),
    // Whoever reaches for the DOM gets it up to date.
    element() {
      flush();
      return island.element;
    },
    signal: () => instance.mounted?.signal ?? AbortSignal.abort(),
  };
  mount(instance);
  refreshProps(instance);
  const seed = island.takeSeed?.(definition.tag, cid);
  instance.state = { ...initialState(definition, instance.props), ...seed?.state };

  // Context is needed by the first render; the other effects wait for the DOM.
  const keepForMount = (effects: Effect[]): void => {
    instance.mountEffects = effects.filter(([kind]) => kind !== "context");
    applyEffects(
      instance,
      effects.filter(([kind]) => kind === "context"),
    );
  };
  if (seed?.effects) keepForMount(seed.effects);
  else if (cid !== undefined && definition.init) {
    runHandler(instance, "init", definition.init, instance.props, keepForMount);
  }
  if (HOLO_DEV) track(instance);
  return instance;
}
