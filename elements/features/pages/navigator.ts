import { fire } from "../../../bridge/targets/fire.ts";
import type { Failure, Snapshot } from "../../../bridge/wire/protocol.ts";
import type { Match } from "../../model/router.ts";
import { parseUrl } from "../../runtime/core/parse-url.ts";
import { drawSnapshot } from "../../runtime/hydration/draw-snapshot.ts";
import { moveFocus, scrollToStart } from "./arrive.ts";
import type { PageHistory } from "./history.ts";
import { type Loaded, loadPage, notFound, type PageEntry } from "./load.ts";
import type { PageIsland } from "./page-island.ts";

export type Router = (src: string) => Match<PageEntry> | undefined;

/** Why a page is shown: the element's start, its `src`, a link or `putPage`, or Back and Forward. */
export type Cause = "start" | "src" | "visit" | "restore";

const PREFETCH_LIFE_MS = 5000;
const MOST_REDIRECTS = 10;

interface Loading {
  src: string;
  result: Promise<Loaded>;
  aborter: AbortController;
  startedAt: number;
}

export const withoutFragment = (src?: string): string | undefined => src?.split("#")[0];

/** Loads pages into one `<holo-page>`. */
export class Navigator {
  /** The page on screen, and the one that was last asked for. */
  shown?: string;
  wanted?: string;
  history?: PageHistory;
  private loading?: Loading;
  private prefetched?: Loading;

  constructor(
    private readonly island: PageIsland,
    private readonly router: Router,
  ) {}

  /** The path of a URL on this site, or on the site that serves this build. */
  toSrc(given: string): string | undefined {
    const link = parseUrl(given);
    const origins = [location.origin, parseUrl(this.island.build.endpoint).origin];
    const isPath = /^\/(?![/\\])/.test(given);
    return isPath || origins.includes(link.origin)
      ? link.pathname.replace(/^\/+/, "/") + link.search + link.hash
      : undefined;
  }

  /** A whole document can only turn into a page that has the same head. */
  canShow(src: string): boolean {
    const entry = this.router(src)?.entry;
    return (
      Boolean(entry) &&
      (this.island.owns !== "document" || entry?.shell === this.router(this.shown ?? src)?.entry.shell)
    );
  }

  prefetch(src: string): void {
    if (this.prefetched?.src === src && this.isFresh(this.prefetched)) return;
    this.prefetched?.aborter.abort();
    this.prefetched = this.load(src);
  }

  cancel(): void {
    this.loading?.aborter.abort();
    this.loading = undefined;
    this.wanted = this.shown;
    this.island.element.removeAttribute("aria-busy");
  }

  /** The last call wins. If it fails, what is on screen stays. */
  async navigate(src: string, cause: Cause, redirects = 0): Promise<void> {
    const { island, prefetched } = this;
    this.cancel();
    const loading = prefetched?.src === src && this.isFresh(prefetched) ? prefetched : this.load(src);
    this.prefetched = undefined;
    this.loading = loading;
    this.wanted = src;
    island.element.setAttribute("aria-busy", "true");

    const outcome = await loading.result.catch((failure: Failure) => ({ failure }));
    if (this.loading !== loading) return;
    this.cancel();
    if ("failure" in outcome) this.fail(src, cause, outcome.failure);
    else if (outcome.snapshot) this.show(outcome, { ...outcome.snapshot, src }, cause, redirects > 0);
    else this.redirect(`${outcome.redirect}`, cause, redirects);
  }

  private isFresh({ startedAt }: Loading): boolean {
    return Date.now() - startedAt < PREFETCH_LIFE_MS;
  }

  private load(src: string): Loading {
    const match = this.router(src);
    const aborter = new AbortController();
    const result = match
      ? loadPage(this.island.build, match, src, aborter.signal)
      : Promise.reject(notFound(src));
    // A prefetch may never be waited for.
    result.catch(() => {});
    return { src, result, aborter, startedAt: Date.now() };
  }

  private redirect(url: string, cause: Cause, redirects: number): void {
    const src = this.toSrc(url);
    if (redirects === MOST_REDIRECTS)
      this.fail(url, cause, { code: "redirect_loop", message: `Gave up at the redirect to ${url}.` });
    else if (src && this.canShow(src)) this.navigate(src, cause, redirects + 1);
    else location.assign(url);
  }

  private fail(src: string, cause: Cause, { code, message }: Failure): void {
    const { build, element, owns } = this.island;
    build.report(element, code, `Could not show ${src}: ${message}`);
    // A whole document does as any site: the browser shows the server's own answer.
    if (owns !== "document" || !this.toSrc(src)) return;
    if (cause === "restore") location.reload();
    else location.assign(src);
  }

  private show(
    { definition }: Loaded,
    snapshot: Snapshot & { src: string },
    cause: Cause,
    redirected: boolean,
  ): void {
    const { island, history } = this;
    const { element } = island;
    const { src } = snapshot;
    const isNewEntry = cause === "src" || cause === "visit";
    // Before drawing, which changes the title of the current entry, and may navigate again.
    if (isNewEntry || redirected) history?.go(src, !isNewEntry || src === this.shown);
    else history?.stamp(src);
    this.shown = this.wanted = src;
    element.setAttribute("src", src);

    island.stop();
    Object.assign(island, { definition, root: undefined, given: snapshot.props });
    try {
      drawSnapshot(island, snapshot);
    } catch (error) {
      island.build.report(element, "render_failed", error);
    }

    // Events that were kept for the server's markup are void if another page has taken its place.
    island.build.replay(element);
    if (cause === "restore") history?.restoreScroll();
    if (cause === "visit") scrollToStart(element, src, island.owns === "document");
    if (cause === "visit" || cause === "restore") moveFocus(element);
    fire(element, "holo:navigate", { src });
  }
}
