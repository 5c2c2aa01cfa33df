import type { Build } from "../../../../bridge/targets/hub.ts";
import { reviveDeep } from "../../../../bridge/wire/revive-deep.ts";
import type { Entry, Outcome } from "./types.ts";

/** How many outcomes wait for their components to appear. */
const MOST_HELD = 1000;

export type Receiver = (entry: Entry, outcome: Outcome) => void;

/** Between the tabs of one endpoint. */
type Message =
  { from: string; addresses: string[]; isNew?: boolean } | { to: string; entry: Entry; outcome: Outcome };

const addressOf = ({ component, cid }: Pick<Entry, "component" | "cid">): string => `${component} ${cid}`;

/** Takes each answer to the component that issued the command, in one tab. */
export class Mailbox {
  readonly #channel: BroadcastChannel;
  readonly #receivers = new Map<string, Receiver[]>();
  /** The addresses in each other tab. */
  readonly #elsewhere = new Map<string, Set<string>>();
  #held: [Entry, Outcome][] = [];
  #isAnnouncing = false;

  constructor(
    private readonly build: Build,
    endpoint: string,
    private readonly tab: string,
  ) {
    this.#channel = new BroadcastChannel(`holo:v1:replies ${endpoint}`);
    this.#channel.onmessage = ({ data }) => this.#hear(data);
    addEventListener("pagehide", () => this.#post({ from: tab, addresses: [] }));
    addEventListener("pageshow", ({ persisted }) => persisted && this.#introduce());
    this.#introduce();
  }

  /** `receiver` gets the outcomes for a component until `signal` aborts. */
  open(component: string, cid: string, signal: AbortSignal, receiver: Receiver): void {
    const address = addressOf({ component, cid });
    this.#receivers.set(address, [...(this.#receivers.get(address) ?? []), receiver]);
    signal.addEventListener("abort", () => {
      const others = this.#receivers.get(address)?.filter((other) => other !== receiver);
      if (others?.length) this.#receivers.set(address, others);
      else this.#receivers.delete(address);
      this.#announce();
    });
    this.#announce();
  }

  deliver(entry: Entry, outcome: Outcome): void {
    // An outcome must not overtake an earlier one for the same component.
    this.#release();
    if (this.#route(entry, outcome)) return;
    const { component, cid, name } = entry;
    const { build } = this;
    let rest = outcome;
    if (outcome.error) {
      const { code, message } = outcome.error;
      build.report(document.documentElement, code, `The command "${name}" failed: ${message}`, {
        component,
        cid,
      });
    } else {
      const { actions = [] } = outcome.reply;
      const forOthers = actions.filter(({ target }) => (target ?? cid) !== cid);
      for (const action of forOthers) build.hub.send(["action", reviveDeep(action)]);
      rest = {
        reply: { ...outcome.reply, actions: actions.filter((action) => !forOthers.includes(action)) },
      };
    }
    if (this.#held.push([entry, rest]) > MOST_HELD) this.#held.shift();
  }

  /** Drops what waits for another user's components. */
  keepOnly(user: string | undefined): void {
    this.#held = this.#held.filter(([entry]) => entry.user === user);
  }

  #route(entry: Entry, outcome: Outcome): boolean {
    const address = addressOf(entry);
    const receiver = this.#receivers.get(address)?.at(-1);
    const tabs = [...this.#elsewhere].flatMap(([tab, addresses]) => (addresses.has(address) ? tab : []));
    const to = tabs.includes(entry.tab) ? entry.tab : receiver ? undefined : tabs.at(-1);
    if (to) this.#post({ to, entry, outcome });
    else receiver?.(entry, outcome);
    return Boolean(to ?? receiver);
  }

  #release(): void {
    for (const letter of this.#held.splice(0)) if (!this.#route(...letter)) this.#held.push(letter);
  }

  #hear(message: Message): void {
    if ("to" in message) {
      if (message.to === this.tab) this.deliver(message.entry, message.outcome);
      return;
    }
    this.#elsewhere.delete(message.from);
    if (message.addresses.length) this.#elsewhere.set(message.from, new Set(message.addresses));
    if (message.isNew) this.#announce();
    else this.#release();
  }

  #introduce(): void {
    this.#elsewhere.clear();
    this.#post({ from: this.tab, addresses: [...this.#receivers.keys()], isNew: true });
  }

  /** Once for all the components of a render. */
  #announce(): void {
    if (this.#isAnnouncing) return;
    this.#isAnnouncing = true;
    queueMicrotask(() => {
      this.#isAnnouncing = false;
      this.#post({ from: this.tab, addresses: [...this.#receivers.keys()] });
      this.#release();
    });
  }

  #post(message: Message): void {
    this.#channel.postMessage(message);
  }
}
