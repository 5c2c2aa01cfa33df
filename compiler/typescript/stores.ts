import type { Node } from "oxc-parser";
import { type Code, joinCode, js, runtime } from "../code.ts";
import { displayPath, fail, forEachCollecting } from "../diagnostics.ts";
import { fromFeature } from "../feature-entries.ts";
import type { Definition } from "./definition.ts";
import type { Side } from "./module.ts";

/** Two stores of one name would share their records in the browser, and one `pull` on the server. */
export function checkStores(stores: Definition[]): void {
  const owners = new Map<string, string>();
  forEachCollecting(stores, ({ unit: { module }, options, call }) => {
    const literal = (option: string): unknown => module.literalBehind(options.get(option)?.value);
    const refuse = (option: string, message: string, remedy: string): never =>
      fail(
        "invalid_store",
        module.file.span((options.get(option)?.value ?? call.callee) as Node),
        message,
        remedy,
      );

    const name = literal("name");
    if (typeof name !== "string" || !name)
      return refuse("name", "The build has to know a store's name.", 'Write it out, as in name: "tickets".');
    if (owners.has(name))
      refuse(
        "name",
        `The store ${name} is also declared in ${owners.get(name)}.`,
        "Import that one, or rename one.",
      );
    owners.set(name, displayPath(module.file.path));

    const version = options.has("version") ? literal("version") : 1;
    if (!Number.isInteger(version) || (version as number) < 1)
      refuse("version", "A store's version is a whole number from 1 up.", "Write it out, as in version: 2.");
    for (const option of ["resolve", "middleware"]) {
      if (options.has(option) && !options.has("pull"))
        refuse(option, `A store with no pull never runs its ${option}.`, `Add pull, or remove ${option}.`);
    }
  });
}

/** What takes the place of a `store(…)` call. `entries` are the options that this side gets. */
export function emitStore({ options }: Definition, entries: Code[], side: Side): Code {
  const object = joinCode(entries, ",\n");
  if (side === "server") return js`${runtime("elements/model/registry", "registerStore")}({\n${object}\n})`;
  return js`${fromFeature("store", "defineStore")}({\n${object},\npulls: ${`${options.has("pull")}`}\n})`;
}

/** Wraps the definition of a component that has `stores`. */
export const readingStores = (component: Code, side: Side): Code =>
  side === "server"
    ? js`${runtime("elements/model/store-lists", "withEmptyStores")}(${component})`
    : js`${fromFeature("store", "withStores")}(${component})`;
