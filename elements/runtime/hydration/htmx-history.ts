/**
 * htmx 2 restores its history with `Document.parseHTMLUnsafe`, which drops comments in some browsers.
 * So in its cache the runtime's comments become the elements that the server uses for the same purposes.
 */
function keepMarkers(event: Event): void {
  const { item } = (event as CustomEvent<{ item: { content: string } }>).detail;
  // Whole tags and raw text are matched too, so that a look-alike in an attribute or a script is left alone.
  item.content = item.content.replace(
    /<!--(.*?)-->|<(script|style)\b.*?<\/\2>|<[a-z](?:[^">]|"[^"]*")*>/gs,
    (whole, comment = "") => {
      if (/^holo($|\{)/.test(comment)) {
        const json = comment.slice("holo".length).replaceAll("<", "\\u003c");
        return `<script type="application/json" data-holo>${json}</script>`;
      }
      const edge = /^(?:holo-slot:([\w.-]+)|\/holo-slot)$/.exec(comment);
      return edge ? `<template data-holo-slot="" data-of="${edge[1] ?? ""}"></template>` : whole;
    },
  );
}

export function watchHtmxHistory(): void {
  addEventListener("htmx:historyItemCreated", keepMarkers);
  // The first item may have been stored before this module arrived.
  addEventListener("htmx:historyCacheHit", keepMarkers);
}

// Hydration, which is short of room, only imports this module.
watchHtmxHistory();
