import type { App, ServerDefinition } from "../../elements/model/app.ts";
import type { CommandHandler, Params, Server } from "../../elements/model/server-types.ts";
import { quoted } from "../core/http/refusal.ts";

// biome-ignore lint/suspicious/noConfusingVoidType: an override that only waits has no return statement
type Outcome = Server | Response | undefined | void;

/** Stands in for a command. A `Response` is sent as it is; with no result, the real command runs. */
export type Override = (params: Params, server: Server) => Outcome | Promise<Outcome>;

/** By the component's tag, then by the command's name. */
export type Overrides = Record<string, Record<string, Override>>;

export function findOverride(overrides: Overrides, tag: string, name: string): Override | undefined {
  return Object.hasOwn(overrides, tag) && Object.hasOwn(overrides[tag], name)
    ? overrides[tag][name]
    : undefined;
}

/** A misspelt override would let the real command run unnoticed. */
export function checkOverrides({ components }: App, overrides: Overrides): void {
  for (const [tag, commands] of Object.entries(overrides)) {
    if (!components.has(tag)) {
      const tags = [...components.keys()].join(", ");
      throw new TypeError(`There is no component ${quoted(tag)} to override. This build has: ${tags}.`);
    }
    const declared = Object.keys(components.get(tag)?.commands ?? {});
    for (const [name, override] of Object.entries(commands)) {
      if (!declared.includes(name)) {
        const names = declared.join(", ") || "none";
        throw new TypeError(`${tag} has no command ${quoted(name)} to override. It has: ${names}.`);
      }
      if (typeof override !== "function") {
        throw new TypeError(`The override of ${name} in ${tag} must be a function.`);
      }
    }
  }
}

/** Declares the overridden commands alone, for use without a build. */
export function appOfOverrides(overrides: Overrides): App {
  const definitions = Object.entries(overrides).map(([tag, commands]): [string, ServerDefinition] => [
    tag,
    { tag, template: () => "", commands: commands as ServerDefinition["commands"] },
  ]);
  return { format: 1, version: "", client: "", components: new Map(definitions), islands: [], pageTag: "" };
}

/** A build of one component with one command. The component's middleware still runs before it. */
export function withOnlyCommand(
  app: App,
  definition: ServerDefinition,
  name: string,
  handler: CommandHandler,
): App {
  return {
    ...app,
    components: new Map([[definition.tag, { ...definition, commands: { [name]: handler } }]]),
  };
}
