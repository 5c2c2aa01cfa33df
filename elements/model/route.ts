import type { Values } from "../../bridge/wire/protocol.ts";

/** A page, or a URL. Another module's import of a page is only its route, so that linking does not bundle it. */
export type PageReference = { readonly route: string } | string;

export const routeSegments = (path: string): string[] => path.split("/").filter(Boolean);

/** A page's URL. Params that its route has no place for go in the query. */
export function pagePath(page: PageReference, params: Values = {}): string {
  const isUrl = typeof page === "string";
  if (!isUrl && !page?.route)
    throw new TypeError(`${page} is not a page. Import a module that exports page({ … }).`);
  const rest = { ...params };
  const path = isUrl
    ? page
    : page.route.replace(/\/:(\w+)/g, (_, name) => {
        const text = `${rest[name] ?? ""}`;
        // A URL cannot hold these as a segment, however they are encoded.
        if (/^\.{0,2}$/.test(text))
          throw new TypeError(`The page ${page.route} needs a value for ${name}, not "${text}".`);
        delete rest[name];
        return `/${encodeURIComponent(text)}`;
      });
  const query = new URLSearchParams(
    Object.entries(rest).flatMap(([name, value]) => (value == null ? [] : [[name, `${value}`]])),
  );
  return `${query}`
    ? path.replace(/#|$/, (hash) => `${path.includes("?") ? "&" : "?"}${query}${hash}`)
    : path;
}

/** The `to` of a `Link`: a page, a URL, or a page with its params. */
export const linkPath = (to: PageReference | [PageReference, Values]): string =>
  Array.isArray(to) ? pagePath(...to) : pagePath(to);
