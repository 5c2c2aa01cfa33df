import type { Effect } from "../../../bridge/wire/protocol.ts";
import { ComponentValue } from "../../model/component-value.ts";
import { putAction, putCommand } from "../../model/optional-methods.ts";
import { dispatch } from "../../runtime/core/actions.ts";
import { attempt } from "../../runtime/core/errors.ts";
import { plugins } from "../../runtime/core/hooks.ts";
import type { Instance } from "../../runtime/core/instance.ts";

export const applyEffect = (instance: Instance, [kind, payload]: Effect): void =>
  attempt(instance, "action_failed", () =>
    kind === "action" || kind === "command"
      ? dispatch(instance, kind, payload)
      : (plugins[kind] as (...given: unknown[]) => void)(instance, payload),
  );

Object.assign(ComponentValue.prototype, { putAction, putCommand });

plugins.applyEffects = (instance, effects) => {
  for (const effect of effects) applyEffect(instance, effect);
};
