import { escapeHtml } from "../../../elements/model/markup.ts";
import { resolveRelative } from "../../../elements/model/relative-url.ts";

/** A `Link` is the renderer's own markup, in which every value is escaped, so a pattern reads it exactly. */
const LINK = /<a(?: [^\s=<>]+="[^"]*")*? data-holo-link=""(?: [^\s=<>]+="[^"]*")*>/g;

const CHARACTERS = new Map([..."&<>\"'\r"].map((character) => [escapeHtml(character), character]));
const unescapeHtml = (html: string): string =>
  html.replace(/&#?\w+;/g, (entity) => CHARACTERS.get(entity) ?? entity);

/** In a host's document, the browser would resolve a page's relative links against the host's URL. */
export const resolveLinks = (html: string, src: string): string =>
  html.replace(LINK, (tag) =>
    tag.replace(/(?<= href=")[^"]*/, (written) => {
      const href = unescapeHtml(written);
      const resolved = resolveRelative(href, src);
      return resolved === href ? written : escapeHtml(resolved);
    }),
  );
