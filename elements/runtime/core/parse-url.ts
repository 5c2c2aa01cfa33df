/** Resolves a URL as the page would. An anchor does it, since an old site may have a `URL` of its own. */
export const parseUrl = (href: string): HTMLAnchorElement =>
  Object.assign(document.createElement("a"), { href });
