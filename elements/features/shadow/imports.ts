/** The rules that may stand before all others: `@charset`, `@import`, and `@layer` without a block. */
const LEADING_RULE =
  /(?:\s|\/\*.*?\*\/)*(@(?:charset|import|layer)\b(?:"[^"]*"|'[^']*'|url\([^"')]*\)|[^;{"'])*(?:;|$))/gisy;

/** An `@import` that a `<link>` can stand for: a URL with no escapes, and maybe a media query. */
const PLAIN_IMPORT =
  /^@import\s*(?:(?:url\(\s*)?(["'])([^\\]*?)\1(?:\s*\))?|url\(\s*([^\\"')\s]*)\s*\))(?!.*(?:layer|supports|\/\*))([^;]*);?$/is;

const PATIENCE_MS = 2000;

const isImport = (rule: string): boolean => /^@import/i.test(rule);

/** A constructed sheet ignores `@import`. These are the rules that an element must carry for it, and the rest. */
export function splitImports(css: string): [leading: string[], rest: string] {
  const found = [...css.matchAll(LEADING_RULE)];
  const leading = found.map(([, rule]) => rule).filter((rule) => !/^@charset/i.test(rule));
  if (!leading.some(isImport)) return [[], css];
  return [leading, css.slice(found.map(([text]) => text).join("").length)];
}

/** Resolves when the elements have their sheets, or never will, or it has taken too long. */
export const whenImported = (elements: Element[]): Promise<unknown> =>
  Promise.all(
    elements.map(
      (element) =>
        new Promise((resolve) => {
          element.addEventListener("load", resolve);
          element.addEventListener("error", resolve);
          setTimeout(resolve, PATIENCE_MS);
        }),
    ),
  );

/** Links where they will do, since a Content-Security-Policy lets those pass without a nonce. */
export function importingElements(owner: Document, rules: string[]): HTMLElement[] {
  const plain = rules.map((rule) => PLAIN_IMPORT.exec(rule));
  const elements: HTMLElement[] = plain.every((match) => match !== null)
    ? plain.map(([, , quoted, bare, media]) =>
        Object.assign(owner.createElement("link"), { rel: "stylesheet", href: quoted ?? bare, media }),
      )
    : [Object.assign(owner.createElement("style"), { textContent: rules.join("\n") })];
  const { nonce } =
    owner.querySelector<HTMLElement>("style[nonce], link[rel=stylesheet][nonce]") ??
    owner.querySelector<HTMLElement>("script[nonce]") ??
    {};
  for (const element of elements) if (nonce) element.nonce = nonce;
  return elements;
}
