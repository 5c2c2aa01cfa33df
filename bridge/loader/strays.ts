export interface FindsStrays {
  findStrays: typeof findStrays;
}

let search: Promise<void> | undefined;

/** The loader knows only its own tags, so it also takes another build's snapshots for strays. */
function isStray({ parentElement: parent, nextElementSibling: next }: Element): boolean {
  if (!parent?.localName.includes("-") && !parent?.hasAttribute("data-holo-island")) return true;
  for (let node = next; node; node = node.nextElementSibling)
    if (node.matches("script[data-holo]")) return true;
  return false;
}

async function reassembleAny(): Promise<void> {
  // Islands that start together share one search.
  await undefined;
  search = undefined;
  if ([...document.querySelectorAll("script[data-holo]")].some(isStray))
    (await import("./reassemble.ts")).default(document);
}

/** Has the islands that the host's parser took apart put together again. Only a page with one fetches that code. */
export function findStrays(): Promise<void> {
  search ??= reassembleAny();
  return search;
}
