import type { Chunk, Hub } from "../targets/hub.ts";

/**
 * Imports a file in a browser that remembers a failed import, of the file or of one that it imports.
 * Such a file moves to another URL. One that imports a moved file is loaded from its text, with that URL written in.
 * Every other file stays where it is, so no module ever runs twice.
 */
export type Refetch = (hub: Hub & { refetches?: boolean }, url: string) => Chunk;

/** An old site may have a `URL` of its own. This is the standard's other name for it. */
const NativeURL = webkitURL;

const STATIC_IMPORT = /\b(from|import)\s*["'](\.\/[^"'/]+-[A-Z\d]{8}\.js)["']/g;

/** By a file's own URL, the one under which it has been loaded. */
const places = new Map<string, Promise<string>>();
/** From then on a plain import could bring a second copy of the shared file. */
let hasSharedMoved = false;

/** The hash that an import map gives the file. It does not follow the file to another URL. */
function integrityOf(url: string): string | undefined {
  for (const { text } of document.querySelectorAll<HTMLScriptElement>("script[type=importmap]")) {
    for (const [key, hash] of Object.entries<string>(JSON.parse(text || "{}").integrity ?? {}))
      if (new NativeURL(key, document.baseURI).href === url) return hash;
  }
}

/** A module that threw as it ran has arrived too. Each import of it gives the very same error. */
async function arrives(url: string): Promise<boolean> {
  const failure = (): Promise<unknown> =>
    import(url).then(
      () => undefined,
      (error) => error,
    );
  const first = await failure();
  const second = first && (await failure());
  return !second || second === first;
}

/** Nothing if the file cannot be read, which a `connect-src` may forbid even where it can be imported. */
async function read(url: string, integrity?: string): Promise<{ text: string; base: string } | undefined> {
  try {
    const response = await fetch(url, { integrity });
    return response.ok ? { text: await response.text(), base: response.url } : undefined;
  } catch {
    return undefined;
  }
}

async function findPlace(url: string): Promise<string> {
  if (!hasSharedMoved && (await arrives(url))) return url;
  const integrity = integrityOf(url);
  const source = await read(url, integrity);

  const links = new Map<string, string>();
  let importsMoved = false;
  for (const [, , specifier] of source?.text.matchAll(STATIC_IMPORT) ?? []) {
    const own = new NativeURL(specifier, source?.base).href;
    links.set(specifier, await placeOf(own));
    if (links.get(specifier) !== own) importsMoved = hasSharedMoved = true;
  }

  if (source ? !importsMoved : !hasSharedMoved) {
    const candidates = integrity ? [url] : [url, `${url}?${Math.random()}`];
    for (const candidate of candidates) if (await arrives(candidate)) return candidate;
  }
  if (source && (importsMoved || integrity)) {
    const text = source.text
      .replace(STATIC_IMPORT, (_import, keyword, specifier) => keyword + JSON.stringify(links.get(specifier)))
      .replaceAll("import.meta.url", () => JSON.stringify(source.base));
    const copy = NativeURL.createObjectURL(new Blob([text], { type: "text/javascript" }));
    if (await arrives(copy)) return copy;
    NativeURL.revokeObjectURL(copy);
  }
  throw new TypeError(`${url} could not be loaded. Check the connection, and that the file is still served.`);
}

function placeOf(url: string): Promise<string> {
  if (!places.has(url)) {
    const place = findPlace(url);
    places.set(url, place);
    place.catch(() => places.delete(url));
  }
  return places.get(url) as Promise<string>;
}

const refetch: Refetch = (hub, url) => {
  // This module may be here under several URLs. The first copy keeps the places, and takes all later imports.
  if (!hub.refetches)
    hub.import = async (file) => import(await placeOf(new NativeURL(file, import.meta.url).href));
  hub.refetches = true;
  return (hub.import as NonNullable<Hub["import"]>)(url);
};

export default refetch;
