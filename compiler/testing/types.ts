import type { Destination, Operation, Values } from "../../bridge/wire/protocol.ts";
import type { ComponentDefinition } from "../../elements/model/component-types.ts";
import type { VisitorOptions } from "./visitor.ts";

export interface RenderOptions extends VisitorOptions {
  /** Default: the tag. */
  cid?: string;
  /** HTML for the `<slot />`. */
  children?: string;
  /** What the host provides, by key. */
  context?: Values;
  /** Starts as a bare tag in the host's HTML does: with `init`, not `serverInit`. */
  bare?: boolean;
}

export interface TestComponent<State = Values> {
  readonly state: Readonly<State>;
  /** Resolves when the action, and all the actions and commands that follow from it, have run. */
  action(name: string, params?: Values): Promise<void>;
  command(name: string, params?: Values): Promise<void>;
}

export interface TestIsland<Props = Values, State = Values> extends TestComponent<State> {
  /** What is inside the tag. */
  readonly html: string;
  /** The HTML's text, with each run of whitespace as one space. */
  readonly text: string;
  readonly session: Values;
  /** From `putEvent`. */
  readonly events: readonly { name: string; detail: unknown }[];
  /** Those sent to the server. */
  readonly commands: readonly { name: string; params: Values }[];
  /** Actions and commands whose target is outside the island. */
  readonly outgoing: readonly (Operation & { kind: "action" | "command" })[];
  /** From `putPage` and redirects: a URL, or a page and its params. */
  readonly navigations: readonly Destination[];
  /** A stateful component inside the island. */
  child<ChildState = Values>(cid: string): TestComponent<ChildState>;
  setProps(props: Partial<Props>): Promise<void>;
  /** Moves the island's own clock on, and runs the delayed actions that fall due. */
  advance(milliseconds: number): Promise<void>;
}

type PropsOf<Component> = Component extends ComponentDefinition<infer Props, unknown> ? Props : Values;
type StateOf<Component> = Component extends ComponentDefinition<unknown, infer State> ? State : Values;

export interface TestIslands {
  /** `Component` is `typeof` a TypeScript component, and types the props and the state. */
  render<Component = unknown>(
    tag: string,
    props?: Partial<PropsOf<Component>>,
    options?: RenderOptions,
  ): Promise<TestIsland<PropsOf<Component>, StateOf<Component>>>;
}
