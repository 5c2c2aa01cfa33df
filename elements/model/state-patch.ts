import type { Values } from "../../bridge/protocol.ts";

export type StatePath = readonly (string | number)[];
export type StatePatch = [path: StatePath, value: unknown];

/** Unifies the argument forms of `putState`. */
export const toPatches = (key: string | StatePath | Values, value?: unknown): StatePatch[] =>
  typeof key === "string" || Array.isArray(key)
    ? [[[key].flat(), value]]
    : Object.entries(key).map(([name, item]) => [[name], item]);

/** Copies only the containers along the path, so that everything else keeps its identity. */
function putIn(container: unknown, [key, ...rest]: StatePath, value: unknown): unknown {
  if (key === undefined) return value;
  const item = putIn((container as Values | undefined)?.[key], rest, value);
  return Array.isArray(container)
    ? Object.assign([...container], { [key]: item })
    : { ...(container as Values), [key]: item };
}

export function applyPatches(state: Values, patches: StatePatch[]): Values {
  let patched = state;
  for (const [path, value] of patches) patched = putIn(patched, path, value) as Values;
  return patched;
}
