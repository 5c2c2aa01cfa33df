import type { Failure, Operation } from "../../bridge/protocol.ts";
import { postCommand } from "../../bridge/transport.ts";
import { applyEffects, receive } from "./actions.ts";
import { report } from "./errors.ts";
import type { Instance } from "./instance.ts";
import { scheduleRender } from "./scheduler.ts";

const lastCommands = new WeakMap<Instance, Promise<void>>();

/** Sends a command once the component's earlier ones are answered, even if it is unmounted meanwhile. */
export function sendCommand(instance: Instance, { name, params = {} }: Operation): void {
  const { island, definition, cid } = instance;

  const send = async (): Promise<void> => {
    try {
      const request = { component: definition.tag, cid: cid as string, name, params };
      const { state, actions, page } = await postCommand(island.build, request);
      if (state) {
        instance.state = { ...instance.state, ...state };
        scheduleRender(instance);
      }
      applyEffects(instance, actions?.map((action) => ["action", action]) ?? []);
      if (page) location.assign(page);
    } catch (failure) {
      const { code, message } = failure as Failure;
      report(instance, code, `The command "${name}" failed: ${message}`);
      if (definition.actions?.command_failed) {
        receive(instance, "action", {
          name: "command_failed",
          params: { name, params, error: { code, message } },
        });
      }
    }
  };
  lastCommands.set(instance, lastCommands.get(instance)?.then(send) ?? send());
}
