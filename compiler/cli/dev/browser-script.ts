/** What `holo dev` tells open pages. */
export interface BuildStatus {
  version: string;
  error?: string;
}

const START = "\n// Follows the builds of a development run.\n";

/**
 * The code to append to holo.js. `origin` is for a module script, which cannot learn its own URL. `notice` says that
 * the last build failed, to a page that cannot reach `path`.
 */
export const browserScript = (path: string, origin: string, version: string, notice = ""): string =>
  `${START};(${followBuilds})(${showOverlay}, ...${JSON.stringify([path, origin, version, notice])});\n`;

export const withoutBrowserScript = (loader: string): string => loader.split(START)[0];

// These run in the browser, from their source text: they can use nothing else in this module.

function followBuilds(
  show: typeof showOverlay,
  path: string,
  origin: string,
  version: string,
  notice: string,
): void {
  // Hosts that swap the body run the script again.
  const started = Symbol.for(`holo dev ${origin}`);
  if (started in window) return;
  Object.assign(window, { [started]: true });

  const source = (document.currentScript as HTMLScriptElement | null)?.src;
  const url = new URL(path, source || origin);
  let events: EventSource | undefined;
  let overlay: Element | undefined;
  let shownError: string | undefined;

  // A host's file server may let the browser keep scripts, and a kept holo.js would reload for ever.
  const refreshScripts = async (): Promise<void> => {
    if (!source || !URL.canParse(path)) return;
    const refetch = (name: string) => fetch(new URL(name, source), { cache: "no-cache" });
    const { files } = await (await refetch("manifest.json")).json();
    const loaded = new Set(performance.getEntriesByType("resource").map(({ name }) => name));
    const urls = Object.keys(files).map((name) => new URL(name, source).href);
    await Promise.all(
      [...new Set([source, ...urls.filter((each) => loaded.has(each))])].map(async (name) =>
        (await refetch(name)).blob(),
      ),
    );
  };
  const showError = (error?: string): void => {
    if (error === shownError) return;
    shownError = error;
    overlay?.remove();
    overlay = error ? show(error) : undefined;
  };
  const onStatus = async (status: BuildStatus): Promise<void> => {
    if (status.version === version) return showError(status.error);
    await refreshScripts().catch(() => {});
    document.dispatchEvent(new Event("holo:reloading"));
    location.reload();
  };
  // A browser opens six connections to a server at most, so hidden tabs give theirs up.
  const listen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(url);
    events.onmessage = ({ data }) => onStatus(JSON.parse(data));
    events.onerror = () => notice && showError(shownError ?? notice);
  };
  document.addEventListener("visibilitychange", listen);
  listen();
}

function showOverlay(error: string): Element {
  const create = <Tag extends keyof HTMLElementTagNameMap>(tag: Tag, textContent = "") =>
    Object.assign(document.createElement(tag), { textContent });

  // A constructed sheet passes a Content-Security-Policy that a <style> would not.
  const styles = new CSSStyleSheet();
  styles.replaceSync(`
    :host { all: initial }
    dialog { box-sizing: border-box; width: min(960px, 94vw); margin-top: 8vh; padding: 20px 24px; border: 0;
      border-top: 4px solid #ff6b6b; border-radius: 8px; background: #1c1d22; color: #f1f1f3;
      font: 14px/1.5 system-ui, sans-serif }
    dialog::backdrop { background: #0009 }
    h1 { margin: 0; color: #ff8f8f; font-size: 18px }
    pre { margin: 16px 0; font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere }
    p { margin: 0; color: #b4b6c0 }
    button { float: right; padding: 2px 12px; border: 1px solid #666a78; border-radius: 4px; background: none;
      color: inherit; font: inherit; cursor: pointer }`);

  const overlay = document.createElement("holo-dev-overlay");
  const close = create("button", "Close");
  const dialog = create("dialog");
  const title = "The build failed";
  const advice = "Fix it and save, and this page reloads by itself.";
  dialog.ariaLabel = title;
  dialog.append(close, create("h1", title), create("pre", error), create("p", advice));
  close.onclick = () => dialog.close();
  dialog.onclose = () => overlay.remove();

  const root = overlay.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [styles];
  root.append(dialog);
  // Outside the body, which may not be parsed yet, and which hosts swap.
  document.documentElement.append(overlay);
  dialog.showModal();
  return overlay;
}
