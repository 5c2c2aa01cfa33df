import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveRelative } from "../../elements/model/relative-url.ts";

const HOST = "https://host.test/its/own?page=1";
const pieces = fc.constantFrom("a", "b", ".", "..", "/", "\\", "?", "n=2", "#", " ", "\n", "é");
const hrefs = fc.array(pieces, { maxLength: 8 }).map((parts) => parts.join(""));

test("in the host's document, a resolved link means what it would on the page's own", () => {
  const sources = fc.constantFrom("/", "/a", "/a/", "/a/b/c?n=1", "/a/b?n=/1#end");
  fc.assert(
    fc.property(hrefs, sources, (href, src) => {
      const base = new URL(src, HOST);
      fc.pre(URL.canParse(href, base));
      const [actual, expected] = [new URL(resolveRelative(href, src), HOST), new URL(href, base)];
      // As for the router, slashes at the start of a path count as one.
      const partsOf = (url) => [url.origin, url.pathname.replace(/^\/+/, "/"), url.search, url.hash];
      expect(partsOf(actual)).toEqual(partsOf(expected));
    }),
    { numRuns: 3000 },
  );
});
