import type { Values } from "../../bridge/wire/protocol.ts";
import { ComponentValue, withPatch } from "./component-value.ts";

type StatePath = readonly (string | number)[];

/** Copies only the containers along the path, so that everything else keeps its identity. */
function putIn(container: unknown, [key, ...rest]: StatePath, value: unknown): unknown {
  if (key === undefined) return value;
  const item = putIn((container as Values | undefined)?.[key], rest, value);
  return Array.isArray(container)
    ? Object.assign([...container], { [key]: item })
    : { ...(container as Values), [key]: item };
}

const { putState } = ComponentValue.prototype;

/** `putState`, also in the form that takes a path. */
export function putStateOrPath(this: ComponentValue, key: string | Values, value?: unknown): ComponentValue {
  if (!Array.isArray(key)) return putState.call(this, key, value);
  const path = [...key];
  return withPatch(this, (state) => putIn(state, path, value) as Values);
}
