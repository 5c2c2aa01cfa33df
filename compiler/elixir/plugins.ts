import { type Code, runtime } from "../code.ts";
import { USES_QUEUE } from "../durable.ts";
import type { Side } from "../typescript/module.ts";
import type { ElixirComponent } from "./component.ts";
import type { Program } from "./generate/program.ts";
import { allOf } from "./handlers.ts";
import { Reach } from "./reach.ts";

/** Runtime modules that plug themselves in, by the library call that needs each, and the fields that the call sets. */
const PLUGINS: [call: RegExp, fields: string[], plugin: string][] = [
  [/\.put_context\//, ["emitted_context"], "context/writer"],
  [/\.put_(action|event)\//, ["next_action", "events"], "effects/chain"],
  [/\.put_event\//, ["events"], "host-events/index"],
  [/\.put_page\//, ["next_page"], "pages/visit"],
];

const USES_REALTIME = /\b(put_subscription|delete_subscription|put_broadcast_except|instance_id)\b/;

const mentions = ({ units }: Reach, word: RegExp): boolean =>
  units.some(({ module }) => word.test(module.file.text));

/** The imports that give a component the features it uses. `onServer` is the reach of its server handlers. */
export function pluginsOf(program: Program, component: ElixirComponent, onServer: Reach, side: Side): Code {
  if (side === "server")
    return mentions(onServer, /\bsession_id\b/) ? runtime("elements/elixir/hologram/session-id") : "";

  const { module, templateFile, props, init, serverInit, actions } = component;
  const reach = new Reach(
    program,
    [init, serverInit, ...allOf(actions)].flatMap((handler) => handler ?? []),
  );
  const calls = [...reach.all((unit) => unit.libraryCalls)].join(" ");
  const names = reach.all((unit) => [...unit.atoms, ...unit.mapKeys]);
  const plugins = PLUGINS.flatMap(([call, fields, plugin]) =>
    call.test(calls) || fields.some((field) => names.has(field)) ? plugin : [],
  );
  if (props.some(({ options }) => options.has("from_context"))) plugins.push("context/reader");
  if ([module.file, templateFile].some(({ text }) => USES_QUEUE.test(text)) || mentions(reach, USES_QUEUE))
    plugins.push("offline/commands");
  if (mentions(onServer, USES_REALTIME)) plugins.push("realtime/index");
  const modules = plugins.map((plugin) => `elements/features/${plugin}`);
  if (names.has("next_page")) modules.push("elements/elixir/hologram/page-reader");
  return modules.map((path) => runtime(path));
}
