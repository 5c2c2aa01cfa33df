import type { Module } from "./module.ts";
import type { Project } from "./project.ts";
import { Reach } from "./reach.ts";

const WORDS =
  /\b(putSubscription|deleteSubscription|putBroadcastExcept)\b|\bserver\.(instanceId|subscriptions)\b/;

/** Whether the server code of a module's components, with all that it calls, needs the tab's part in realtime. */
export function usesRealtime(project: Project, module: Module): boolean {
  const reach = new Reach(project, "server");
  for (const { unit } of project.definitionsIn(module)) reach.add(unit);
  return [...reach.units].some(({ module, node }) =>
    WORDS.test(module.file.text.slice(node.start, node.end)),
  );
}
