import type { Operation, Values } from "../../bridge/wire/protocol.ts";
import { type ComponentValue, withEffect } from "./component-value.ts";
import { type ContextKey, contextKey } from "./context-key.ts";
import { toOperation } from "./operation.ts";
import type { PageReference } from "./route.ts";

// The methods of `ComponentValue` that a browser gets only with the feature that carries out their effect.

export function putAction(this: ComponentValue, action: string | Operation, params?: Values): ComponentValue {
  return withEffect(this, ["action", toOperation(action, params)]);
}

export function putCommand(
  this: ComponentValue,
  command: string | Operation,
  params?: Values,
): ComponentValue {
  return withEffect(this, ["command", toOperation(command, params)]);
}

export function putContext(this: ComponentValue, key: ContextKey, value: unknown): ComponentValue {
  return withEffect(this, ["context", { key: contextKey(key), value }]);
}

export function putPage(this: ComponentValue, page: PageReference, params?: Values): ComponentValue {
  return withEffect(this, ["page", [page, params]]);
}

export function putEvent(this: ComponentValue, name: string, detail?: unknown): ComponentValue {
  return withEffect(this, ["event", { name, detail }]);
}
