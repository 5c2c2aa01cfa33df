import type { Source } from "./source.ts";

type Edge = "top" | "bottom" | "left" | "right";

/** How far the edge is from view, and the container's size and extent along that axis. */
function measure(element: Element, edge: Edge): [distance: number, size: number, extent: number] {
  if (edge === "top" || edge === "bottom") {
    const { scrollTop, clientHeight, scrollHeight } = element;
    return [edge === "top" ? scrollTop : scrollHeight - clientHeight - scrollTop, clientHeight, scrollHeight];
  }
  const { scrollLeft, clientWidth, scrollWidth } = element;
  // Right-to-left content scrolls from 0 downwards.
  const fromLeft =
    getComputedStyle(element).direction === "rtl" ? scrollWidth - clientWidth + scrollLeft : scrollLeft;
  return [edge === "left" ? fromLeft : scrollWidth - clientWidth - fromLeft, clientWidth, scrollWidth];
}

/** Fires when the edge comes within reach, and again if it still is once the content has grown. */
export const reach =
  (edge: Edge, within: string): Source =>
  (listener, signal) => {
    const { element } = listener;
    // The most content seen since the edge came within reach. A spinner that comes and goes is not growth.
    let mostExtent = 0;
    let mostContent = 0;
    let frame = 0;

    const check = (): void => {
      const [distance, size, extent] = measure(element, edge);
      const limit = Number.parseFloat(within) * (within.endsWith("%") ? size / 100 : 1);
      // Offsets are fractional, so the very end may be just under a pixel away.
      const isNear = size > 0 && distance < limit + 1;
      // Content that does not fill the container grows without changing its extent.
      const content = isNear ? element.querySelectorAll("*").length : 0;
      const hasGrown = isNear && (extent > mostExtent || content > mostContent);
      mostExtent = isNear ? Math.max(extent, mostExtent) : 0;
      mostContent = isNear ? Math.max(content, mostContent) : 0;
      if (hasGrown) listener.handleEvent(new Event("reach"));
    };
    const checkNextFrame = (): void => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(check);
    };

    const resizes = new ResizeObserver(checkNextFrame);
    const mutations = new MutationObserver(checkNextFrame);
    resizes.observe(element);
    mutations.observe(element, { childList: true, subtree: true });
    element.addEventListener("scroll", checkNextFrame, { signal });
    signal.addEventListener("abort", () => {
      cancelAnimationFrame(frame);
      resizes.disconnect();
      mutations.disconnect();
    });
  };
