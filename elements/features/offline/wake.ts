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

/** In the loader: starts the queue if it has work, even on a page where no component would. */
export function wakeQueue(tag: string): void {
  try {
    // The loader starts `tag` like any island. It need not be in the document for that.
    if (localStorage.getItem(FLAG))
      (document.createElement(tag) as HTMLElement & { connectedCallback(): void }).connectedCallback();
  } catch {
    // Storage is blocked, so nothing was queued.
  }
}
