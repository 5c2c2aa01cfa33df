/** What vue-router keeps in `history.state`, and expects in every entry. */
interface RouterState {
  /** The host's route. Before its next push, the router writes this into the address of the entry that it leaves. */
  current: string;
  back: string | null;
  forward: string | null;
  position: number;
  replaced: boolean;
  scroll: unknown;
}

let lastSeen: RouterState | undefined;

function routerState(): RouterState | undefined {
  const { state } = history;
  if (typeof state?.current !== "string" || !("position" in state)) return undefined;
  lastSeen = state;
  return state;
}

const following = ({ current, position }: RouterState): RouterState => ({
  current,
  back: current,
  forward: null,
  position: position + 1,
  replaced: false,
  scroll: null,
});

/** The host's part of a new entry. Other routers get none: Turbo, for one, would take the entry for its own. */
export function stateForNewEntry(): object | undefined {
  const state = routerState();
  return state && following(state);
}

/** The current entry's state, completed if we made it without the router's part. */
export function stateOfThisEntry(): object {
  const isLacking = !routerState() && history.state?.holo;
  return { ...(isLacking && lastSeen && following(lastSeen)), ...history.state };
}

/** Whether the router may have changed this entry's address on leaving it, and not because the host asked for it. */
export function wasLeftByRouter(): boolean {
  const state = routerState();
  return Boolean(state?.forward && !state.replaced);
}
