import type { Stage } from "./listener.ts";
import type { Source } from "./source.ts";

export const elementResize: Source = (listener, signal) => {
  let last: string | undefined;
  const hear = ([entry]: ResizeObserverEntry[]): void => {
    const sizes = JSON.stringify([boxSize(entry.borderBoxSize), boxSize(entry.contentBoxSize)]);
    // An observer's first report is the size that the element started with.
    if (last && last !== sizes) listener.handleEvent(new CustomEvent("resize", { detail: entry }));
    last = sizes;
  };
  for (const box of ["border-box", "content-box"] as const) {
    const observer = new ResizeObserver(hear);
    observer.observe(listener.element, { box });
    signal.addEventListener("abort", () => observer.disconnect());
  }
};

function boxSize(sizes: readonly ResizeObserverSize[] | undefined): object | null {
  return sizes?.[0] ? { inline_size: sizes[0].inlineSize, block_size: sizes[0].blockSize } : null;
}

/** The window's resize has no data. */
export const resizeData: Stage = (next) => (event, binding) => {
  const entry: ResizeObserverEntry | undefined = (event as CustomEvent).detail;
  if (!entry?.borderBoxSize) return next(event, binding);
  return next(event, binding, {
    border_box_size: boxSize(entry.borderBoxSize),
    content_box_size: boxSize(entry.contentBoxSize),
    device_pixel_content_box_size: boxSize(entry.devicePixelContentBoxSize),
  });
};
