type Position = [left: number, top: number];

const STORAGE_KEY = "holo:v1:scroll";
/** Browsers keep no more history entries than this. */
const MOST_POSITIONS = 100;

function readStored(): Map<number, Position> {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]"));
  } catch {
    return new Map();
  }
}

/** By the id of a history entry. */
const positions = new Map<number, Position>();

/** History entries outlive the document, so their positions must too. */
function store(): void {
  const all = [...readStored()].filter(([id]) => !positions.has(id)).concat([...positions]);
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(all.slice(-MOST_POSITIONS)));
    positions.clear();
  } catch {
    // Storage is full or forbidden. The positions last as long as the document.
  }
}

const storeIfHidden = (): unknown => document.hidden && store();

export function notePosition(id: number): void {
  positions.set(id, [scrollX, scrollY]);
  addEventListener("pagehide", store);
  // A tab in the background may be discarded with no further event.
  document.addEventListener("visibilitychange", storeIfHidden);
}

export const positionOf = (id: number): Position | undefined => positions.get(id) ?? readStored().get(id);
