import { fire } from "../../../bridge/targets/fire.ts";
import { putEvent } from "../../model/optional-methods.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import { addEffect } from "../effects/index.ts";

function fireOnIsland(instance: Instance, { name, detail }: { name: string; detail?: unknown }): void {
  fire(instance.drawnElement(), name, detail);
}

export const installHostEvents = (): void => addEffect("event", fireOnIsland, { putEvent });
