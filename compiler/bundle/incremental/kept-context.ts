import {
  type BuildContext,
  type BuildOptions,
  type BuildResult,
  context,
  type Plugin,
  type PluginBuild,
} from "esbuild";

type HookName = "onStart" | "onResolve" | "onLoad" | "onEnd";
type Callback = (argument: unknown) => unknown;

interface Hook {
  name: HookName;
  /** The filter, for the hooks that have one. */
  filter: unknown[];
  callback: Callback;
}

/** What plugins would register. They may use nothing else of esbuild's plugin interface. */
function hooksOf(plugins: Plugin[]): Hook[] {
  const hooks: Hook[] = [];
  const record =
    (name: HookName) =>
    (...given: unknown[]) =>
      hooks.push({ name, filter: given.slice(0, -1), callback: given.at(-1) as Callback });
  const names: HookName[] = ["onStart", "onResolve", "onLoad", "onEnd"];
  const recorder = Object.fromEntries(names.map((name) => [name, record(name)]));
  for (const plugin of plugins) plugin.setup(recorder as unknown as PluginBuild);
  return hooks;
}

/**
 * Runs one build after another in the same esbuild context, which parses only the modules that changed.
 * A context keeps its first plugins, so it gets one that calls those of the latest build.
 */
export class KeptContext {
  #hooks: Hook[] = [];
  #kept?: { key: string; context: BuildContext };

  async build({ plugins = [], ...options }: BuildOptions): Promise<BuildResult> {
    this.#hooks = hooksOf(plugins);
    const key = JSON.stringify([options, this.#hooks], (_, value) =>
      value instanceof RegExp ? `${value}` : value,
    );
    if (this.#kept?.key !== key) {
      await this.close();
      this.#kept = { key, context: await context({ ...options, plugins: [this.#relay] }) };
    }
    return this.#kept.context.rebuild();
  }

  async close(): Promise<void> {
    await this.#kept?.context.dispose();
    this.#kept = undefined;
  }

  readonly #relay: Plugin = {
    name: "hologram-relay",
    setup: (build) => {
      for (const [index, { name, filter }] of this.#hooks.entries()) {
        const relay: Callback = (argument) => this.#hooks[index].callback(argument);
        Reflect.apply(build[name], build, [...filter, relay]);
      }
    },
  };
}
