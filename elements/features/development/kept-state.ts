import type { Hub } from "../../../bridge/targets/hub.ts";
import { decode } from "../../../bridge/wire/decode.ts";
import { encode } from "../../../bridge/wire/encode.ts";
import { initialState } from "../../model/definition.ts";
import { call, onEffects } from "../../runtime/core/hooks.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import { provided } from "../context/index.ts";
import { type Changes, mountedComponents, recordsOf, type Tracked } from "./records.ts";

const STORAGE_KEY = "hologram:kept-state";

/** Names a component alike before and after a reload, which a generated cid would not. */
function addressOf({ island: { element }, definition, parent, cid }: Instance): string {
  const peers = (element.getRootNode() as ParentNode).querySelectorAll(element.localName);
  const place = element.getAttribute("cid") || element.id || [...peers].indexOf(element);
  return [element.localName, place, definition.tag, parent ? cid : ""].join(" ");
}

/** `null` for what is absent or is not plain data, such as a chart or a function. */
function tryEncode(value: unknown): string | null {
  try {
    return value === undefined ? null : encode(value, "state");
  } catch {
    return null;
  }
}

const changedEntries = (now: Iterable<[string, unknown]>, before: (key: string) => unknown) =>
  [...now].flatMap(([key, value]): [string, string][] => {
    const json = Object.is(value, before(key)) ? null : tryEncode(value ?? null);
    return json ? [[key, json]] : [];
  });

const changesOf = ({ instance, declared, state, context }: Tracked): Changes => ({
  state: changedEntries(Object.entries(instance.state), (key) => state[key]).map(([key, json]) => [
    key,
    json,
    tryEncode(declared[key]),
  ]),
  context: changedEntries(provided.get(instance) ?? [], (key) => context.get(key)),
});

/** Starts to follow a new component, and gives it back what it had changed before the reload. */
export function track(instance: Instance): void {
  if (instance.cid === undefined) return;
  const { definition, island, props, state } = instance;
  const { tracked, kept } = recordsOf(island.build.hub);
  const declared = initialState(definition, props);
  tracked.set(instance, { instance, declared, state, context: new Map(provided.get(instance)) });
  if (!kept.size) return;

  const address = addressOf(instance);
  const changes = kept.get(address);
  kept.delete(address);
  for (const [key, json, wasDeclared] of changes?.state ?? []) {
    // Whoever edits a key's initial value wants to see it, and the old value may no longer fit.
    if (wasDeclared !== tryEncode(declared[key])) continue;
    instance.state = { ...instance.state, [key]: decode(json, definition.revivers) };
  }
  for (const [key, json] of changes?.context ?? [])
    call(onEffects, instance, [["context", { key, value: decode(json, definition.revivers) }]]);
}

export function saveState(hub: Hub): void {
  const changes = new Map(recordsOf(hub).kept);
  for (const tracked of mountedComponents(hub)) changes.set(addressOf(tracked.instance), changesOf(tracked));
  try {
    sessionStorage.setItem(STORAGE_KEY, encode([location.href, changes], "state"));
  } catch (error) {
    console.warn("The islands' state cannot be kept over this reload.", error);
  }
}

/** What was saved is read once, so that a reload by hand starts afresh. */
export function loadState(hub: Hub): void {
  try {
    const saved = sessionStorage.getItem(STORAGE_KEY);
    if (!saved) return;
    sessionStorage.removeItem(STORAGE_KEY);
    const [url, changes] = decode(saved) as [string, Map<string, Changes>];
    if (url === location.href) recordsOf(hub).kept = changes;
  } catch {
    // A sandboxed frame has no storage, and so nothing was saved.
  }
}
