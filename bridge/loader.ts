import type { Build, Hub, Starter } from "./hub.ts";

/** Fetches one of the build's chunks by name. `base` is the URL of the folder of client files. */
export type LoadChunk = (name: string, base: string) => Promise<{ default: unknown }>;

const QUEUE_LIMIT = 1000;

function report(element: Element, code: string, error: unknown, details?: object): void {
  const message = (error as Error)?.message ?? `${error}`;
  console.error(`[${code}]`, error, element);
  const detail = { code, message, error, component: element.localName, ...details };
  element.dispatchEvent(new CustomEvent("holo:error", { detail, bubbles: true, composed: true }));
}

/** The first build on a page creates the global; later ones join it. */
function joinHub(): Hub {
  const host = window as { Hologram?: { hub?: Hub; dispatchAction?: unknown } };
  if (host.Hologram?.hub) return host.Hologram.hub;
  const hub: Hub = {
    targets: new Map(),
    queue: [],
    send(message, sender) {
      if (hub.deliver?.(message, sender) || hub.queue.push(message) <= QUEUE_LIMIT) return;
      const [, { name, target }] = hub.queue.shift() as typeof message;
      report(
        document.documentElement,
        "queue_full",
        `Dropped "${name}": no component has the cid "${target}".`,
      );
    },
  };
  host.Hologram = {
    hub,
    dispatchAction: (name: string, target: string, params?: Record<string, unknown>) =>
      hub.send(["action", { name, target, params }]),
  };
  return hub;
}

/**
 * Defines every tag at once, as a stub that fetches its code when it is first connected.
 * That sees tags in shadow roots too, and costs the host no observer on its document.
 */
export function startLoader(tags: string[], loadChunk: LoadChunk, version: string, endpoint?: string): void {
  // A module has no `currentScript`, but its URL is on the stack.
  const { stack } = new Error();
  const script =
    (document.currentScript as HTMLScriptElement | null) ??
    [...document.scripts].find(({ src }) => src && stack?.includes(src));
  const base = script?.src ? new URL(".", script.src).href : "/hologram/";
  const build: Build = {
    hub: joinHub(),
    endpoint: (script?.dataset.endpoint ?? endpoint ?? base).replace(/\/?$/, "/"),
    version,
    timeout: script?.dataset.timeout,
    chunks: new Map(),
    report(element, code, error, details) {
      report(element, code, error, details);
      // A deploy replaces the chunks that this script names.
      if (code === "load_failed") build.stale();
    },
    stale() {
      build.stale = () => {};
      document.dispatchEvent(new CustomEvent("holo:stale", { bubbles: true }));
    },
  };

  for (const tag of tags) {
    if (customElements.get(tag)) continue;
    const followers = new WeakMap<Element, Promise<(() => void) | undefined>>();

    const start = async (element: HTMLElement): Promise<(() => void) | undefined> => {
      try {
        const chunk = build.chunks.get(tag) ?? loadChunk(tag, base);
        build.chunks.set(tag, chunk);
        return ((await chunk).default as Starter)(element, build);
      } catch (error) {
        build.report(element, "load_failed", error);
      }
    };

    customElements.define(
      tag,
      class extends HTMLElement {
        connectedCallback(): void {
          if (!followers.has(this)) followers.set(this, start(this));
          this.disconnectedCallback();
        }

        // A move fires both callbacks; by the next microtask it is known where the element ended up.
        disconnectedCallback(): void {
          followers.get(this)?.then((follow) => follow?.());
        }
      },
    );
  }
}
