import type { Target } from "../../../bridge/targets/hub.ts";
import { register, unregister } from "../../../bridge/targets/targets.ts";
import type { Operation, OperationKind, Seed, Values } from "../../../bridge/wire/protocol.ts";
import type { ComponentHost, ComponentValue } from "../../model/component-value.ts";
import { type Definition, initialState, templateVariables } from "../../model/definition.ts";
import { resolveProps } from "../../model/prop-spec.ts";
import type { Shape } from "../../model/shape.ts";
import { receive } from "./actions.ts";
import type { Region, Update } from "./block.ts";
import { call, onCreate, onMissingProp, onMount } from "./hooks.ts";
import type { Island } from "./island.ts";
import { afterRender, flush } from "./scheduler.ts";

export type Template = [shape: Shape, update?: Update];
export type Handler = (params: Values, component: ComponentValue) => unknown;

export interface BrowserDefinition extends Definition {
  template: Template;
  init?: Handler;
  actions?: Record<string, Handler>;
  /** Present if the component has `init` or `serverInit`. */
  initialise?(instance: Instance, seed?: Seed): void;
  /** Present if the component declares commands. */
  sendCommand?(instance: Instance, command: Operation): void;
  /** Deals with the host's children when the island is drawn from the top. It may give another place to draw in. */
  contain?(island: Island, marker: Comment, keepChildren?: boolean): ParentNode | undefined;
}

export type Placement = Pick<Instance, "given" | "region" | "parent" | "owner" | "_depth">;

/** A component on the page. */
export class Instance implements ComponentHost, Target {
  /** The island's. */
  readonly element: HTMLElement;
  props: Values = {};
  state: Values;
  /** The props as given, before any default. */
  given!: Values;
  region!: Region;
  /** The component that shows this one. */
  parent?: Instance;
  _depth!: number;
  /** Where the template's events go, if the component is stateless. */
  owner?: Instance;
  slot?: Template;
  /** Carries out what initialising asked for, on each mount. */
  start?(): void;
  /** Stands for one stay on the page. Its controller is made only when somebody wants the signal. */
  mounted?: { _controller?: AbortController };

  constructor(
    readonly island: Island,
    readonly definition: BrowserDefinition,
    /** Absent if the component is stateless. */
    readonly cid: string | undefined,
    placement: Placement,
  ) {
    this.element = island.element;
    Object.assign(this, placement).mount();
    this.refreshProps();
    const seed = island.takeSeed?.(definition.tag, cid);
    this.state = { ...initialState(definition, this.props), ...seed?.state };
    definition.initialise?.(this, seed);
    call(onCreate, this);
  }

  variables(state: Values): Values {
    return templateVariables(this.definition, this.props, state, this);
  }

  /** Whoever reaches for the DOM gets it up to date. */
  drawnElement(): HTMLElement {
    flush();
    return this.element;
  }

  /** Aborts on unmount. */
  signal(): AbortSignal {
    const { mounted } = this;
    if (!mounted) return AbortSignal.abort();
    mounted._controller ??= new AbortController();
    return mounted._controller.signal;
  }

  receive(kind: OperationKind, operation: Operation): void {
    receive(this, kind, operation);
  }

  /** Resolves the props again. Tells whether any changed. */
  refreshProps(): boolean {
    const previous = this.props;
    this.props = resolveProps(this.definition.props, this.given, (spec) => call(onMissingProp, this, spec));
    return Object.keys(this.props).some((name) => !Object.is(this.props[name], previous[name]));
  }

  mount(): void {
    const mounted = {};
    this.mounted = mounted;
    if (this.cid === undefined) return;
    afterRender(() => {
      if (this.mounted === mounted) this.start?.();
      if (this.mounted !== mounted) return;
      register(this.island.build.hub, this.cid as string, this);
      call(onMount, this);
    });
  }

  unmount(): void {
    const { mounted } = this;
    this.mounted = undefined;
    unregister(this.island.build.hub, this.cid as string, this);
    mounted?._controller?.abort();
  }
}
