/** Set in `localStorage` while commands are stored: the loader can read that without opening a database. */
const FLAG = "holo:v1:queued";

export function noteQueued(isQueued: boolean): void {
  try {
    if (isQueued) localStorage.setItem(FLAG, "1");
    else localStorage.removeItem(FLAG);
  } catch {
    // Pages that use the queue still send what is in it.
  }
}

export function isAnyQueued(): boolean {
  try {
    return Boolean(localStorage.getItem(FLAG));
  } catch {
    // Storage is blocked, so nothing was queued.
    return false;
  }
}
