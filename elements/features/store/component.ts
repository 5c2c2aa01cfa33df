import type { CommandReply, Effect, Operation } from "../../../bridge/wire/protocol.ts";
import { ComponentValue, withEffect } from "../../model/component-value.ts";
import type { Definition } from "../../model/definition.ts";
import { NO_RECORDS, type WithStores, withLists } from "../../model/store-lists.ts";
import { isRecordId, type RecordId } from "../../model/store-types.ts";
import { onReply } from "../../runtime/core/hooks.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import { scheduleRender } from "../../runtime/core/scheduler.ts";
import { effectFilters, installOperations } from "../effects/index.ts";
import { installQueue } from "../offline/index.ts";
import type { LiveStore } from "./live-store.ts";
import { Session } from "./session.ts";
import type { BrowserStore, Change, Item, Write } from "./writes.ts";

/** These never leave the browser, and `takeStoreEffects` takes them before anything else sees them. */
type StoreEffect =
  [kind: "record", store: BrowserStore, change: Change] | [kind: "pull", store: BrowserStore];
type AnyEffect = Effect | StoreEffect;

/** Each build has its own copy of this module. */
let session: Session | undefined;
/** The value whose `derived` is being read, so that derived values see its writes. */
let deriving: ComponentValue | undefined;

function open(store: BrowserStore, instance: Instance): LiveStore {
  session ??= new Session(instance.island.build);
  return session.open(store, instance);
}

const listIn = ({ host, effects }: ComponentValue, store: BrowserStore): readonly Item[] =>
  open(store, host as Instance).preview(
    (effects as AnyEffect[]).flatMap((effect) =>
      effect[0] === "record" && effect[1] === store ? [effect[2]] : [],
    ),
  );

function checked(method: string, store: BrowserStore): BrowserStore {
  if (typeof store?.pulls === "boolean") return store;
  throw new TypeError(`${method} takes what store() returned, not its name or its list.`);
}

function withChange(
  value: ComponentValue,
  method: string,
  store: BrowserStore,
  change: Change,
): ComponentValue {
  checked(method, store);
  if (!isRecordId(change.id)) throw new TypeError(`${method} needs an id that is a string or a number.`);
  // The copy refuses what cannot be stored while the action can still fail as a whole.
  return withEffect(value, ["record", store, structuredClone(change)] as never);
}

const methods = {
  putRecord(this: ComponentValue, store: BrowserStore, fields: Item): ComponentValue {
    return withChange(this, "putRecord", store, { id: fields?.id, fields });
  },
  deleteRecord(this: ComponentValue, store: BrowserStore, id: RecordId): ComponentValue {
    return withChange(this, "deleteRecord", store, { id });
  },
  pullStore(this: ComponentValue, store: BrowserStore): ComponentValue {
    return withEffect(this, ["pull", checked("pullStore", store)] as never);
  },
  get stores(): object {
    const value = this as unknown as ComponentValue;
    const { stores = {} } = (value.host as Instance).definition as Partial<WithStores<BrowserStore>>;
    return Object.fromEntries(Object.entries(stores).map(([name, store]) => [name, listIn(value, store)]));
  },
  get derived(): object {
    deriving = this as unknown as ComponentValue;
    try {
      return deriving.host.variables(deriving.state);
    } finally {
      deriving = undefined;
    }
  },
};

const isDurable = (effect: AnyEffect): boolean => effect[0] === "command" && Boolean(effect[1].durable);

/**
 * Shows an action's writes. Each goes with the next durable command, or with the last if none follows,
 * and is local-only if there is none at all. Returns the effects that remain.
 */
function takeStoreEffects(instance: Instance, effects: AnyEffect[]): Effect[] {
  const changes = new Map<LiveStore, Change[]>();
  for (const effect of effects) {
    if (effect[0] === "pull") open(effect[1], instance).pull();
    if (effect[0] !== "record") continue;
    const live = open(effect[1], instance);
    if (!changes.get(live)?.push(effect[2])) changes.set(live, [effect[2]]);
  }
  const shown = new Map([...changes].map(([live, own]) => [live, live.show(instance, own)]));
  const unassigned = new Map([...shown].map(([live, writes]) => [live.store, writes.values()]));

  const rest: Effect[] = [];
  let writes: Write[] = [];
  let last: (Operation & { writes?: Write[] }) | undefined;
  for (const effect of effects) {
    if (effect[0] === "record") writes.push(unassigned.get(effect[1])?.next().value as Write);
    else if (shown.size && isDurable(effect)) {
      last = { ...(effect[1] as Operation), writes };
      writes = [];
      rest.push(["command", last]);
    } else if (effect[0] !== "pull") rest.push(effect);
  }
  if (last) {
    last.writes?.push(...writes);
    // By then the queue shows them, unless the command could not be issued.
    setTimeout(() => {
      for (const [live, own] of shown) live.withdraw(own);
    });
  } else if (writes.length) session?.save(instance, writes);
  return rest;
}

/** An ordinary command may have changed any record. The session hears of durable ones from the queue. */
function pullAfterCommand(_instance: Instance, _reply: CommandReply, { durable }: Operation): void {
  if (!durable) session?.pullAll();
}

/** What a `store(…)` call becomes in the browser. */
export function defineStore(options: Omit<BrowserStore, "version"> & { version?: number }): BrowserStore {
  installOperations();
  installQueue();
  Object.defineProperties(ComponentValue.prototype, Object.getOwnPropertyDescriptors(methods));
  effectFilters.add(takeStoreEffects);
  onReply.add(pullAfterCommand);
  return { version: 1, ...options };
}

export const withStores = (definition: WithStores<BrowserStore>): Definition =>
  withLists(definition, (store, owner) => {
    const instance = owner as Instance;
    const live = open(store, instance);
    live.watch(instance);
    if (deriving) return listIn(deriving, store);
    if (!instance.island.takeSeed || !live.list.length) return live.list;
    // The server drew no records, and hydration must find what it drew.
    queueMicrotask(() => scheduleRender(instance));
    return NO_RECORDS;
  });
