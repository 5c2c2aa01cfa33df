import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeHTML } from "entities";
import type { Destination, Operation, Values } from "../bridge/protocol.ts";
import { checkPrefix, DEFAULT_PREFIX } from "../compiler/tags.ts";
import type { ComponentDefinition } from "../elements/model/component-types.ts";
import { findPage } from "../server-adapters/core/pages/routes.ts";
import { findIsland } from "../server-adapters/core/render/lookup.ts";
import { hostProps } from "../server-adapters/core/render/props.ts";
import { loadBuild, type TestBuild } from "./load-build.ts";
import { type Root, Stage } from "./stage.ts";
import { Visitor, type VisitorOptions } from "./visitor.ts";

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

function checked(definition: Root["definition"], props: Values): Values {
  const declared = Object.keys(definition.props ?? {});
  const stray = Object.keys(props).find((name) => !declared.includes(name));
  if (!stray) return hostProps(definition, props);
  throw new TypeError(
    `<${definition.tag}> has no prop "${stray}". It has: ${declared.join(", ") || "none"}.`,
  );
}

function findRoot({ app }: TestBuild, tag: string, props: Values, cid = tag) {
  if (tag !== app.pageTag) {
    const definition = findIsland(app, tag);
    return { definition, cid, props: checked(definition, props) };
  }
  const page = typeof props.src === "string" && findPage(app, props.src);
  if (!page) throw new Error(`<${tag}> needs the prop src, the path of a page. None is at ${props.src}.`);
  return { definition: page.definition, cid: "page", props: page.params };
}

async function render(
  build: TestBuild,
  tag: string,
  props: Values,
  options: RenderOptions,
): Promise<TestIsland> {
  const { context = {}, children = "", bare } = options;
  const visitor = new Visitor(build.app, options);
  const root = {
    ...findRoot(build, tag, props, options.cid),
    context: new Map(Object.entries(context)),
    children,
  };
  const stage = new Stage(build, visitor, root);
  await stage.settle(undefined, root.cid, !bare);

  // Calls that a test does not await one by one still run in order.
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = (work: () => Promise<void>): Promise<void> => {
    const turn = last.then(work);
    last = turn.catch(() => {});
    return turn;
  };
  const component = <State>(cid: string): TestComponent<State> => ({
    get state() {
      return stage.instance(cid).state as State;
    },
    action: (name, params) => inTurn(() => stage.settle(["action", { name, params }], cid)),
    command: (name, params) => inTurn(() => stage.settle(["command", { name, params }], cid)),
  });
  const { events, commands, outgoing, navigations } = stage;
  return {
    ...component<Values>(root.cid),
    events,
    commands,
    outgoing,
    navigations,
    get state() {
      return stage.instance(root.cid).state as Values;
    },
    get html() {
      return stage.html;
    },
    get text() {
      const text = stage.html.replace(/<(script|style)\b.*?<\/\1>|<!--.*?-->|<(?:"[^"]*"|[^">])*>/gs, "");
      return decodeHTML(text).replace(/\s+/g, " ").trim();
    },
    get session() {
      return visitor.session;
    },
    child: (cid) => component(stage.instance(cid).cid),
    setProps: (given) =>
      inTurn(() => {
        root.props = { ...root.props, ...checked(root.definition, given) };
        return stage.settle();
      }),
    advance: (milliseconds) => inTurn(() => stage.advance(milliseconds)),
  };
}

/** Compiles a folder of components, to be run with no browser. A fault in them is a `BuildError`. */
export async function loadIslands(
  folder: string | URL = "islands",
  { prefix = DEFAULT_PREFIX }: { prefix?: string } = {},
): Promise<TestIslands> {
  checkPrefix(prefix);
  const build = await loadBuild(typeof folder === "string" ? resolve(folder) : fileURLToPath(folder), prefix);
  return {
    render: ((tag: string, props = {}, options = {}) =>
      render(build, tag, props, options)) as TestIslands["render"],
  };
}
