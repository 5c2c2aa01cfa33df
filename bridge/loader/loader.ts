import type { KeepRequest } from "../context/host.ts";
import { fire, report } from "../targets/fire.ts";
import type { Build, Chunk, Follower, Hub, Starter } from "../targets/hub.ts";
import { createGlobal } from "./global.ts";
import type { MissedEvent, Wait } from "./load-strategy.ts";

/** Fetches one of the build's chunks by name. `base` is the URL of the folder of client files. */
export type LoadChunk = (name: string, base: string) => Chunk;

/** Lets the compiler adjust a tag's class before it is defined. */
export type Customise = (tag: string, elementClass: CustomElementConstructor) => void;

/**
 * Defines every tag at once, as a stub that fetches its code when it is first connected.
 * That sees tags in shadow roots too, and costs the host no observer on its document.
 * Of `names`, those with a hyphen are tags; the others are chunks that only the loader needs.
 */
export async function startLoader(
  names: string[],
  loadChunk: LoadChunk,
  version: string,
  endpoint?: string,
  customise?: Customise,
): Promise<void> {
  // A module has no `currentScript`, but its URL is on the stack.
  const { stack } = new Error();
  const script =
    (document.currentScript as HTMLScriptElement | null) ??
    [...document.scripts].find(({ src }) => src && stack?.includes(src));
  const base = script?.src.replace(/[^/]*([?#].*)?$/, "") || "/hologram/";

  const chunks = new Map<string, Chunk>();
  const load = <Default>(name: string): Chunk<Default> =>
    (chunks.get(name) ?? chunks.set(name, loadChunk(name, base)).get(name)) as Chunk<Default>;

  const host = window as { Hologram?: { hub?: Hub } };
  if (!host.Hologram?.hub) {
    host.Hologram = createGlobal(async (request, target) =>
      ((await load("holo-context")) as unknown as KeepRequest).keep(request, target),
    );
  }

  const missed = new WeakMap<Element, MissedEvent[]>();
  const build: Build = {
    hub: (host.Hologram as { hub: Hub }).hub,
    endpoint: (script?.dataset.endpoint ?? endpoint ?? base).replace(/\/?$/, "/"),
    version,
    timeout: script?.dataset.timeout,
    chunks,
    report(element, code, error, details) {
      report(element, code, error, details);
      if (code !== "load_failed") return;
      // The markup is left to work as plain HTML. A deploy may have replaced the chunks that this script names.
      build.replay(element);
      build.stale();
    },
    stale() {
      build.stale = () => {};
      fire(document, "holo:stale");
    },
    replay(element, hear) {
      const events = missed.get(element) ?? [];
      missed.delete(element);
      for (const [event, path] of events) {
        if (event.type === "click") hear?.(event, path);
        else (path[0] as HTMLFormElement).requestSubmit((event as SubmitEvent).submitter);
      }
    },
  };

  const keepEvent = (event: Event): void => {
    const element = event.currentTarget as Element;
    if (!missed.has(element) || !element.querySelector(":scope>script[data-holo]")) return;
    missed.get(element)?.push([event, event.composedPath()]);
    // A click has its effect on the host at once; a submit would leave the page, so it is held back whole.
    if (event.type === "click") return;
    event.preventDefault();
    event.stopPropagation();
  };

  const start = async (element: HTMLElement): Promise<Follower | undefined> => {
    const events: MissedEvent[] = [];
    missed.set(element, events);
    element.addEventListener("click", keepEvent, true);
    element.addEventListener("submit", keepEvent, true);
    try {
      if (element.matches("[load],[defer-hydration]"))
        await (await load<Wait>("wait")).default(element, build, events);
      return (await load<Starter>(element.localName)).default(element, build);
    } catch (error) {
      build.report(element, "load_failed", error);
    }
  };

  if (!window.customElements) await load("polyfill");
  for (const tag of names.filter((name) => name.includes("-"))) {
    const rival = customElements.get(tag) as { holo?: string } | undefined;
    const elementClass = class extends HTMLElement {
      #follower?: Promise<Follower | undefined>;

      connectedCallback(): void {
        this.#follower ??= start(this);
        this.disconnectedCallback();
      }

      // A move fires both callbacks; by the next microtask it is known where the element ended up.
      disconnectedCallback(): void {
        this.#follower?.then((follower) => follower?._followConnection());
      }
    };
    customise?.(tag, elementClass);
    // With `start`, LiveView's hook fetches a tag's code before the tag is on the page.
    if (!rival) customElements.define(tag, Object.assign(elementClass, { holo: base, start }));
    // Hosts that swap the body run the same script again, and every build has <holo-context>.
    else if (rival.holo !== base && tag !== "holo-context")
      console.warn(`<${tag}> is already defined. Build ${base} with another --prefix.`);
  }
}
