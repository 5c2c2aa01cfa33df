/** What we keep in `history.state`, under `holo`, beside whatever the host keeps there. */
interface Entry {
  v: 1;
  id: number;
  /** The `src` of each `<holo-page>` that takes part in history. */
  pages: Record<string, string>;
}

const currentEntry = (): Entry | undefined => history.state?.holo;
const scrollPositions = new Map<number, [number, number]>();
const activeKeys = new Set<string>();

/** Ties one `<holo-page>` to the browser's history. */
export class PageHistory {
  /** The entry that is on screen; none while another is being loaded. */
  private shown?: number;
  private readonly key: string;

  constructor(
    element: Element,
    private readonly mode: "hash" | "push",
    private readonly isRoute: (src: string) => boolean,
  ) {
    this.key =
      element.id ||
      `${element.localName} ${[...document.getElementsByTagName(element.localName)].indexOf(element)}`;
  }

  /** What the current entry shows: as recorded, or for a hash as the address bar has it. */
  recorded(): string | undefined {
    return currentEntry()?.pages[this.key] ?? (this.mode === "hash" ? this.inAddress() : undefined);
  }

  inAddress(): string | undefined {
    const src = this.mode === "hash" ? location.hash.slice(1) : location.pathname + location.search;
    return src.startsWith("/") && this.isRoute(src) ? src : undefined;
  }

  /** Notes what the current entry shows, and leaves its address alone. */
  stamp(src: string): void {
    const holo = {
      v: 1,
      id: Math.random(),
      ...currentEntry(),
      pages: { ...currentEntry()?.pages, [this.key]: src },
    };
    history.replaceState({ ...history.state, holo }, "");
    this.shown = holo.id;
  }

  go(src: string, replace: boolean): void {
    const holo = { v: 1, id: Math.random(), pages: { ...currentEntry()?.pages, [this.key]: src } };
    const url = this.mode === "hash" ? `${location.pathname}${location.search}#${src}` : src;
    // Not a relative URL, which a <base> of the host would redirect.
    history[replace ? "replaceState" : "pushState"](
      { ...(replace && history.state), holo },
      "",
      location.origin + url,
    );
    this.shown = holo.id;
  }

  restoreScroll(): void {
    const position = scrollPositions.get(this.shown as number);
    if (position) scrollTo({ left: position[0], top: position[1], behavior: "instant" });
  }

  /** Calls `restore` on Back and Forward, until `signal` aborts. */
  listen(restore: (src: string | undefined) => void, signal: AbortSignal): void {
    activeKeys.add(this.key);
    signal.addEventListener("abort", () => activeKeys.delete(this.key));
    addEventListener("scroll", () => this.shown && scrollPositions.set(this.shown, [scrollX, scrollY]), {
      signal,
    });
    addEventListener("popstate", reloadIfOrphaned);
    const onPop = (): void => {
      this.shown = undefined;
      restore(this.recorded() ?? this.inAddress());
    };
    addEventListener("popstate", onPop, { signal });
  }
}

/** A host's router has replaced the page since it made this entry, and knows nothing of the entry itself. */
function reloadIfOrphaned(): void {
  const keys = Object.keys(currentEntry()?.pages ?? {});
  if (keys.length && Object.keys(history.state).length === 1 && !keys.some((key) => activeKeys.has(key)))
    location.reload();
}
